package org.hubplan.solver.settings;

import java.util.Locale;

/** How the GA combines two orders of terminals. */
public enum Crossover {
    /** Partially mapped crossover. */
    PMX,
    CYCLE;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
