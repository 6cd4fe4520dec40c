package org.hubplan.solver.bound;

/**
 * The tuning of the smoothed bound and its dives.
 *
 * @param firstTemperature times the typical difference among a terminal's nearest links; colder starts do not converge
 * @param keptShare share in the fractional solution from which a link stays a candidate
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
 * @param diveSteps steps between two rounds of a dive
 */
record SmoothingParameters(
        double firstTemperature,
        double keptShare,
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
        int diveSteps) {
    static final SmoothingParameters DEFAULT = new SmoothingParameters(
            /* firstTemperature= */ 0.5,
            /* keptShare= */ 1e-3,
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
            /* diveSteps= */ 15);
}
