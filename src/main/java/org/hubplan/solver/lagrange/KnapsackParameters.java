package org.hubplan.solver.lagrange;

/**
 * The tuning of the knapsacks. Each limit costs time or strength of the bound, never its validity.
 *
 * @param tableCapacity units of capacity up to which a table is quicker than an expanding core
 * @param tableItems items from which the core is quicker all the same, since it decides most at once
 * @param mostStates undominated fillings at which the core gives up and returns a bound
 * @param mostLossWidth columns in a table of losses; larger capacities are counted in a coarser unit
 * @param mostLossCells cells in such a table, which keeps it in the cache
 * @param mostQuickStates the same in trees and dives, where a slightly weaker bound is worth three times the nodes
 * @param skipSetback factor on the share of an opening price under which knapsacks are skipped, when a skipped one opens
 * @param skipRecovery how much that share rises again with each evaluation in which none does
 */
public record KnapsackParameters(
        int tableCapacity,
        int tableItems,
        int mostStates,
        int mostLossWidth,
        int mostLossCells,
        int mostQuickStates,
        double skipSetback,
        double skipRecovery) {
    public static final KnapsackParameters DEFAULT = new KnapsackParameters(
            /* tableCapacity= */ 48,
            /* tableItems= */ 1000,
            /* mostStates= */ 1500,
            /* mostLossWidth= */ 1024,
            /* mostLossCells= */ 60_000,
            /* mostQuickStates= */ 100,
            /* skipSetback= */ 0.5,
            /* skipRecovery= */ 0.01);
}
