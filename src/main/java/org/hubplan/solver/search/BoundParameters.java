package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of what the root bound claims. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param firstShare share of the root until there is a guide, since little else can start without it
 * @param quickRoundTicks ticks of a first round under which the search waits for the second
 * @param refutationRound round without a plan after which the root tries to prove that there is none
 * @param payingRise share of the gap that a round must close to count as paying
 * @param earlyShare share after the first round, when the bound still rises fast
 * @param payingShare share while rounds pay
 * @param stalledShare share after that, divided by the rounds
 * @param coolingShare share of the smoothed bound while the search waits for its guides
 * @param payingCooling share of the gap that cooling must still promise to close
 * @param mostCoolingRounds rounds after which it gives way, as where the relaxation has no solution
 */
record BoundParameters(
        double firstShare,
        long quickRoundTicks,
        int refutationRound,
        double payingRise,
        double earlyShare,
        double payingShare,
        double stalledShare,
        double coolingShare,
        double payingCooling,
        int mostCoolingRounds) {
    static final BoundParameters DEFAULT = new BoundParameters(
            /* firstShare= */ 100,
            /* quickRoundTicks= */ 30 * Effort.MILLISECOND,
            /* refutationRound= */ 3,
            /* payingRise= */ 0.01,
            /* earlyShare= */ 2,
            /* payingShare= */ 0.3,
            /* stalledShare= */ 0.2,
            /* coolingShare= */ 8,
            /* payingCooling= */ 0.1,
            /* mostCoolingRounds= */ 40);
}
