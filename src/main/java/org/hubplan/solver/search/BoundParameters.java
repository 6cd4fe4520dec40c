package org.hubplan.solver.search;

/**
 * The tuning of the phases that raise the bound. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param firstShare share of the root until there is a guide, since little else can start without it
 * @param refutationRound round without a plan after which the root tries to prove that there is none
 * @param payingRise share of the gap that a round must close to count as paying
 * @param earlyShare share after the first round, when the bound still rises fast
 * @param payingShare share while rounds pay
 * @param stalledShare share after that, divided by the rounds, or for the smoothed bound by its failed dives
 * @param firstTemperature times the typical difference among a terminal's nearest links; colder starts do not converge
 * @param firstTicks per terminal: the guess at the first stage of smoothing and the first dive
 * @param coolingShare share of the smoothed bound while the search waits for its guides
 * @param payingCooling share of the gap that further stages must promise to close
 * @param noise relative change of each share in a repeated dive, so that it ends elsewhere
 */
record BoundParameters(
        double firstShare,
        int refutationRound,
        double payingRise,
        double earlyShare,
        double payingShare,
        double stalledShare,
        double firstTemperature,
        long firstTicks,
        double coolingShare,
        double payingCooling,
        double noise) {
    static final BoundParameters DEFAULT = new BoundParameters(
            /* firstShare= */ 100,
            /* refutationRound= */ 3,
            /* payingRise= */ 0.01,
            /* earlyShare= */ 2,
            /* payingShare= */ 0.3,
            /* stalledShare= */ 0.2,
            /* firstTemperature= */ 0.5,
            /* firstTicks= */ 50_000,
            /* coolingShare= */ 8,
            /* payingCooling= */ 0.02,
            /* noise= */ 0.05);
}
