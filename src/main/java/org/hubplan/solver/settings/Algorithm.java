package org.hubplan.solver.settings;

import java.util.Locale;

/** The ways to search for plans. */
public enum Algorithm {
    GREEDY,
    GA,
    HYBRID;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
