package org.hubplan.solver.periods.bound;

import org.jspecify.annotations.Nullable;

/**
 * One side of a split, with those that led to it.
 *
 * @param subject a cell, or a link
 * @param threshold a level, or a choice as {@link org.hubplan.solver.periods.horizon.SitePath} counts them
 * @param holds the cell is at the threshold or above, or the link is used; else the opposite
 */
public record Branch(
        Kind kind,
        int subject,
        int threshold,
        boolean holds,
        @Nullable Branch parent) {

    /** What is split. */
    public enum Kind {
        /** What has been paid for a site by the end of a period. */
        LEVEL,
        /** Whether a cell runs, and at which option. */
        CHOICE,
        LINK
    }

    public Branch opposite() {
        return new Branch(kind, subject, threshold, !holds, parent);
    }
}
