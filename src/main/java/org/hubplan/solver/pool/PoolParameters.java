package org.hubplan.solver.pool;

/**
 * The tuning of what a pool keeps beyond the ranks that are asked for.
 *
 * @param spareRanks spare plans beyond one for each rank, since a new best plan can unseat many
 * @param spareAssignments terminals in all spare and blocked plans together, for memory
 */
record PoolParameters(int spareRanks, int spareAssignments) {
    static final PoolParameters DEFAULT = new PoolParameters(/* spareRanks= */ 40, /* spareAssignments= */ 8_000_000);
}
