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
 * @param rounds the most at the root, each with new cuts
 * @param leastGain the share of the gap that a round must close for another to follow
 * @param mostStored numbers in waiting nodes, beyond which the tree goes depth first
 * @param trenchBid a typical bid is taken to be at least this many typical trenches
 * @param linksPerBid and at most this many typical links
 * @param firstLength of a step at the root, in typical bids
 * @param laterLength factor on that for the rounds after the first
 * @param lastLength a round's last step, as a share of its first
 * @param firstRootSteps of the first round
 * @param roundGrowth factor on a round's steps
 * @param stepsPerNode a round has no more steps for each node and edge, which keeps tiny networks quick
 * @param blend the weight of each subgradient in its running mean
 * @param squareBlend and in the running mean of its square
 * @param leastSquare is added to that mean, so that a row that always holds takes no long steps
 * @param forgetting the logarithm of the weight of a round's last relaxed solution over its first
 * @param branchingSize in nodes and edges, beyond which a round need gain ever less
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
        int stepsPerEstimate,
        int mostRootSteps,
        int rounds,
        double leastGain,
        int mostNodeSteps,
        int leastNodeSteps,
        double leastNodeAim,
        double nodeAim,
        int mostStored,
        VolumeAscent.Pace nodePace,
        double trenchBid,
        double linksPerBid,
        double firstLength,
        double laterLength,
        double lastLength,
        int firstRootSteps,
        double roundGrowth,
        int stepsPerNode,
        double blend,
        double squareBlend,
        double leastSquare,
        double forgetting,
        int branchingSize) {
    static final BoundTuning DEFAULT = new BoundTuning(
            /* demandWeight= */ 0.5,
            /* siteStride= */ 2,
            /* quotaStride= */ 3,
            /* passageStride= */ 1,
            /* linkStride= */ 0.3,
            /* feederStride= */ 0.3,
            /* cutStride= */ 5,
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
            /* stepsPerEstimate= */ 100,
            /* mostRootSteps= */ 2000,
            /* rounds= */ 12,
            /* leastGain= */ 0.15,
            /* mostNodeSteps= */ 120,
            /* leastNodeSteps= */ 20,
            /* leastNodeAim= */ 0.02,
            /* nodeAim= */ 0.3,
            /* mostStored= */ 16_000_000,
            /* nodePace= */ new VolumeAscent.Pace(10, 0.1, 5, true),
            /* trenchBid= */ 0.2,
            /* linksPerBid= */ 10,
            /* firstLength= */ 0.06,
            /* laterLength= */ 0.3,
            /* lastLength= */ 0.04,
            /* firstRootSteps= */ 250,
            /* roundGrowth= */ 1.5,
            /* stepsPerNode= */ 4,
            /* blend= */ 0.07,
            /* squareBlend= */ 0.02,
            /* leastSquare= */ 0.05,
            /* forgetting= */ 7,
            /* branchingSize= */ 500);
}
