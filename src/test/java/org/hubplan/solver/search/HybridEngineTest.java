package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.solver.alternatives.HybridEngine;
import org.hubplan.solver.alternatives.TimeBudget;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.engine.SearchTask;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class HybridEngineTest {
    private static final AssignmentProblem MEDIUM = problem(NetworkGenerator.generate(300, 12, 7, 1));
    private static final PoolSpec TEN_UNLIKE = new PoolSpec(10, 15, null, null, false);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 40, 250})
    void anInterruptedSearchRepeatsFromItsRecordedWork(int checks) {
        AtomicInteger asked = new AtomicInteger();
        Budget interrupting = new Budget(Long.MAX_VALUE, () -> asked.incrementAndGet() > checks);

        Findings first = search(MEDIUM, TEN_UNLIKE, 3, List.of(), interrupting);
        Findings again = search(MEDIUM, TEN_UNLIKE, 3, List.of(), new Budget(first.work(), () -> false));

        assertThat(again).isEqualTo(first);
    }

    @Test
    void reportsAFallingCostARisingBoundAndAFullList() {
        List<Findings> reports = new ArrayList<>();
        Findings last = new HybridEngine(TimeBudget.UNLIMITED)
                .search(new SearchTask(MEDIUM, TEN_UNLIKE, 1, 2, List.of(), new Budget(70, () -> false), reports::add));

        assertThat(reports.stream().map(Findings::lowerBound).toList()).isSorted();
        assertThat(reports.stream()
                        .filter(report -> !report.ranked().isEmpty())
                        .map(report -> -report.ranked().get(0).cost())
                        .toList())
                .isSorted();
        assertThat(last.ranked()).hasSize(10);
        assertThat(last.ranked().get(9).cost()).isLessThan(last.lowerBound() * 103 / 100);
        last.ranked().forEach(plan -> assertFeasible(MEDIUM, plan));
    }

    @Test
    void keepsTheStartPlansFromItsFirstStep() {
        List<CostedPlan> good = search(MEDIUM, TEN_UNLIKE, 1, List.of(), new Budget(40, () -> false))
                .ranked();
        List<int[]> starts = good.stream().map(plan -> plan.plan().toArray()).toList();

        Findings resumed = search(MEDIUM, TEN_UNLIKE, 1, starts, new Budget(1, () -> false));

        assertThat(resumed.ranked()).startsWith(good.get(0), good.get(1));
    }

    @Test
    void mendsAStartPlanThatOverloadsOneConcentrator() {
        Findings findings = search(MEDIUM, PoolSpec.BEST_ONLY, 1, List.of(new int[300]), new Budget(30, () -> false));

        assertFeasible(MEDIUM, findings.ranked().get(0));
    }

    @Test
    void fillsANetworkWithNoSpareCapacity() {
        AssignmentProblem full = problem(network(1, 120, terminal -> 1 + terminal % 6, 35, 12, 100));

        assertFeasible(
                full,
                search(full, PoolSpec.BEST_ONLY, 2, List.of(), new Budget(40, () -> false))
                        .ranked()
                        .get(0));
    }

    /** A terminal of no demand that sits on a concentrator changes no cost, but keeps the flow solver out. */
    @ParameterizedTest
    @ValueSource(ints = {100, 30, 8})
    void equalDemandsGetTheSameOptimumByChainsAsByTheTree(int spread) {
        Network equal = network(spread, 90, terminal -> 3, 31, 10, spread);
        List<Terminal> terminals = new ArrayList<>(equal.terminals());
        terminals.add(Terminal.of("idle", equal.concentrators().get(0).position(), 0.0));
        Network unequal = new Network("unequal", equal.metric(), terminals, equal.concentrators(), null);

        Findings byChains = search(problem(equal), PoolSpec.BEST_ONLY, 1, List.of(), new Budget(70, () -> false));
        Findings byTree = search(problem(unequal), PoolSpec.BEST_ONLY, 1, List.of(), new Budget(3000, () -> false));

        assertThat(List.of(byChains.proved(), byTree.proved())).containsOnly(true);
        assertThat(byChains.ranked().get(0).cost())
                .isEqualTo(byTree.ranked().get(0).cost());
    }

    @Test
    void provesThatEvenDemandsCannotUseOddCapacities() {
        AssignmentProblem problem =
                problem(network(2, 100, terminal -> terminal == 0 ? 1 : 2 + 2 * (terminal % 3), 38, 11, 100));

        Findings findings = search(problem, PoolSpec.BEST_ONLY, 1, List.of(), new Budget(400, () -> false));

        assertThat(findings.ranked()).isEmpty();
        assertThat(findings.proved()).isTrue();
    }

    @Test
    void provesAnOptimumAlthoughDemandsHaveTooManyDigits() {
        AssignmentProblem problem =
                problem(network(3, 40, terminal -> Math.sqrt(2) * (1 + 50 * terminal), 5, 13_000, 100));
        assertThat(problem.hasExactDemands()).isFalse();

        Findings findings = search(problem, PoolSpec.BEST_ONLY, 1, List.of(), new Budget(1000, () -> false));

        assertThat(findings.proved()).isTrue();
        assertFeasible(problem, findings.ranked().get(0));
    }

    private static void assertFeasible(AssignmentProblem problem, CostedPlan plan) {
        var assessment = new Checker(problem.scenario()).assess(plan.plan());
        assertThat(assessment.violations()).isEmpty();
        assertThat(assessment.cost()).isEqualByComparingTo(problem.userCost(plan.cost()));
    }

    private static Findings search(
            AssignmentProblem problem, PoolSpec spec, int threads, List<int[]> starts, Budget budget) {
        return new HybridEngine(TimeBudget.UNLIMITED)
                .search(new SearchTask(problem, spec, 1, threads, starts, budget, findings -> {}));
    }

    private static AssignmentProblem problem(Network network) {
        return new AssignmentProblem(Scenario.of(network));
    }

    /** Concentrators lie anywhere on a grid of 100, terminals in a corner as wide as the spread. */
    private static Network network(
            long seed, int terminals, IntToDoubleFunction demand, int concentrators, double capacity, int spread) {
        Random random = new Random(seed);
        return new Network(
                "test",
                Metric.EUCLIDEAN_ROUNDED,
                IntStream.range(0, terminals)
                        .mapToObj(index -> Terminal.of("T" + index, place(random, spread), demand.applyAsDouble(index)))
                        .toList(),
                IntStream.range(0, concentrators)
                        .mapToObj(index -> Concentrator.of("C" + index, place(random, 100), capacity, 0))
                        .toList(),
                null);
    }

    private static Position place(Random random, int spread) {
        return new Position.Planar(random.nextInt(spread), random.nextInt(spread));
    }
}
