package org.hubplan.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.hubplan.model.Scenario;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

/** On a network too large for the search to hold all links, which the test then does. */
class RootBoundTest {
    private final Effort effort = new Effort(() -> false);
    private final AssignmentProblem problem =
            new AssignmentProblem(Scenario.of(NetworkGenerator.generate(1100, 12, 4, 3)));
    private final LinkPicker picker = new LinkPicker(problem);

    @Test
    void boundAndReductionHoldOverAllLinks() {
        assertThat(picker.isSmall()).isFalse();
        int[] noPlan = new int[problem.terminals()];
        Arrays.fill(noPlan, AssignmentProblem.UNASSIGNED);
        PriceSearch prices = new PriceSearch(picker, noPlan, null, effort);
        while (!prices.isDone()) {
            prices.advance(effort);
        }
        RootBound root = new RootBound(prices, false);
        LinkGraph all = picker.all(effort);
        Relaxation whole = Relaxation.ofWhole(all, problem, effort);
        Penalties penalties = new Penalties(whole);

        Guide guide = null;
        for (int round = 0; round < 2; round++) {
            guide = root.advance(problem.dearestPlan(), effort).guide();

            long overAllLinks = whole.roundUp(penalties.compute(guide.multiplier(), effort));
            assertThat(guide.leastCost()).isBetween(prices.bound(), overAllLinks);
        }

        long cutoff = guide.leastCost() + 20;
        LinkGraph reduced = ReducedCostFixing.linksWithin(cutoff, problem, guide, effort);
        double bound = penalties.compute(guide.multiplier(), effort);
        double[] penalty = penalties.byLink();
        LinkGraph needed = all.keeping(link -> bound + penalty[link] <= cutoff);
        LinkGraph lost = needed.keeping(link -> reduced.find(needed.terminal[link], needed.concentrator[link]) < 0);
        assertThat(lost.links).isZero();
        assertThat(reduced.links).isLessThan(all.links / 10);
    }
}
