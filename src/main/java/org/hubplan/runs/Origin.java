package org.hubplan.runs;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What submitted a run on a person's behalf.
 *
 * @param scenario the name of the run's rule set in its study
 */
public record Origin(
        @Nullable UUID scheduleId,
        @Nullable UUID studyId,
        @Nullable String scenario) {
    public static final Origin DIRECT = new Origin(null, null, null);
}
