package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of the exact search of small, full networks.
 *
 * @param leastMeanDemand units; coarser demands fit together in so many ways that the other searches manage
 * @param spareShare spare capacity in all, in mean demands, up to which packing is the whole difficulty
 * @param firstTicks ticks of the first try, which is enough for about two dozen terminals
 * @param growth factor from one try to the next
 * @param mostTicks ticks beyond which it has proved hopeless
 * @param mostPlans plans gathered for a list, beyond which only the best is looked for
 */
record PackingParameters(
        double leastMeanDemand, double spareShare, long firstTicks, int growth, long mostTicks, int mostPlans) {
    static final PackingParameters DEFAULT = new PackingParameters(
            /* leastMeanDemand= */ 20,
            /* spareShare= */ 0.2,
            /* firstTicks= */ 60 * Effort.MILLISECOND,
            /* growth= */ 4,
            /* mostTicks= */ 4000 * Effort.MILLISECOND,
            /* mostPlans= */ 20_000);
}
