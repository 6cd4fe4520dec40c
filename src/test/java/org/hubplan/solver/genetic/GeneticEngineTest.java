package org.hubplan.solver.genetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Shortfall;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneticEngineTest {
    private static final Scenario SCENARIO = Scenario.of(NetworkGenerator.generate(100, 12, 7, 4));

    @ParameterizedTest
    @EnumSource
    void aSeedAndGenerationsGiveOneResultOnAnyNumberOfThreads(Encoding encoding) {
        SolverSettings.Builder settings =
                ga().encoding(encoding).population(50).generations(60L).restartAfter(10);

        Result alone = solve(settings.threads(1));

        assertThat(alone.alternatives())
                .hasSize(10)
                .isEqualTo(solve(settings.threads(3)).alternatives());
        assertThat(alone.summary().work()).isEqualTo(61 * 50);
        assertThat(alone.alternatives()).isNotEqualTo(solve(settings.seed(2L)).alternatives());
    }

    @Test
    void beatsTheBestGreedy() {
        BigDecimal greedy = solve(ga().algorithm(Algorithm.GREEDY)).summary().cost();

        assertThat(solve(ga().population(100).generations(300L)).summary().cost())
                .isLessThan(greedy);
    }

    @Test
    void listsDistinctPlansNotDistinctChromosomes() {
        Scenario loose = Scenario.of(NetworkGenerator.generate(20, 1000, 300, 1));

        Result result =
                Solver.solve(new SolveRequest(loose, ga().generations(3L).build(), AlternativesSettings.NONE));

        assertThat(result.alternatives()).hasSize(1);
        assertThat(result.summary().shortfall()).isEqualTo(Shortfall.NO_MORE_FOUND);
    }

    private static SolverSettings.Builder ga() {
        return SolverSettings.builder().algorithm(Algorithm.GA).threads(1).workLimit(Long.MAX_VALUE);
    }

    private static Result solve(SolverSettings.Builder settings) {
        return Solver.solve(new SolveRequest(SCENARIO, settings.build(), AlternativesSettings.NONE));
    }
}
