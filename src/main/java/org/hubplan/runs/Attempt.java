package org.hubplan.runs;

import jakarta.persistence.EnumeratedValue;
import java.time.Instant;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One stay of a run on a worker.
 *
 * @param attempt the stay after a hand-back has the same number as the one before
 * @param ending null while it lasts
 * @param cause of a crash
 */
public record Attempt(
        int attempt,
        String node,
        Instant startedAt,
        @Nullable Instant endedAt,
        @Nullable Ending ending,
        @Nullable String cause) {

    /** How a stay ended. */
    @Schema(name = "AttemptEnding")
    public enum Ending {
        FINISHED,
        CANCELLED,
        /** The worker was shut down, and put the run back in the queue. */
        HANDED_BACK,
        CRASHED;

        @EnumeratedValue
        private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

        @Override
        public String toString() {
            return text;
        }
    }
}
