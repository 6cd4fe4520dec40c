package org.hubplan.solver.search;

/**
 * The tuning of {@link SmoothedRelaxation}. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param leadingCapacity units of demand; with more, a stage costs too much to be the first bound
 * @param leadingMembers terminals per concentrator; with more, the ascent of the root gets there sooner
 * @param firstTemperature times the typical difference among a terminal's nearest links; colder starts do not converge
 * @param resumingHeat temperature after a stalled ascent, as a multiple of the gap per terminal
 * @param firstTicks per terminal: the guess at the first stage and the first dive
 * @param leadingShare share while the search waits for its guides
 * @param followingShare share where it only raises the bound
 * @param divingShare share once it is cold, which falls with each dive that gains nothing
 * @param divingGap gap per terminal, as a multiple of the temperature, from which a dive can beat the best plan
 * @param payingRise share of the gap that further stages must promise to close
 * @param noise relative change of each share in a repeated dive, so that it ends elsewhere
 */
record ContinuationParameters(
        long leadingCapacity,
        int leadingMembers,
        double firstTemperature,
        double resumingHeat,
        long firstTicks,
        double leadingShare,
        double followingShare,
        double divingShare,
        double divingGap,
        double payingRise,
        double noise) {
    static final ContinuationParameters DEFAULT = new ContinuationParameters(
            /* leadingCapacity= */ 24,
            /* leadingMembers= */ 3,
            /* firstTemperature= */ 0.5,
            /* resumingHeat= */ 2,
            /* firstTicks= */ 50_000,
            /* leadingShare= */ 8,
            /* followingShare= */ 0.3,
            /* divingShare= */ 0.2,
            /* divingGap= */ 1,
            /* payingRise= */ 0.02,
            /* noise= */ 0.05);
}
