package org.hubplan.solver.hybrid.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.hubplan.model.Scenario;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.Problem;
import org.junit.jupiter.api.Test;

/** On a network too large for the search to hold all links, which the test then does. */
class RootBoundTest {
    private final Effort effort = new Effort(() -> false);
    private final Problem problem = new Problem(Scenario.of(NetworkGenerator.generate(1100, 12, 4, 3)));
    private final LinkPicker picker = new LinkPicker(problem);

    @Test
    void boundAndReductionHoldOverAllLinks() {
        assertThat(picker.isSmall()).isFalse();
        int[] noPlan = new int[problem.terminals()];
        Arrays.fill(noPlan, Problem.UNASSIGNED);
        PriceSearch prices = new PriceSearch(picker, noPlan, effort);
        while (!prices.isDone()) {
            prices.advance(effort);
        }
        RootBound root = new RootBound(picker, prices);
        LinkGraph all = picker.all(effort);
        Relaxation whole = new Relaxation(all);
        whole.remainder.loadUnsettled(problem::leastDemand, effort);
        Penalties penalties = new Penalties(whole);

        for (int round = 0; round < 2; round++) {
            root.advance(problem.dearestPlan(), effort);

            long overAllLinks = whole.roundUp(penalties.compute(root.guide().multiplier(), effort));
            assertThat(root.leastCost()).isBetween(prices.bound(), overAllLinks);
        }

        long cutoff = root.leastCost() + 20;
        LinkGraph reduced = Reduction.linksWithin(cutoff, problem, root.guide(), effort);
        double bound = penalties.compute(root.guide().multiplier(), effort);
        double[] penalty = penalties.byLink();
        LinkGraph needed = all.keeping(link -> bound + penalty[link] <= cutoff);
        LinkGraph lost = needed.keeping(link -> reduced.find(needed.terminal[link], needed.concentrator[link]) < 0);
        assertThat(lost.links).isZero();
        assertThat(reduced.links).isLessThan(all.links / 10);
    }
}
