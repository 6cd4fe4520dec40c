package org.hubplan.solver.insight;

import java.util.Locale;

/** Which terminals' forecasts are off together. */
public enum ErrorScope {
    /** Those of one concentrator, as where a district grows faster than foreseen. */
    AREA,
    /** None: each terminal has an error of its own, and they largely cancel out. */
    TERMINAL,
    /** All. */
    NETWORK;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
