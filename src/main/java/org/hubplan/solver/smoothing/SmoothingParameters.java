package org.hubplan.solver.smoothing;

/**
 * The tuning of the smoothed bound and its dives.
 *
 * @param leastTerminals below this, branch and bound closes what the ascent leaves
 * @param mostTerminals above this, one stage is longer than a job should be
 * @param mostMembers terminals per concentrator; with more, the root's ascent gets as far, and sooner
 * @param mostCapacity units of demand; the tables are as wide, and with more a stage costs too much to be the first bound
 * @param margin temperatures by which a link may lose and still be a candidate
 * @param keptShare share in the fractional solution from which a link stays a candidate
 * @param spareItems links of each class beyond those that fit, since smoothing uses the next best too
 * @param linksPerTerminal least penalised links that every terminal has
 * @param coreLinks links per terminal of a guide
 * @param negligible temperatures of loss from which a link has no share worth adding up
 * @param leastSum weight of all fillings under which a double would soon lose digits
 * @param leastCurvature added to the Hessian's diagonal, which is near 0 for a terminal that is sure
 * @param secants pairs that the quasi-Newton method remembers
 * @param longestStep temperatures that a multiplier moves in one step; the curvature is unknown beyond
 * @param trials step lengths that a line search tries
 * @param backtracking factor between two of them
 * @param sufficientRise share of the slope that a step must gain, as in Armijo's rule
 * @param stageSteps steps between two pricings
 * @param tolerance mean share of a terminal that is served too much or too little, at which a climb ends
 * @param firstRadius temperatures that a multiplier may move between two pricings, as in the boxstep method
 * @param leastRadius one longest step
 * @param mostRadius more than a stage can move
 * @param farOutside temperatures per terminal that other links would earn, from which the radius halves
 * @param settledOutside the same, under which a stage may count as converged
 * @param settledError as the tolerance, under which a stage may count as converged
 * @param cooling factor between two temperatures
 * @param patience stages at one temperature after which it gives up
 * @param portion share of the unsettled terminals that a round of a dive settles
 * @param sureShare share of a link from which its terminal is settled in any case
 * @param diveSteps steps between two rounds of a dive
 * @param repricing share of the terminals that are left when a dive prices all links again
 */
record SmoothingParameters(
        int leastTerminals,
        int mostTerminals,
        int mostMembers,
        long mostCapacity,
        double margin,
        double keptShare,
        int spareItems,
        int linksPerTerminal,
        int coreLinks,
        double negligible,
        double leastSum,
        double leastCurvature,
        int secants,
        double longestStep,
        int trials,
        double backtracking,
        double sufficientRise,
        int stageSteps,
        double tolerance,
        double firstRadius,
        double leastRadius,
        double mostRadius,
        double farOutside,
        double settledOutside,
        double settledError,
        double cooling,
        int patience,
        double portion,
        double sureShare,
        int diveSteps,
        double repricing) {
    static final SmoothingParameters DEFAULT = new SmoothingParameters(
            /* leastTerminals= */ 500,
            /* mostTerminals= */ 100_000,
            /* mostMembers= */ 3,
            /* mostCapacity= */ 24,
            /* margin= */ 6,
            /* keptShare= */ 1e-3,
            /* spareItems= */ 2,
            /* linksPerTerminal= */ 6,
            /* coreLinks= */ 12,
            /* negligible= */ 14,
            /* leastSum= */ 1e-250,
            /* leastCurvature= */ 0.2,
            /* secants= */ 8,
            /* longestStep= */ 4,
            /* trials= */ 8,
            /* backtracking= */ 3,
            /* sufficientRise= */ 1e-4,
            /* stageSteps= */ 60,
            /* tolerance= */ 0.003,
            /* firstRadius= */ 10,
            /* leastRadius= */ 4,
            /* mostRadius= */ 1000,
            /* farOutside= */ 0.5,
            /* settledOutside= */ 0.1,
            /* settledError= */ 0.02,
            /* cooling= */ 2,
            /* patience= */ 20,
            /* portion= */ 0.15,
            /* sureShare= */ 0.95,
            /* diveSteps= */ 15,
            /* repricing= */ 0.6);
}
