package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.RandomLimits;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Random mixes of all rules and fields. Set {@code -Dhubplan.seeds} to try more. */
@Execution(ExecutionMode.CONCURRENT)
class EveryRuleAgainstBruteForceTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 50);

    @Test
    void provesTheOptimumOrThatThereIsNoPlan() {
        LongStream.range(0, 3L * SEEDS)
                .forEach(seed -> assertProved(seed, new AlternativesSettings(1, 1, null, null, null)));
    }

    @Test
    void provesTheList() {
        LongStream.range(0, SEEDS)
                .forEach(seed -> assertProved(
                        -1 - seed,
                        new AlternativesSettings(5, 1 + (int) (seed % 3), seed % 4 == 0 ? 15.0 : null, null, null)));
    }

    @Test
    void claimsNothingFalseWhenStoppedEarly() {
        AlternativesSettings wanted = new AlternativesSettings(3, 1, null, null, null);
        LongStream.range(0, SEEDS).forEach(seed -> {
            Scenario scenario = RandomLimits.of(1_000_000 + seed);
            new BruteForce(scenario).assertTruthful(solve(scenario, wanted, seed, 1 + seed % 20), wanted);
        });
    }

    @Test
    void theDrawsUseEveryRule() {
        assertThat(LongStream.range(0, 300)
                        .mapToObj(RandomLimits::of)
                        .flatMap(scenario -> scenario.rules().inEffect().stream())
                        .distinct()
                        .count())
                .isEqualTo(EveryRule.SET.inEffect().size());
    }

    private static void assertProved(long seed, AlternativesSettings wanted) {
        Scenario scenario = RandomLimits.of(seed);
        BruteForce all = new BruteForce(scenario);

        Result result = solve(scenario, wanted, seed, 3000);

        all.assertTruthful(result, wanted);
        // A plan that fits or not by less than the rounding of amounts can be neither used nor ruled out.
        if (new AssignmentProblem(scenario).hasExactDemands()) {
            assertThat(result.summary().outcome())
                    .as("seed %d", seed)
                    .isEqualTo(all.plans().isEmpty() ? Outcome.INFEASIBLE : Outcome.OPTIMAL);
            if (scenario.rules().allowUnserved() == null) {
                assertThat(result.summary().ranking()).as("seed %d", seed).isEqualTo(Ranking.PROVED);
            }
        }
    }

    private static Result solve(Scenario scenario, AlternativesSettings wanted, long seed, long work) {
        SolverSettings settings = SolverSettings.builder()
                .seed(Math.abs(seed))
                .threads(1 + (int) (seed & 1))
                .workLimit(work)
                .build();
        return Solver.solve(new SolveRequest(scenario, settings, wanted));
    }
}
