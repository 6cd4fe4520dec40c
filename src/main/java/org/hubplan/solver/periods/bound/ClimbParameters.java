package org.hubplan.solver.periods.bound;

import org.hubplan.solver.lagrange.VolumeAscent;

/**
 * The tuning of the bound of programmes. Strides are against that of an average client's multiplier.
 *
 * @param demandWeight share of a client's stride that goes by its demand, as heavy ones have large multipliers
 * @param pairStride of a pair
 * @param movesStride of a limit on moves, before the number of its terms counts
 * @param budgetStride of a budget, before the size and number of its terms count
 * @param coverStride likewise, of a cover
 * @param rowStride likewise, of a side row
 * @param settled share of the averaged solutions under which a choice counts as not made at all
 * @param mostStates fillings at which a knapsack gives up and returns a bound
 * @param laterStake how much more a level counts in a split for each period later, as more then hangs on it
 * @param divePace the climb between two roundings of a dive
 * @param diveAim share of the bound that its first step aims to gain
 * @param diveNoise share by which chance may favour a rounding, so that dives differ
 * @param doubtsPerRounding sites in doubt for each that is rounded at once
 * @param roundedUp share from which a choice is made; low, since a site's share is mostly spread over its neighbours
 * @param mostHeldBack share of a capacity that a dive holds back at most
 * @param rivalry share of its clients that a site may have in common with others that are rounded at once
 */
record ClimbParameters(
        double demandWeight,
        double pairStride,
        double movesStride,
        double budgetStride,
        double coverStride,
        double rowStride,
        double settled,
        int mostStates,
        double laterStake,
        VolumeAscent.Pace divePace,
        double diveAim,
        double diveNoise,
        int doubtsPerRounding,
        double roundedUp,
        double mostHeldBack,
        double rivalry) {

    static final ClimbParameters DEFAULT = new ClimbParameters(
            /* demandWeight= */ 0.3,
            /* pairStride= */ 1,
            /* movesStride= */ 2,
            /* budgetStride= */ 300,
            /* coverStride= */ 30,
            /* rowStride= */ 3,
            /* settled= */ 0.04,
            /* mostStates= */ 25,
            /* laterStake= */ 0.1,
            /* divePace= */ new VolumeAscent.Pace(35, 0.1, 4, true),
            /* diveAim= */ 0.001,
            /* diveNoise= */ 0.2,
            /* doubtsPerRounding= */ 10,
            /* roundedUp= */ 0.15,
            /* mostHeldBack= */ 0.03,
            /* rivalry= */ 0.4);
}
