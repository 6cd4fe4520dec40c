package org.hubplan.solver.search;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.improve.TransferChains;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The links to anneal on, and the prices to start from.
 *
 * @param price per concentrator, of its capacity alone
 * @param siting the guide, where sites are chosen. It knows which are worth their cost, which an annealing is slow to find
 */
record AnnealingCore(
        LinkGraph graph,
        double[] price,
        RowPrices rowPrices,
        @Nullable Guide siting) {
    private static final ReannealingParameters TUNING = ReannealingParameters.DEFAULT;

    /**
     * Adds the nearest links where sites are chosen, and else the cheapest at the prices.
     *
     * @param failures annealings without a plan, each of which is a reason for more links
     */
    AnnealingCore widened(AssignmentProblem problem, @Nullable Guide guide, int failures, Effort effort) {
        int links = (problem.choosesSites() ? TUNING.sitingLinks() : TUNING.links()) * (1 + failures / 2);
        links = Math.max(TUNING.leastLinks(), Math.min(links, TUNING.mostLinks() / problem.terminals()));
        double[] pickBy = problem.choosesSites() ? new double[price.length] : guide == null ? price : guide.price();
        LinkGraph wider = new LinkPicker(problem).cheapest(pickBy, links, guide == null ? graph : guide.core(), effort);
        return guide == null
                ? new AnnealingCore(wider, price, rowPrices, null)
                : new AnnealingCore(
                        wider, guide.limitPrice(), guide.rowPrices(), problem.choosesSites() ? guide : null);
    }

    /**
     * Ends the overloads of a complete plan and fills its idle room, by chains over the whole map.
     *
     * @param near the concentrators whose idle room is new
     */
    void settle(WorkingPlan plan, double[] at, IntPredicate near, long ticks, Effort effort) {
        TransferChains chains = new TransferChains(plan, graph, at, effort);
        if (plan.brokenRows() == 0 && chains.repair(ticks)) {
            chains.descend(near, ticks);
        }
    }

    /** Where sites are chosen, the bound knows better than a plan how much of the opening costs is in doubt. */
    double scaleOf(LinkGraph part, int[] start, IntStream terminals) {
        double surplus = siting == null
                ? 0
                : terminals.mapToDouble(siting::surplus).average().orElse(0);
        return surplus > 0 ? TUNING.surplusScale() * surplus : Annealing.scaleOf(part, start);
    }
}
