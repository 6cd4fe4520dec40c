package org.hubplan.runs;

import jakarta.persistence.EnumeratedValue;
import java.util.Locale;

/** Where a run stands. What its search came to is its outcome. */
public enum RunState {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    /** A fault of Hubplan or its machine, never a hard network. */
    FAILED,
    CANCELLED;

    @EnumeratedValue
    private final String text = name().toLowerCase(Locale.ROOT);

    /** Whether nothing more will happen to the run unless somebody retries it. */
    public boolean hasEnded() {
        return this != QUEUED && this != RUNNING;
    }

    @Override
    public String toString() {
        return text;
    }
}
