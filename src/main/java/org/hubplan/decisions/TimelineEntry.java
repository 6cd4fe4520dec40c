package org.hubplan.decisions;

import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One step in a network's history. A run appears once, at its submission, with what has become of it.
 *
 * @param sequence of the audit event
 * @param summary the step in a sentence
 * @param revision that was stored, solved or decided on
 */
public record TimelineEntry(
        long sequence,
        Instant occurredAt,
        String actor,
        Kind kind,
        String summary,
        @Nullable Integer revision,
        @Nullable UUID runId,
        @Nullable UUID decisionId) {

    /** What happened. */
    @Schema(name = "TimelineKind")
    public enum Kind {
        REVISION,
        RUN,
        DECISION,
        WITHDRAWAL,
        ARCHIVING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
