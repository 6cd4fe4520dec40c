package org.hubplan.model.result;

import java.util.Locale;

/** What a search came to. */
public enum Outcome {
    /** The best plan is proved cheapest. */
    OPTIMAL,
    FEASIBLE,
    /** It is proved that no plan exists. */
    INFEASIBLE,
    /** No plan was found, and none was ruled out. */
    UNKNOWN;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
