package org.hubplan.solver.settings;

import org.hubplan.model.InputErrors;
import org.hubplan.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The alternatives that a run asks for. Null leaves a field at its default.
 *
 * @param count how many; 1 to 1,000, default 10
 * @param minDifference each differs from every plan above it in at least this many terminals; default 5% of the
 *     terminals, rounded up, at most 50
 * @param withinPercent none costs more than this above rank 1; by default there is no limit
 */
public record AlternativesSettings(
        @Nullable Integer count,
        @Nullable Integer minDifference,
        @Nullable Double withinPercent) {

    public static final AlternativesSettings NONE = new AlternativesSettings(null, null, null);
    public static final int MOST_ALTERNATIVES = 1000;

    public AlternativesSettings {
        InputErrors errors = new InputErrors();
        errors.checkRange("alternatives.count", count, 1, MOST_ALTERNATIVES);
        errors.checkRange("alternatives.minDifference", minDifference, 1, Limits.TERMINALS);
        errors.checkRange("alternatives.withinPercent", withinPercent, 0, 1e6);
        errors.throwIfAny();
    }

    /** These settings, with each field that the other gives in place of its own. */
    public AlternativesSettings overriddenBy(@Nullable AlternativesSettings other) {
        return other == null
                ? this
                : new AlternativesSettings(
                        other.count != null ? other.count : count,
                        other.minDifference != null ? other.minDifference : minDifference,
                        other.withinPercent != null ? other.withinPercent : withinPercent);
    }

    /** These settings with the defaults for a network of this size filled in. */
    public AlternativesSettings resolved(int terminals) {
        return new AlternativesSettings(10, Math.min(50, (terminals + 19) / 20), null).overriddenBy(this);
    }
}
