package org.hubplan.alternatives;

import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.hubplan.model.result.Move;
import org.jspecify.annotations.Nullable;

/**
 * What changes from one stored plan to another. Sites are matched by id, and each plan keeps the cost and loads of its
 * own revision and rules.
 *
 * @param moved terminals of both plans that change concentrator
 * @param added terminals that only the second plan has
 * @param removed terminals that only the first plan has
 * @param loads of the concentrators whose load changes
 * @param items one page of the moved, added and removed terminals
 * @param next the cursor of the next page of those
 */
public record PlanDifference(
        ComparedPlan from,
        ComparedPlan to,
        BigDecimal costChange,
        @Nullable Double costChangePercent,
        int moved,
        int added,
        int removed,
        List<LoadChange> loads,
        List<Move> items,
        @Nullable String next) {

    /** One side of the comparison. */
    public record ComparedPlan(UUID runId, int rank, UUID networkId, int revision, BigDecimal cost) {}

    /** A concentrator that a revision lacks has a load of 0 there. */
    public record LoadChange(String concentrator, BigDecimal from, BigDecimal to, BigDecimal change) {}
}
