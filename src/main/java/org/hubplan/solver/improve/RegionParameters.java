package org.hubplan.solver.improve;

/**
 * The tuning of the large neighbourhood search: which terminals form a region, and how many.
 *
 * @param fading weight of the past in a operator's rate of success, since what pays changes as a plan improves
 * @param exploration share of the mean rate added to each operator's, so that none is given up
 * @param priorSuccesses gains that an untried operator is credited with
 * @param priorTicks ticks that it is taken to have spent on them
 * @param firstSize terminals in a first region, which nearly any network solves in time
 * @param shrinkage factor on the size after a region ran out of time
 * @param easyDivisor a region solved in one in this many of its ticks was easy
 * @param easyGrowth factor after an easy one
 * @param growth factor after any other, at which about three in four are solved
 * @param leastSize terminals under which a region holds nothing that a chain would miss
 * @param halfBreadth members per terminal chosen, for regions of the likelier members
 * @param fewBreadth the same for regions of the likeliest few, which span more concentrators
 * @param disagreementBreadth the same for regions where two plans differ
 * @param draws further links drawn to find a related concentrator, of which the least penalised is followed
 * @param missesPerEasing draws that turn up nothing new before worse links are followed
 * @param mateMisses such draws after which the links of the second plan are no longer the only ones
 * @param mostMisses such draws after which the neighbours count as exhausted
 * @param mostNeighbours the most concentrators that are added to one that has members enough
 * @param spareDivisor a region of whole concentrators may be larger by one in this many, so as not to cut the last
 * @param leastReluctance least random factor on a terminal's penalty; the lower, the more regions vary
 */
record RegionParameters(
        double fading,
        double exploration,
        double priorSuccesses,
        double priorTicks,
        int firstSize,
        double shrinkage,
        int easyDivisor,
        double easyGrowth,
        double growth,
        int leastSize,
        int halfBreadth,
        int fewBreadth,
        int disagreementBreadth,
        int draws,
        int missesPerEasing,
        int mateMisses,
        int mostMisses,
        int mostNeighbours,
        int spareDivisor,
        double leastReluctance) {
    static final RegionParameters DEFAULT = new RegionParameters(
            /* fading= */ 0.99,
            /* exploration= */ 0.4,
            /* priorSuccesses= */ 1e-3,
            /* priorTicks= */ 1e6,
            /* firstSize= */ 30,
            /* shrinkage= */ 0.94,
            /* easyDivisor= */ 10,
            /* easyGrowth= */ 1.1,
            /* growth= */ 1.02,
            /* leastSize= */ 8,
            /* halfBreadth= */ 2,
            /* fewBreadth= */ 5,
            /* disagreementBreadth= */ 3,
            /* draws= */ 8,
            /* missesPerEasing= */ 8,
            /* mateMisses= */ 10,
            /* mostMisses= */ 100,
            /* mostNeighbours= */ 3,
            /* spareDivisor= */ 4,
            /* leastReluctance= */ 0.2);
}
