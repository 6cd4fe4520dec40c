package org.hubplan.solver.settings;

import java.util.Locale;

/** How the GA turns an order of terminals into a plan. */
public enum Encoding {
    /** The first terminals go to one concentrator each, and the rest to their cheapest with room. */
    LC1,
    /** LC1, with a first population that places large demands early. */
    SEEDED_LC1,
    /** Every terminal goes to its cheapest concentrator with room. */
    LC2;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
