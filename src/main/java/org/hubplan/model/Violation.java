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
        MAX_LINK_LENGTH,
        CAPACITY,
        /** The capacity for a further resource. */
        RESOURCE,
        MAX_TERMINALS,
        MIN_LOAD,
        /** A concentrator in use lacks a size, or one out of use has one. */
        SIZE,
        MAX_OPEN,
        MAX_MOVES,
        TOGETHER,
        APART,
        /** A backup is missing, or was not asked for. */
        BACKUP,
        /** A home and its backup can fail together. */
        ZONE,
        /** A concentrator in use lacks a parent in the next tier, or one that needs none has one. */
        PARENT,
        /** A trench lies on no line. */
        TRENCH,
        BUDGET,
        /** A plan has other periods than the rules, or a home for a terminal that is not there. */
        PERIOD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
