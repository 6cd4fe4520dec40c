package org.hubplan.alternatives;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hubplan.model.result.Move;
import org.hubplan.model.result.Resizing;
import org.jspecify.annotations.Nullable;

/**
 * What changes from one stored plan to another. Sites are matched by id, and each plan keeps the cost and loads of its
 * own revision and rules.
 *
 * @param moved terminals of both plans that change concentrator
 * @param added terminals that only the second revision has, and that its plan serves
 * @param removed terminals that only the first revision has, and that its plan serves
 * @param loads of the concentrators whose load changes
 * @param items one page of the terminals whose home changes
 * @param next the cursor of the next page of those
 * @param newlyServed terminals that the first plan leaves unserved and the second serves
 * @param newlyUnserved the reverse
 * @param backups the terminals whose backup changes
 * @param sizes the concentrators whose size changes
 * @param parents the concentrators whose parent changes
 * @param costChanges for each term of the cost that changes, by how much
 * @param periods for each period that both programmes have, what differs in it; all else above is of the first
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
        @Nullable String next,
        int newlyServed,
        int newlyUnserved,
        BigDecimal unservedDemandChange,
        List<Move> backups,
        List<Resizing> sizes,
        List<ParentChange> parents,
        BigDecimal trenchLengthChange,
        Map<String, BigDecimal> costChanges,
        List<PeriodChange> periods) {

    /** An end is null where the concentrator has no parent there. */
    public record ParentChange(
            String concentrator,
            @Nullable String from,
            @Nullable String to) {}

    /** @param difference terminals that the two home differently in it */
    public record PeriodChange(
            String name, int difference, BigDecimal spendChange, BigDecimal costChange, List<Resizing> sizes) {}

    /** One side of the comparison. */
    public record ComparedPlan(UUID runId, int rank, UUID networkId, int revision, BigDecimal cost) {}

    /** A concentrator that a revision lacks has a load of 0 there. */
    public record LoadChange(String concentrator, BigDecimal from, BigDecimal to, BigDecimal change) {}
}
