package org.hubplan.solver.search;

/**
 * The tuning of how work is cut into jobs, and of what the root bound claims. Shares are claims on the threads, against
 * 1 for the memetic search.
 *
 * @param firstShare share of the root until there is a guide, since nothing else can start without it
 * @param adoptedPlans start plans that are repaired and improved; the others only compete for ranks
 * @param refutationRound round without a plan after which the root tries to prove that there is none
 * @param payingRise share of the gap that a round must close to count as paying
 * @param earlyRounds round before which the bound still rises fast
 * @param earlyShare share until then
 * @param payingShare share while rounds pay
 * @param stalledShare share after that, divided by the number of the round
 */
record SchedulingParameters(
        double firstShare,
        int adoptedPlans,
        int refutationRound,
        double payingRise,
        int earlyRounds,
        double earlyShare,
        double payingShare,
        double stalledShare) {
    static final SchedulingParameters DEFAULT = new SchedulingParameters(
            /* firstShare= */ 100,
            /* adoptedPlans= */ 3,
            /* refutationRound= */ 3,
            /* payingRise= */ 0.01,
            /* earlyRounds= */ 2,
            /* earlyShare= */ 2,
            /* payingShare= */ 0.3,
            /* stalledShare= */ 0.2);
}
