package org.hubplan.audit;

import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A place where the stored record is not what was written.
 *
 * @param sequence the event concerned; null where the fault is that there is none
 */
public record ChainBreak(
        Kind kind, @Nullable Long sequence, @Nullable String subjectId, String detail) {

    /** What is wrong. */
    @Schema(name = "ChainBreakKind")
    public enum Kind {
        EVENT_MISSING,
        EVENT_ALTERED,
        CONTENT_ALTERED,
        CONTENT_MISSING,
        CONTENT_UNRECORDED,
        HEAD_NOT_FOUND;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The break that comes first in the chain; one without an event comes last, and a tie keeps the known one. */
    static ChainBreak earlier(@Nullable ChainBreak known, ChainBreak found) {
        return known == null || found.place() < known.place() ? found : known;
    }

    private long place() {
        return sequence == null ? Long.MAX_VALUE : sequence;
    }
}
