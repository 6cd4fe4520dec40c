package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Random scenarios across all model features and rules. Set {@code -Dhubplan.seeds} to try more. */
@Execution(ExecutionMode.CONCURRENT)
class HybridAgainstBruteForceTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 100);

    @Test
    void provesTheOptimumOrThatThereIsNoPlan() {
        LongStream.range(0, 3L * SEEDS)
                .forEach(seed -> assertProved(seed, 7, new AlternativesSettings(1, 1, null, null, null)));
    }

    @Test
    void provesThePlainTopList() {
        LongStream.range(0, SEEDS)
                .forEach(seed -> assertProved(
                        -1 - seed, 7, new AlternativesSettings(seed % 2 == 0 ? 5 : 40, 1, null, null, null)));
    }

    @Test
    void provesAListOfPlansThatDifferEnough() {
        LongStream.range(0, SEEDS)
                .forEach(seed -> assertProved(
                        1_000_000 + seed,
                        7,
                        new AlternativesSettings(4, 2 + (int) (seed % 3), seed % 4 == 0 ? 15.0 : null, null, null)));
    }

    private static void assertProved(long seed, int mostTerminals, AlternativesSettings wanted) {
        Scenario scenario = RandomScenarios.of(seed, mostTerminals, 4);
        SolverSettings settings = SolverSettings.builder()
                .seed(Math.abs(seed))
                .threads(1 + (int) (seed & 1))
                .workLimit(3000L)
                .build();
        BruteForce all = new BruteForce(scenario);

        Result result = Solver.solve(new SolveRequest(scenario, settings, wanted));

        all.assertTruthful(result, wanted);
        assertThat(result.summary().outcome())
                .as("seed %d", seed)
                .isEqualTo(all.plans().isEmpty() ? Outcome.INFEASIBLE : Outcome.OPTIMAL);
        assertThat(result.summary().ranking()).as("seed %d", seed).isEqualTo(Ranking.PROVED);
    }
}
