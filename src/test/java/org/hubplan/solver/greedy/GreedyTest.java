package org.hubplan.solver.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.of;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class GreedyTest {
    @Test
    void theTradeoffFavoursTheTerminalWithMostToLose() {
        AssignmentProblem problem =
                new AssignmentProblem(Scenario.of(Networks.listed(of(1, 1), of(1, 1), of(1, 2), of(2, 100))));

        assertThat(pass(problem, 0)).containsExactly(0, 1);
        assertThat(pass(problem, 0.1)).containsExactly(1, 0);
    }

    @Test
    void aPinnedTerminalIsNeverCrowdedOut() {
        Network network = Networks.listed(of(1, 1), of(1, 1), of(1, 2), of(50, 60));
        Rules rules = Rules.builder().set(Rule.PINNED, Map.of("T2", "C1")).build();

        assertThat(pass(new AssignmentProblem(new Scenario(network, rules)), 0)).containsExactly(1, 0);
    }

    @Test
    void openingCostsKeepASecondSiteShut() {
        Network network = Networks.listed(of(1, 1), of(2, 2), of(1, 5), of(4, 3));

        assertThat(pass(new AssignmentProblem(Scenario.of(network)), 0)).containsExactly(0, 1);
        assertThat(pass(new AssignmentProblem(Scenario.of(Networks.withOpeningCost(network, 10))), 0))
                .containsExactly(0, 0);
    }

    @Test
    void linksThatWasteCapacityAreAvoidedWhereItIsShort() {
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < 3; terminal++) {
            links.add(terminal, 0, 1, 9.0).add(terminal, 1, 2, 9.0).add(terminal, 2, 50, 1.0);
        }
        Network base = Networks.packing(of(1, 1, 1), 9, 9, 3);
        Network network = new Network("gap", null, base.terminals(), base.concentrators(), links.build(3));

        assertThat(DemandPrice.of(new AssignmentProblem(Scenario.of(network)))).isBetween(6.125, 6.2);
        assertThat(DemandPrice.of(new AssignmentProblem(Scenario.of(base)))).isZero();
    }

    @Test
    void theHeapsGiveWhatThePapersLoopGives() {
        for (int seed = 0; seed < 22; seed++) {
            AssignmentProblem problem =
                    new AssignmentProblem(Scenario.of(NetworkGenerator.generate(80, 12, seed % 8, seed)));
            double alpha = seed % 11 / 10.0;

            assertThat(pass(problem, alpha)).as("seed %d", seed).isEqualTo(asInThePaper(problem, alpha));
        }
    }

    @Test
    void theSweepReportsEachAlphaAndKeepsTheBest() {
        SolverSettings settings = SolverSettings.builder()
                .algorithm(Algorithm.GREEDY)
                .workLimit(99L)
                .build();
        Scenario scenario = Scenario.of(Networks.listed(of(2, 1, 3), of(3, 3), of(2, 9), of(3, 1), of(3, 4)));

        Summary summary = Solver.solve(new SolveRequest(scenario, settings, AlternativesSettings.NONE))
                .summary();

        assertThat(summary.alphas())
                .map(AlphaResult::alpha)
                .hasSize(11)
                .startsWith(0.0, 0.1)
                .endsWith(1.0);
        assertThat(summary.alphas().get(0)).isEqualTo(new AlphaResult(0, null, 1, List.of("T3")));
        assertThat(summary.alphas().get(10).cost()).isEqualTo(summary.cost()).isEqualByComparingTo("9");
        assertThat(summary.stopReason()).isEqualTo(StopReason.FINISHED);
    }

    private static int[] pass(AssignmentProblem problem, double alpha) {
        GreedyStart start = new GreedyStart(problem);
        int[] alone = new GreedyPass(
                        problem, start, new Shortlists(problem, start, 1), alpha, new Budget(1, () -> false))
                .run();
        Shortlists shared = new Shortlists(problem, start, 2);
        for (int pass = 0; pass < 2; pass++) {
            assertThat(new GreedyPass(problem, start, shared, alpha, new Budget(1, () -> false)).run())
                    .isEqualTo(alone);
        }
        return alone;
    }

    private static int[] asInThePaper(AssignmentProblem problem, double alpha) {
        int[] assignment = new int[problem.terminals()];
        Arrays.fill(assignment, AssignmentProblem.UNASSIGNED);
        long[] load = new long[problem.concentrators()];
        while (true) {
            int chosen = -1;
            int home = -1;
            double least = Double.MAX_VALUE;
            for (int index = 0; index < assignment.length; index++) {
                int terminal = index;
                List<Integer> nearest = IntStream.range(0, assignment[terminal] < 0 ? load.length : 0)
                        .filter(site -> load[site] + problem.leastDemand(terminal) <= problem.capacity(site))
                        .boxed()
                        .sorted(Comparator.comparingLong(site -> problem.cost(terminal, site)))
                        .toList();
                if (!nearest.isEmpty()) {
                    double second = nearest.size() > 1 ? problem.cost(terminal, nearest.get(1)) : 1e9;
                    double tradeoff = problem.cost(terminal, nearest.get(0)) - alpha * second;
                    if (tradeoff < least) {
                        least = tradeoff;
                        chosen = terminal;
                        home = nearest.get(0);
                    }
                }
            }
            if (chosen < 0) {
                return assignment;
            }
            assignment[chosen] = home;
            load[home] += problem.leastDemand(chosen);
        }
    }
}
