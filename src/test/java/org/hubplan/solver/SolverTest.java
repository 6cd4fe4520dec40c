package org.hubplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.model.Networks.of;
import static org.hubplan.model.Networks.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.hubplan.model.result.Today;
import org.hubplan.model.waves.TimedMove;
import org.hubplan.model.waves.Waves;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Execution(ExecutionMode.CONCURRENT)
class SolverTest {
    private static final Scenario LARGE = Scenario.of(NetworkGenerator.generate(400, 12, 10, 1));

    @ParameterizedTest
    @CsvSource({"GREEDY, LC2", "GA, LC1", "GA, SEEDED_LC1", "GA, LC2"})
    void thePapersAlgorithmsHonourEveryRuleAndClaimNothingFalse(Algorithm algorithm, Encoding encoding) {
        int solvable = 0;
        int solved = 0;
        for (int seed = 0; seed < 200; seed++) {
            Scenario scenario = RandomScenarios.of(seed);
            AlternativesSettings wanted =
                    new AlternativesSettings(4, 1 + seed % 3, seed % 4 == 0 ? 20.0 : null, null, null);
            SolverSettings settings = settings(algorithm)
                    .encoding(encoding)
                    .population(20)
                    .workLimit(200L)
                    .build();

            Result result = Solver.solve(new SolveRequest(scenario, settings, wanted));

            BruteForce oracle = new BruteForce(scenario);
            oracle.assertTruthful(result, wanted);
            solvable += oracle.optimum() == null ? 0 : 1;
            solved += result.alternatives().isEmpty() ? 0 : 1;
        }
        assertThat(solvable).isBetween(80, 180);
        assertThat(solved).isGreaterThan(solvable * 9 / 10);
    }

    @ParameterizedTest
    @EnumSource
    void aFeasibleStartPlanIsNeverLost(Algorithm algorithm) {
        for (int seed = 0; seed < 100; seed++) {
            Scenario scenario = RandomScenarios.of(seed);
            BruteForce oracle = new BruteForce(scenario);
            if (oracle.optimum() != null) {
                Plan anything = new Plan(new int[scenario.network().terminals().size()]);
                List<Plan> starts = List.of(anything, oracle.plans().get(0).plan());
                SolverSettings settings = settings(algorithm).workLimit(1L).build();

                Result result = Solver.solve(new SolveRequest(scenario, settings, AlternativesSettings.NONE, starts));

                assertThat(result.summary().cost()).isEqualTo(oracle.optimum());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theRecordedWorkRepeatsATimeLimitedSearch(Algorithm algorithm) {
        for (double seconds : List.of(0.001, 0.2, 0.6)) {
            AtomicLong nanos = new AtomicLong();
            SolverSettings.Builder settings = settings(algorithm).threads(2).timeLimitSeconds(seconds);
            SolveRequest request = new SolveRequest(LARGE, settings.build(), AlternativesSettings.NONE);
            Result timed = new Solve(request, () -> nanos.addAndGet(3_000_000), () -> false, progress -> {}).run();

            SolverSettings replay = settings.workLimit(timed.summary().work()).build();
            Result again = Solver.solve(new SolveRequest(LARGE, replay, AlternativesSettings.NONE));

            assertThat(again.alternatives()).isNotEmpty().isEqualTo(timed.alternatives());
            if (seconds < 0.5) {
                assertThat(timed.summary().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
                assertThat(again.summary().stopReason()).isEqualTo(StopReason.WORK_LIMIT);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCancelKeepsWhatWasFound(Algorithm algorithm) {
        AtomicReference<Progress> first = new AtomicReference<>();
        SolveRequest request = new SolveRequest(
                LARGE, settings(algorithm).timeLimitSeconds(600.0).build(), AlternativesSettings.NONE);

        Result result = Solver.solve(request, () -> first.get() != null, progress -> {
            if (progress.cost() != null) {
                first.compareAndSet(null, progress);
            }
        });

        Result snapshot = CompletableFuture.supplyAsync(first.get()::snapshot).join();
        assertThat(first.get().planVersion()).isPositive();
        assertThat(snapshot.summary().cost()).isEqualTo(first.get().cost());
        assertThat(snapshot.summary().stopReason()).isNull();
        assertThat(result.summary().stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(result.summary().cost()).isLessThanOrEqualTo(first.get().cost());
    }

    @Test
    void rehomingGivesTodaysCostTheSavingAndTheMoves() {
        Network network =
                Networks.listed(of(1, 1), of(2, 2), of(1, 20), of(4, 6)).withCurrent(plan(1, 1));
        Scenario scenario =
                new Scenario(network, Rules.builder().set(Rule.MOVE_COST, 6.0).build());

        Result result = Solver.solve(
                new SolveRequest(scenario, settings(Algorithm.GREEDY).build(), AlternativesSettings.NONE));

        assertThat(result.summary().today())
                .isEqualTo(new Today(new BigDecimal(26), true, 0, new BigDecimal(13), 50.0));
        assertThat(Waves.of(scenario, result.alternatives().get(0).plan()))
                .containsExactly(new TimedMove("T1", "C2", "C1", 1, 1, null, false));
        assertThat(result.alternatives().get(1).figures())
                .isEqualTo(new Figures(
                        new BigDecimal(26),
                        new BigDecimal(13),
                        100.0,
                        1,
                        0,
                        1,
                        100,
                        new BigDecimal(20),
                        BigDecimal.ZERO));
    }

    @Test
    void aPlanThatTheCheckerRejectsIsAFault() {
        Report report = report(Networks.packing(of(2, 2), 3, 3));

        assertThatThrownBy(() -> report.of(proved(2, plan(0, 0)), state())).hasMessageContaining("C1 carries 4");
        assertThatThrownBy(() -> report.of(proved(1, plan(0, 1)), state())).hasMessageContaining("the checker at 2");
    }

    @Test
    void roundedCostsProveNoOptimum() {
        Network network = Networks.listed(of(1, 1), of(2), of(1e12), of(0.000001));
        long cost = new AssignmentProblem(Scenario.of(network)).planCost(new int[2]);

        Summary summary = report(network).of(proved(cost, plan(0, 0)), state()).summary();

        assertThat(summary.outcome()).isEqualTo(Outcome.FEASIBLE);
        assertThat(summary.cost()).isEqualByComparingTo("1000000000000.000001");
        assertThat(summary.lowerBound()).isLessThan(summary.cost());
    }

    private static SolverSettings.Builder settings(Algorithm algorithm) {
        return SolverSettings.builder().algorithm(algorithm).threads(1);
    }

    private static Report report(Network network) {
        SolverSettings settings = SolverSettings.NONE.resolved();
        PoolSpec spec = PoolSpec.BEST_ONLY;
        return new Report(
                new OneTierFormulation(Scenario.of(network), settings, spec, List.of(), TimeBudget.UNLIMITED),
                spec,
                settings);
    }

    private static Findings proved(long cost, Plan plan) {
        return new Findings(List.of(new CostedPlan(cost, plan)), cost, true, null, 1, 0, List.of());
    }

    private static Report.State state() {
        return new Report.State(0, StopReason.FINISHED, List.of());
    }
}
