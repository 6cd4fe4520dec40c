package org.hubplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.exact.BinCompletion;
import org.hubplan.solver.exact.Goal;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

/** Networks whose demands fill the concentrators to the last unit, or all but. */
class ExactFitTest {
    @Test
    void binCompletionMeetsEveryPlanOnce() {
        for (int seed = 0; seed < 40; seed++) {
            Scenario scenario = exactFit(seed, 7, 30, seed % 4);
            AssignmentProblem problem = new AssignmentProblem(scenario);
            Effort effort = new Effort(() -> false);
            LinkGraph all = new LinkPicker(problem).all(effort);
            List<BigDecimal> costs = new ArrayList<>();
            Goal everything = new Goal() {
                @Override
                public long cutoff() {
                    return Long.MAX_VALUE;
                }

                @Override
                public void found(int[] linkOf, long cost) {
                    costs.add(problem.userCost(cost));
                }
            };

            assertThat(BinCompletion.search(all, everything, Long.MAX_VALUE / 2, effort))
                    .isTrue();

            assertThat(costs)
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(new BruteForce(scenario)
                            .plans().stream().map(BruteForce.Entry::cost).toList());
        }
    }

    @Test
    void theListOfASmallOneIsRight() {
        AlternativesSettings wanted = new AlternativesSettings(4, 2, null, null, null);
        for (int seed = 0; seed < 20; seed++) {
            Scenario scenario = exactFit(seed, 7, 90, seed % 4);

            new BruteForce(scenario).assertTruthful(solve(scenario, wanted, 500), wanted);
        }
    }

    @Test
    void twoDozenTerminalsAreProvedWithinAFewSteps() {
        for (int seed = 0; seed < 4; seed++) {
            Result result = solve(exactFit(seed, 24, 9000, 0), new AlternativesSettings(1, 1, null, null, null), 60);

            assertThat(result.summary().outcome()).as("seed %d", seed).isEqualTo(Outcome.OPTIMAL);
        }
    }

    private static Result solve(Scenario scenario, AlternativesSettings wanted, long work) {
        return Solver.solve(new SolveRequest(
                scenario, SolverSettings.builder().threads(1).workLimit(work).build(), wanted));
    }

    private static Scenario exactFit(int seed, int count, int mostDemand, int spare) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] capacity = {spare, 0, 0};
        List<Terminal> terminals = new ArrayList<>();
        for (int terminal = 0; terminal < count; terminal++) {
            double demand = 1 + random.nextInt(mostDemand);
            capacity[terminal % 3] += demand;
            terminals.add(Terminal.of("T" + terminal, place(random), demand));
        }
        List<Concentrator> sites = IntStream.range(0, 3)
                .mapToObj(site -> Concentrator.of("C" + site, place(random), capacity[site], seed % 2 * 7))
                .toList();
        return Scenario.of(new Network("fit-" + seed, Metric.EUCLIDEAN_ROUNDED, terminals, sites, null));
    }

    private static Position place(SplittableRandom random) {
        return new Position.Planar(random.nextInt(50), random.nextInt(50));
    }
}
