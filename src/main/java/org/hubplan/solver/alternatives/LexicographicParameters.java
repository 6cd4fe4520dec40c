package org.hubplan.solver.alternatives;

/**
 * The tuning of searches that take turns.
 *
 * @param firstTurnTicks ticks per terminal of the first turn; enough for prices and a plan
 * @param leastTerminals terminals that a smaller problem is given the ticks of
 * @param mostDoublings rounds after which turns stop growing
 * @param roundsPerPenalty rounds before the penalty on unserved demand rises
 * @param penaltyGrowth factor by which it does
 * @param mostPenaltyRises rises; a stiffer penalty only blurs the costs
 */
record LexicographicParameters(
        long firstTurnTicks,
        int leastTerminals,
        int mostDoublings,
        int roundsPerPenalty,
        int penaltyGrowth,
        int mostPenaltyRises) {
    static final LexicographicParameters DEFAULT = new LexicographicParameters(
            /* firstTurnTicks= */ 300_000,
            /* leastTerminals= */ 100,
            /* mostDoublings= */ 12,
            /* roundsPerPenalty= */ 2,
            /* penaltyGrowth= */ 8,
            /* mostPenaltyRises= */ 4);
}
