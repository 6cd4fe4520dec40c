package org.hubplan.solver.diversity;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of how changes to good plans are collected and combined into alternatives.
 *
 * @param mostPatches patches in the library, since each composition goes through all
 * @param keptPatches patches that a trim leaves, so that the next is not due at once
 * @param regionTicks ticks for a region; few, since many different changes are worth more than the best
 * @param firstRegionSize terminals in a first region
 * @param leastRegionSize terminals under which a region holds nothing that a swap would miss
 * @param growth factor on the size after a region was solved in time
 * @param shrinkage factor after one was not, at which about five in six are
 * @param mostBreadth the most members per terminal that a region is chosen from
 * @param patchesPerDifference patches per terminal of wanted difference after which a composition is going in circles
 * @param sparePatches patches beyond those, for small differences
 * @param leastCost units of cost added to each patch, so that of free ones the larger wins
 * @param mostDealtPlans plans dealt at a time; the cheap patches do not go round for more
 * @param candidatesPerMove links looked at for each move needed, since in a tight plan most do not fit
 * @param terminalsPerCandidate a vast network has a link looked at for so many terminals, or too few pair up as swaps
 * @param partners moves the other way that each is tried with as a swap
 * @param margin factor on the least difference for spare plans
 */
record VarietyParameters(
        int mostPatches,
        int keptPatches,
        long regionTicks,
        int firstRegionSize,
        int leastRegionSize,
        double growth,
        double shrinkage,
        int mostBreadth,
        int patchesPerDifference,
        int sparePatches,
        double leastCost,
        int mostDealtPlans,
        int candidatesPerMove,
        int terminalsPerCandidate,
        int partners,
        double margin) {
    static final VarietyParameters DEFAULT = new VarietyParameters(
            /* mostPatches= */ 3000,
            /* keptPatches= */ 2000,
            /* regionTicks= */ 2 * Effort.MILLISECOND,
            /* firstRegionSize= */ 20,
            /* leastRegionSize= */ 8,
            /* growth= */ 1.02,
            /* shrinkage= */ 0.9,
            /* mostBreadth= */ 2,
            /* patchesPerDifference= */ 4,
            /* sparePatches= */ 8,
            /* leastCost= */ 0.1,
            /* mostDealtPlans= */ 50,
            /* candidatesPerMove= */ 12,
            /* terminalsPerCandidate= */ 12,
            /* partners= */ 40,
            /* margin= */ 1.4);
}
