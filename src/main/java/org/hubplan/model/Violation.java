package org.hubplan.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One limit that a plan breaks, with the ids of the sites concerned. */
public record Violation(
        Kind kind, @Nullable String terminal, @Nullable String concentrator, String message) {

    /** The limit that is broken. */
    public enum Kind {
        UNASSIGNED,
        NO_LINK,
        CLOSED,
        PINNED,
        FORBIDDEN,
        MAX_LINK_COST,
        CAPACITY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
