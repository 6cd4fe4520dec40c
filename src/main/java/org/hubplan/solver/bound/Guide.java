package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.problem.LinkGraph;
import org.jspecify.annotations.Nullable;

/**
 * Dual information for the primal heuristics: a core problem with its multipliers, reduced costs and fractional
 * solution. Never changed, so all jobs share it.
 *
 * @param core the promising links; each terminal's are ordered by priced value
 * @param all every link, if the problem is small
 * @param price per concentrator
 * @param multiplier per terminal, and then per side row of the core
 * @param leastCost the bound that these multipliers prove
 * @param share per core link: how much of it the estimated fractional optimum uses
 * @param penalty per core link: the least that the bound rises if it is used
 * @param typicalPenalty about two links per terminal have a lower one; a scale for steps and allowances
 * @param limitPrice per concentrator: the price of its capacity alone, where {@code price} also stands for side rows
 * @param rowPrices the multipliers of all side rows, those outside the core included
 * @param temperature of the smoothed bound that it comes from, or 0
 */
public record Guide(
        LinkGraph core,
        @Nullable LinkGraph all,
        double[] price,
        double[] multiplier,
        long leastCost,
        double[] share,
        double[] penalty,
        double typicalPenalty,
        double[] limitPrice,
        RowPrices rowPrices,
        double temperature) {

    /** The fractional optimum, rounded: the concentrator that has most of a terminal. */
    public int likeliestHome(int terminal) {
        int most = core.first[terminal];
        for (int link = most; link < core.first[terminal + 1]; link++) {
            most = share[link] > share[most] ? link : most;
        }
        return core.concentrator[most];
    }

    /** A terminal's multiplier, less its cheapest link. */
    public double surplus(int terminal) {
        long cheapest = Arrays.stream(core.cost, core.first[terminal], core.first[terminal + 1])
                .min()
                .orElseThrow();
        return Math.max(0, multiplier[terminal] - (double) cheapest);
    }

    /** The multipliers for another graph of the same terminals, in a new array. */
    public double[] multipliersOn(LinkGraph graph) {
        return rowPrices.after(multiplier, graph.terminals, graph.rows());
    }
}
