package org.hubplan.solver.improve;

/**
 * The tuning of the chains that transfer load, and of those that insert terminals.
 *
 * @param movesPerSide cheapest moves kept each way between two concentrators; their pairs are the swaps tried
 * @param visits times that one search may go on from the same concentrator, each with another amount
 * @param mostExpansions concentrators that a search for a gain goes on from
 * @param mostRepairExpansions the same for an overload, whose room can be far away
 * @param reliefDivisor factor by which less of an overload is tried when no chain ends it all
 * @param turnOutRegrets mean regrets of a link that homing a member whom an insertion turned out is expected to cost
 * @param stepCharge share of that charged for each move, so that the shorter of two equal chains wins
 */
record TransferParameters(
        int movesPerSide,
        int visits,
        int mostExpansions,
        int mostRepairExpansions,
        int reliefDivisor,
        double turnOutRegrets,
        double stepCharge) {
    static final TransferParameters DEFAULT = new TransferParameters(
            /* movesPerSide= */ 10,
            /* visits= */ 2,
            /* mostExpansions= */ 150,
            /* mostRepairExpansions= */ 600,
            /* reliefDivisor= */ 3,
            /* turnOutRegrets= */ 3,
            /* stepCharge= */ 1e-3);
}
