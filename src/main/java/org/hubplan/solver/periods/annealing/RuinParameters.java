package org.hubplan.solver.periods.annealing;

/**
 * The tuning of the annealing of programmes. Costs are in shares of what a client costs on average.
 *
 * @param patches share of the steps on homes that lift a patch of the map, and not a chain
 * @param longestChain tracks in a chain
 * @param largestPatch tracks in a patch
 * @param kicks share of the chains whose first client must leave its site
 * @param furtherSiteChange chance that a step on sites makes one change more
 * @param openEnds chance that a change reaches back to the first period, and likewise on to the last
 * @param attraction times its room that a cell which opens or grows lifts demand; the best of that then goes there
 * @param nearLinks links of a client among which a site to open is mostly sought
 * @param nearestRunning chance that the walk along a client's links stops at a cell that runs
 * @param secondLook rise of a step on sites, per lifted client, up to which its tracks are routed once more
 * @param toll share of a typical excess that any breach is charged on top
 * @param moveWeight first penalty for a move too many, against that for a client too many
 * @param distanceWeight the same for a terminal too few in the distance from another plan
 * @param budgetWeight first penalty on overspending, as a share of it
 * @param weightGrowth factor on the weight of a broken limit, at each stage
 * @param weightDecay factor on that of a limit that holds
 * @param mostWeight times its first weight that a limit can come to
 * @param stages into which a cooling is cut
 * @param fadingStages before the last, over which the shadow prices fade
 * @param lastStages at the end, in which weights only rise, so that it ends on a feasible programme
 * @param overtime times its ticks that a cooling goes on while it has found nothing feasible
 * @param coldest temperature at the end
 */
record RuinParameters(
        double patches,
        int longestChain,
        int largestPatch,
        double kicks,
        double furtherSiteChange,
        double openEnds,
        double attraction,
        int nearLinks,
        double nearestRunning,
        double secondLook,
        double toll,
        double moveWeight,
        double distanceWeight,
        double budgetWeight,
        double weightGrowth,
        double weightDecay,
        double mostWeight,
        int stages,
        int fadingStages,
        int lastStages,
        double overtime,
        double coldest) {

    static final RuinParameters DEFAULT = new RuinParameters(
            /* patches= */ 0.2,
            /* longestChain= */ 6,
            /* largestPatch= */ 10,
            /* kicks= */ 0.3,
            /* furtherSiteChange= */ 0.45,
            /* openEnds= */ 0.7,
            /* attraction= */ 1.3,
            /* nearLinks= */ 8,
            /* nearestRunning= */ 0.4,
            /* secondLook= */ 0.08,
            /* toll= */ 0.25,
            /* moveWeight= */ 0.25,
            /* distanceWeight= */ 0.02,
            /* budgetWeight= */ 0.5,
            /* weightGrowth= */ 1.25,
            /* weightDecay= */ 0.95,
            /* mostWeight= */ 1e9,
            /* stages= */ 200,
            /* fadingStages= */ 80,
            /* lastStages= */ 25,
            /* overtime= */ 1.5,
            /* coldest= */ 0.02);
}
