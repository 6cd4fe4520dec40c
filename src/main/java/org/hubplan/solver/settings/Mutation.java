package org.hubplan.solver.settings;

import java.util.Locale;

/** How the GA sets a child's chance of mutating. */
public enum Mutation {
    FIXED,
    /** The chance rises as the two parents grow alike. */
    ADAPTIVE;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
