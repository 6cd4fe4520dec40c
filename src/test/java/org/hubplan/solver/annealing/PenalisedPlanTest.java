package org.hubplan.solver.annealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hubplan.solver.Assignments;
import org.hubplan.solver.RandomLimits;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Dice;
import org.junit.jupiter.api.Test;

/** Each move's price against the energy of the plan before and after, worked out from scratch. */
class PenalisedPlanTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aShiftIsPricedAtItsEffect() {
        for (PenalisedPlan plan : plans()) {
            for (int link : random.ints(20, 0, plan.graph.links).toArray()) {
                if (link != plan.linkOf[plan.graph.terminal[link]]) {
                    double before = energy(plan);

                    double price = plan.priceMove(link);
                    double reported = plan.move(link);

                    assertThat(price)
                            .isCloseTo(energy(plan) - before, within(1e-4))
                            .isCloseTo(reported, within(1e-4));
                    assertAccounts(plan);
                }
            }
        }
    }

    @Test
    void aSwapIsPricedAtItsEffect() {
        int swaps = 0;
        for (PenalisedPlan plan : plans()) {
            LinkGraph graph = plan.graph;
            for (int trial = 0; trial < 10; trial++) {
                int one = random.nextInt(graph.terminals);
                int other = random.nextInt(graph.terminals);
                int link = graph.find(one, plan.siteOf(other));
                int back = graph.find(other, plan.siteOf(one));
                if (link >= 0 && back >= 0 && plan.siteOf(one) != plan.siteOf(other)) {
                    double before = energy(plan);

                    double price = plan.priceSwap(link, back);
                    plan.move(link);
                    plan.move(back);

                    assertThat(price).isCloseTo(energy(plan) - before, within(1e-4));
                    swaps++;
                }
            }
        }
        assertThat(swaps).isGreaterThan(100);
    }

    @Test
    void aSiteMoveThatDoesNotPayIsUndone() {
        int kept = 0;
        for (PenalisedPlan plan : plans()) {
            SiteMoves moves = new SiteMoves(plan, new OpenLinks(plan), new Dice(random));
            for (int trial = 0; moves.arePossible() && trial < 10; trial++) {
                int[] links = plan.linkOf.clone();
                double before = energy(plan);

                moves.wander(200, Double.NEGATIVE_INFINITY);
                assertThat(plan.linkOf).isEqualTo(links);
                assertAccounts(plan);

                moves.wander(200, 0);
                assertThat(energy(plan)).isLessThanOrEqualTo(before + 1e-4);
                assertAccounts(plan);
                kept += energy(plan) < before - 1 ? 1 : 0;
            }
        }
        assertThat(kept).isGreaterThan(20);
    }

    private List<PenalisedPlan> plans() {
        List<PenalisedPlan> plans = new ArrayList<>();
        for (long seed = 0; seed < 200; seed++) {
            AssignmentProblem problem = new AssignmentProblem(RandomLimits.of(seed, 10, 6, 5));
            LinkGraph graph = Assignments.allLinks(problem);
            int[] start = Assignments.any(graph, random);
            // Huge amounts would drown the comparison in rounding.
            if (start != null
                    && problem.hasExactDemands()
                    && problem.dearestPlan() < 1e10
                    && LongStream.concat(Arrays.stream(graph.demand), Arrays.stream(graph.rows().coefficient))
                            .allMatch(amount -> Math.abs(amount) < 1e4)) {
                PenalisedPlan plan = new PenalisedPlan(graph, start);
                IntStream.range(0, plan.excess.length)
                        .forEach(limit -> plan.setSlopes(limit, underSlope(limit), overSlope(limit)));
                plans.add(plan);
            }
        }
        assertThat(plans).hasSizeGreaterThan(50);
        return plans;
    }

    private static void assertAccounts(PenalisedPlan plan) {
        assertThat(plan.cost()).isEqualTo(Assignments.cost(plan.graph, plan.linkOf));
        assertThat(plan.isFeasible()).isEqualTo(Assignments.fits(plan.graph, plan.linkOf));
        assertThat(plan.excess).isEqualTo(excess(plan.graph, plan.linkOf));
    }

    private static double energy(PenalisedPlan plan) {
        long[] excess = excess(plan.graph, plan.linkOf);
        return Assignments.cost(plan.graph, plan.linkOf)
                + IntStream.range(0, excess.length)
                        .mapToDouble(limit -> penalty(limit, excess[limit]))
                        .sum();
    }

    private static double penalty(int limit, long excess) {
        return excess * (excess > 0 ? overSlope(limit) : underSlope(limit));
    }

    private static double underSlope(int limit) {
        return limit % 3 / 8.0;
    }

    private static double overSlope(int limit) {
        return 1 + 7 * limit % 20;
    }

    private static long[] excess(LinkGraph graph, int[] links) {
        SideRows rows = graph.rows();
        long[] overload = new long[graph.concentrators];
        long[] overBound = Arrays.stream(rows.bound).map(bound -> -bound).toArray();
        int[] inUse = Arrays.stream(links)
                .map(link -> graph.concentrator[link])
                .distinct()
                .toArray();
        Arrays.stream(links).forEach(link -> overload[graph.concentrator[link]] += graph.demand[link]);
        Arrays.stream(inUse).forEach(site -> overload[site] -= graph.capacity[site]);
        if (rows.count > 0) {
            IntStream.concat(Arrays.stream(links), Arrays.stream(inUse).map(site -> graph.links + site))
                    .forEach(column -> rows.addTo(overBound, column, 1));
        }
        return LongStream.concat(Arrays.stream(overload), Arrays.stream(overBound))
                .toArray();
    }
}
