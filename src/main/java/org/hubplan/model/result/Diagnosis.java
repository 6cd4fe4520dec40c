package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why there is no plan, and what would mend that.
 *
 * @param message the causes and their remedies as one text
 * @param leftOver the ids of the terminals that the best partial plan leaves out; empty where there is none
 * @param extraCapacity additions that together would place those terminals
 * @param clash null unless it is proved that there is no plan, and in results of 1.0.0
 * @param remedies each of them alone gives a plan; empty where none was found, and null in results of 1.0.0
 * @param remediesCutShort whether the search for remedies ran out of time or work; null in results from before 1.2.0
 * @param period the name of the first period without a plan; null where the rules have no periods
 */
public record Diagnosis(
        String message,
        List<Cause> causes,
        List<String> leftOver,
        List<ExtraCapacity> extraCapacity,
        @Nullable Clash clash,
        @Nullable List<Remedy> remedies,
        @Nullable Boolean remediesCutShort,
        @Nullable String period) {
    public static final String CUT_SHORT = "The search for remedies was cut short, so a smaller change may be enough.";

    /**
     * How much a concentrator's capacity must grow, allowing for any reserve.
     *
     * @param terminals the left-over terminals that it would then take
     */
    public record ExtraCapacity(String concentrator, BigDecimal extra, List<String> terminals) {}

    /**
     * Limits that leave no plan even if all others are lifted.
     *
     * @param limits such as {@code rules.maxOpen} and {@code concentrators.capacity}
     * @param minimal whether each is shown to be needed for the clash
     */
    public record Clash(String message, List<String> limits, boolean minimal) {
        /** Whether it tells a reader more than the causes do. */
        public boolean addsTo(List<Cause> causes) {
            return limits.size() > 1 || causes.stream().anyMatch(cause -> cause.kind() == CauseKind.LIMITS_CLASH);
        }
    }
}
