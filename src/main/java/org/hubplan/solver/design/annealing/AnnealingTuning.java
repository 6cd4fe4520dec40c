package org.hubplan.solver.design.annealing;

/**
 * The tuning of the annealing of designs.
 *
 * @param siteWeight the usual penalty for a full site's overload, as a share of what such a site is worth
 * @param linkWeight and as a share of what its children's links cost
 * @param breachStep the penalty for being over at all, in typical terminals
 * @param strandedWeight the penalty for a node without the parent that it needs, in full sites
 * @param heaviest no weight rises over this many times the usual
 * @param lightest nor does a quota's fall under this share of it
 * @param growth factor on the weight of a broken limit after each sweep
 * @param lateGrowth the same, once the annealing must come to a feasible end
 * @param decay factor on the weight of a limit that holds
 * @param late the share of an annealing after which it must
 * @param blink one offer in this many is overlooked, so that greedy choices vary
 * @param looks the parents in use that a node looks at
 * @param wideLooks those that it looks at once in a while
 * @param longestList a shortlist grows no further for the annealing's sake
 * @param tries to give a node a parent at the start
 * @param reroutes one move along streets in this many may end at the same parent, or use the same edge
 * @param drawn a new site draws among this many times the children that a site has
 * @param cablesLifted the most that are lifted out of an edge, usually
 * @param mostAbandoned the most nodes that are loosened with a trench that may not pay
 * @param verticesPerFarSite a tier with this many vertices for each site is searched for by A*
 * @param detour what the estimate of A* multiplies an edge by that is not dug
 * @param siteShare of the work, for the moves that open and shut sites
 * @param diggingShare of the work, for the moves that lift all cables out of an edge
 * @param upperShare of the work, for each tier above the first
 * @param upperHeat factor on the temperature of an upper tier, beside the cost of its links
 * @param siteHeat factor on the temperature of the moves that open and shut sites
 * @param pressureGrowth factor on all weights after a late sweep that ends with a limit broken
 * @param allowance the breaches that are let pass at first, for each site
 * @param earlyPressure factor on all weights after an earlier sweep that ends with more
 */
record AnnealingTuning(
        double siteWeight,
        double linkWeight,
        double breachStep,
        double strandedWeight,
        double heaviest,
        double lightest,
        double growth,
        double lateGrowth,
        double decay,
        double late,
        int blink,
        int looks,
        int wideLooks,
        int longestList,
        int tries,
        int reroutes,
        int drawn,
        int cablesLifted,
        int mostAbandoned,
        int verticesPerFarSite,
        double detour,
        double siteShare,
        double diggingShare,
        double upperShare,
        double upperHeat,
        double siteHeat,
        double pressureGrowth,
        double allowance,
        double earlyPressure) {
    static final AnnealingTuning DEFAULT = new AnnealingTuning(
            /* siteWeight= */ 0.6,
            /* linkWeight= */ 0.2,
            /* breachStep= */ 0.1,
            /* strandedWeight= */ 4,
            /* heaviest= */ 1e7,
            /* lightest= */ 0.01,
            /* growth= */ 1.02,
            /* lateGrowth= */ 1.2,
            /* decay= */ 0.98,
            /* late= */ 0.8,
            /* blink= */ 32,
            /* looks= */ 4,
            /* wideLooks= */ 40,
            /* longestList= */ 400,
            /* tries= */ 8,
            /* reroutes= */ 3,
            /* drawn= */ 2,
            /* cablesLifted= */ 24,
            /* mostAbandoned= */ 2000,
            /* verticesPerFarSite= */ 100,
            /* detour= */ 1.5,
            /* siteShare= */ 1.5,
            /* diggingShare= */ 1.5,
            /* upperShare= */ 0.6,
            /* upperHeat= */ 0.25,
            /* siteHeat= */ 2,
            /* pressureGrowth= */ 1.05,
            /* allowance= */ 0.03,
            /* earlyPressure= */ 1.003);
}
