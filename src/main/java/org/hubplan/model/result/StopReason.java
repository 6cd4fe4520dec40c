package org.hubplan.model.result;

import java.util.Locale;

/** Why a search ended. */
public enum StopReason {
    /** The algorithm had nothing left to do. */
    FINISHED,
    TIME_LIMIT,
    WORK_LIMIT,
    CANCELLED;

    /** The name used in requests and results. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
