package org.hubplan.solver.hybrid.bound;

import org.jspecify.annotations.Nullable;

/**
 * What the bound knows about good plans. Never changed, so all jobs share it.
 *
 * @param core the promising links; each terminal's are ordered by priced value
 * @param all every link, if the problem is small
 * @param price per concentrator
 * @param multiplier per terminal
 * @param leastCost the bound that these multipliers prove
 * @param share per core link: how much of it the estimated fractional optimum uses
 * @param penalty per core link: the least that the bound rises if it is used
 * @param typicalPenalty about two links per terminal have a lower one; a scale for steps and allowances
 */
public record Guide(
        LinkGraph core,
        @Nullable LinkGraph all,
        double[] price,
        double[] multiplier,
        long leastCost,
        double[] share,
        double[] penalty,
        double typicalPenalty) {}
