package org.hubplan.replay;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a replay found.
 *
 * @param explanation the verdict in a sentence
 * @param differences the ranks at which the plans are not the same
 * @param storedPlansValid whether every stored plan is feasible for the stored input and costs what was recorded
 * @param solverVersion of the build that replayed
 */
public record ReplayReport(
        Verdict verdict,
        String explanation,
        List<RankDifference> differences,
        int plansChecked,
        boolean storedPlansValid,
        List<PlanFault> faults,
        String solverVersion) {

    /** How the two lists of plans compare. */
    public enum Verdict {
        IDENTICAL,
        DIFFERENT,
        /** The record does not hold enough to repeat the search. */
        NOT_REPEATABLE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A cost is null where that list has no such rank. */
    public record RankDifference(
            int rank,
            @Nullable BigDecimal storedCost,
            @Nullable BigDecimal replayedCost) {}

    /** The first thing that is wrong with a stored plan. */
    public record PlanFault(int rank, String message) {}

    @Nullable
    Boolean identical() {
        return verdict == Verdict.NOT_REPEATABLE ? null : verdict == Verdict.IDENTICAL;
    }
}
