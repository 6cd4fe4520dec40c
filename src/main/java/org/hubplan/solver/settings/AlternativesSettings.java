package org.hubplan.solver.settings;

import static java.util.Objects.requireNonNullElse;

import org.hubplan.model.InputErrors;
import org.hubplan.model.Limits;
import org.hubplan.model.result.Figure;
import org.jspecify.annotations.Nullable;

/**
 * The alternatives that a run asks for. Null leaves a field at its default.
 *
 * @param count how many; 1 to 1,000, default 10
 * @param minDifference each differs from every plan above it in at least this many terminals; default 5% of the
 *     terminals, rounded up, at most 50. By sites, in this many concentrators; default 1. It does not apply to a trade-off
 * @param withinPercent none costs more than this above rank 1; by default there is no limit
 * @param tradeOff each rank is lower in this figure than the one above, and the cheapest plan found at its level
 * @param differBy default terminals
 */
public record AlternativesSettings(
        @Nullable Integer count,
        @Nullable Integer minDifference,
        @Nullable Double withinPercent,
        @Nullable Figure tradeOff,
        @Nullable DifferBy differBy) {
    public static final AlternativesSettings NONE = new AlternativesSettings(null, null, null, null, null);
    public static final int MOST_ALTERNATIVES = Figure.LAST_RANK;

    public AlternativesSettings {
        InputErrors errors = new InputErrors();
        errors.checkRange("alternatives.count", count, 1, MOST_ALTERNATIVES);
        errors.checkRange("alternatives.minDifference", minDifference, 1, Limits.TERMINALS);
        errors.checkRange("alternatives.withinPercent", withinPercent, 0, 1e6);
        if (tradeOff != null && differBy == DifferBy.SITES) {
            errors.add(
                    "alternatives.differBy",
                    "cannot be sites in a trade-off, whose plans differ in %s. Leave one of the two out"
                            .formatted(tradeOff));
        }
        errors.throwIfAny();
    }

    /** These settings, with each field that the other gives in place of its own. */
    public AlternativesSettings overriddenBy(@Nullable AlternativesSettings other) {
        return other == null
                ? this
                : new AlternativesSettings(
                        other.count != null ? other.count : count,
                        other.minDifference != null ? other.minDifference : minDifference,
                        other.withinPercent != null ? other.withinPercent : withinPercent,
                        other.tradeOff != null ? other.tradeOff : tradeOff,
                        other.differBy != null ? other.differBy : differBy);
    }

    /** These settings with the default numbers for a network of this size filled in, and no field that has no effect. */
    public AlternativesSettings resolved(int terminals) {
        boolean bySites = differBy == DifferBy.SITES;
        int difference = requireNonNullElse(minDifference, bySites ? 1 : Math.min(50, (terminals + 19) / 20));
        return new AlternativesSettings(
                requireNonNullElse(count, 10),
                tradeOff == null ? difference : null,
                withinPercent,
                tradeOff,
                bySites ? differBy : null);
    }
}
