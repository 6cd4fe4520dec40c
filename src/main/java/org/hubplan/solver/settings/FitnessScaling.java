package org.hubplan.solver.settings;

import java.util.Locale;

/** How the GA turns costs into shares of the roulette wheel. */
public enum FitnessScaling {
    /** In proportion to the saving over the worst member. */
    WINDOW,
    /** In proportion to one over the cost. */
    INVERSE,
    /** In proportion to the member's place, counted from the worst. */
    RANK;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
