package org.hubplan.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.improve.Dive;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class SmoothingTest {
    private final Effort effort = new Effort(() -> false);

    @Test
    void theExponentialHasTenDigits() {
        new SplittableRandom(1)
                .doubles(10_000, 0, 700)
                .forEach(x -> assertThat(Exponential.decay(x)).isCloseTo(StrictMath.exp(-x), withinPercentage(1e-8)));
        assertThat(Exponential.decay(0)).isEqualTo(1);
        assertThat(Exponential.decay(1e300)).isZero();
    }

    @Test
    void valueAndGradientAreThoseOfAllFillingsAddedUp() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AssignmentProblem problem = new AssignmentProblem(network(random, 9, 3, 0));
            Relaxation relaxation = Relaxation.ofWhole(new LinkPicker(problem).all(effort), problem, effort);
            double[] multiplier = random.doubles(9, 0, 90).toArray();
            double temperature = StrictMath.pow(10, random.nextDouble(-0.5, 2));
            double[] expected = new double[9];
            Arrays.fill(expected, 1);
            double value = Arrays.stream(multiplier).sum();
            for (int site = 0; site < 3; site++) {
                value -= softMaximum(relaxation.remainder, site, multiplier, temperature, expected);
            }

            double[] gradient = new double[9];
            double found =
                    new SoftKnapsacks(relaxation, temperature).evaluate(multiplier, gradient, new double[9], effort);

            assertThat(found).as("seed %d", seed).isCloseTo(value, within(1e-3));
            assertThat(gradient).as("seed %d", seed).containsExactly(expected, within(1e-4));
        }
    }

    @Test
    void noStageExceedsTheOptimumAndNoDiveOverloads() {
        int feasible = 0;
        int reached = 0;
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Scenario scenario = network(random, 7, 3, -1);
            BruteForce truth = new BruteForce(scenario);
            if (truth.plans().isEmpty()) {
                continue;
            }
            AssignmentProblem problem = new AssignmentProblem(scenario);
            PriceSearch prices =
                    new PriceSearch(new LinkPicker(problem), new WorkingPlan(problem).toArray(), null, effort);
            RootBound root = new RootBound(prices, true);
            Guide stage = null;
            long highest = 0;
            for (int round = 0; round < 20; round++) {
                stage = root.advance(problem.dearestPlan(), effort).guide();
                highest = Math.max(highest, stage.leastCost());
            }
            assertThat(problem.userCost(highest)).as("seed %d", seed).isLessThanOrEqualTo(truth.optimum());
            WorkingPlan dived = Dive.from(problem, stage, 1, 0, random, effort);
            assertThat(dived.hasOverloads()).isFalse();
            feasible++;
            reached += problem.userCost(highest).compareTo(truth.optimum()) == 0 ? 1 : 0;
        }
        assertThat(feasible).isGreaterThan(40);
        assertThat(reached).isGreaterThan(feasible * 3 / 4);
    }

    /** Half of them list their links. With an offset of -1, some demands are 0. */
    private static Scenario network(SplittableRandom random, int terminalCount, int siteCount, int demandOffset) {
        List<Terminal> terminals = IntStream.range(0, terminalCount)
                .mapToObj(index -> Terminal.of("T" + index, place(random), 1.0 + demandOffset + random.nextInt(6)))
                .toList();
        List<Concentrator> sites = IntStream.range(0, siteCount)
                .mapToObj(index -> Concentrator.of("C" + index, place(random), 6 + random.nextInt(4), 0))
                .toList();
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < terminalCount; terminal++) {
            for (int site = 0; site < siteCount; site++) {
                if (site == terminal % siteCount || random.nextInt(5) > 0) {
                    links.add(terminal, site, random.nextInt(60), null);
                }
            }
        }
        Network listed = new Network("listed", null, terminals, sites, links.build(terminalCount));
        return Scenario.of(
                random.nextBoolean()
                        ? listed
                        : new Network("placed", Metric.EUCLIDEAN_ROUNDED, terminals, sites, null));
    }

    private static Position place(SplittableRandom random) {
        return new Position.Planar(random.nextInt(50), random.nextInt(50));
    }

    /** Takes each terminal's share off the gradient. */
    private static double softMaximum(
            Remainder links, int site, double[] multiplier, double temperature, double[] gradient) {
        int first = links.firstItem[site];
        int items = links.firstItem[site + 1] - first;
        double[] profit = new double[1 << items];
        for (int filling = 0; filling < profit.length; filling++) {
            int load = 0;
            for (int item = 0; item < items; item++) {
                int terminal = links.itemTerminal[first + item];
                int taken = filling >> item & 1;
                load += taken * (int) links.itemDemand[first + item];
                profit[filling] += taken * (multiplier[terminal] - links.itemCost[first + item]);
            }
            profit[filling] = load <= links.room[site] ? profit[filling] : Double.NEGATIVE_INFINITY;
        }
        double best = Arrays.stream(profit).max().orElseThrow();
        double[] weight = Arrays.stream(profit)
                .map(each -> Math.exp((each - best) / temperature))
                .toArray();
        double sum = Arrays.stream(weight).sum();
        for (int filling = 0; filling < weight.length; filling++) {
            for (int item = 0; item < items; item++) {
                gradient[links.itemTerminal[first + item]] -= (filling >> item & 1) * weight[filling] / sum;
            }
        }
        return best + temperature * Math.log(sum);
    }
}
