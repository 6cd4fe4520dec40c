package org.hubplan.schedules;

import jakarta.persistence.EnumeratedValue;
import java.util.Locale;

/** Whether a schedule fires. */
public enum ScheduleState {
    ACTIVE,
    PAUSED,
    /** Paused, and left out of the list. Its runs still name it. */
    ARCHIVED;

    @EnumeratedValue
    private final String text = name().toLowerCase(Locale.ROOT);

    @Override
    public String toString() {
        return text;
    }
}
