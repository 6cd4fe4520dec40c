package org.hubplan.solver.design.bound;

import org.hubplan.solver.lagrange.VolumeAscent;

/**
 * The tuning of the bound of designs. A stride is a factor on the steps of a kind of multiplier, against a terminal's bid.
 * An aim is the rise that a step of the volume algorithm is after, as a share of the gap unless it says otherwise.
 *
 * @param demandWeight the share of a terminal's stride that goes by its demand
 * @param cutPower a cut's stride falls with this power of its arcs
 * @param lead a terminal grows its set in the dual ascent until its cut is this many times as wide as the narrowest
 * @param leastGrowth and the set this many times as large as it was, which pays for finding it again
 * @param heavyQuantile of the demands, up to which they count in the estimate that keeps the search for links small
 * @param floorMargin how far a site's floor is under the price at which it is full, in typical links
 * @param terminalsForFloors smaller networks search for all links that could pay
 * @param districts the fewest commodities of feeders
 * @param districtVertices there are more while districts times vertices stays under this
 * @param mostDistrictVertices and fewer where that would pass this, for memory's sake
 * @param sitesPerRoot feeders pay tolls where the first tier has this many sites for each of the top
 * @param mostCutEntries no cuts are added beyond this
 * @param cutsKept the share of the cuts' multipliers that a new dual ascent builds on
 * @param siteSlack the share of a top site's cost that the first cuts may pay
 * @param likelyEdge an edge with more than this share is dug when a fractional optimum is rounded
 * @param almostWhole it is rounded if the most that is in doubt is under this many typical links
 * @param siteStake factor on a site's cost when what to branch on is chosen
 * @param firstAim as a share of all terminals' typical links
 * @param leastAim ends a round at the root
 * @param rounds the most at the root, each with new cuts
 * @param leastGain the share of the gap that a round must close for another to follow
 * @param mostStored numbers in waiting nodes, beyond which the tree goes depth first
 */
record BoundTuning(
        double demandWeight,
        double siteStride,
        double quotaStride,
        double passageStride,
        double linkStride,
        double feederStride,
        double cutStride,
        double cutPower,
        double lead,
        double leastGrowth,
        double heavyQuantile,
        double floorMargin,
        int terminalsForFloors,
        int districts,
        int districtVertices,
        int mostDistrictVertices,
        int sitesPerRoot,
        int mostCutEntries,
        double cutsKept,
        double siteSlack,
        double likelyEdge,
        double almostWhole,
        double siteStake,
        double firstAim,
        int stepsPerEstimate,
        double leastAim,
        int mostRootSteps,
        int rounds,
        double leastGain,
        double roundAim,
        int mostNodeSteps,
        int leastNodeSteps,
        double leastNodeAim,
        double nodeAim,
        int mostStored,
        VolumeAscent.Pace rootPace,
        VolumeAscent.Pace nodePace) {
    static final BoundTuning DEFAULT = new BoundTuning(
            /* demandWeight= */ 0.5,
            /* siteStride= */ 0.3,
            /* quotaStride= */ 1,
            /* passageStride= */ 1,
            /* linkStride= */ 0.3,
            /* feederStride= */ 0.3,
            /* cutStride= */ 1,
            /* cutPower= */ 0.5,
            /* lead= */ 1.25,
            /* leastGrowth= */ 1.05,
            /* heavyQuantile= */ 0.98,
            /* floorMargin= */ 0.5,
            /* terminalsForFloors= */ 400,
            /* districts= */ 100,
            /* districtVertices= */ 400_000,
            /* mostDistrictVertices= */ 30_000_000,
            /* sitesPerRoot= */ 4,
            /* mostCutEntries= */ 6_000_000,
            /* cutsKept= */ 0.8,
            /* siteSlack= */ 0.3,
            /* likelyEdge= */ 0.3,
            /* almostWhole= */ 0.15,
            /* siteStake= */ 2,
            /* firstAim= */ 0.02,
            /* stepsPerEstimate= */ 50,
            /* leastAim= */ 0.001,
            /* mostRootSteps= */ 2000,
            /* rounds= */ 12,
            /* leastGain= */ 0.02,
            /* roundAim= */ 0.05,
            /* mostNodeSteps= */ 120,
            /* leastNodeSteps= */ 20,
            /* leastNodeAim= */ 0.02,
            /* nodeAim= */ 0.3,
            /* mostStored= */ 16_000_000,
            /* rootPace= */ new VolumeAscent.Pace(2, 0.05, 10, true),
            /* nodePace= */ new VolumeAscent.Pace(10, 0.1, 5, true));
}
