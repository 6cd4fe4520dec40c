package org.hubplan.studies;

import java.time.Instant;
import java.util.UUID;
import org.hubplan.runs.RunState;
import org.jspecify.annotations.Nullable;

/**
 * Runs that were submitted together.
 *
 * @param state follows from its runs: queued until one starts, running until all have ended, and then cancelled if any
 *     was, else failed if any has, else succeeded
 */
public record Study(
        UUID id,
        UUID networkId,
        int revision,
        @Nullable String name,
        RunState state,
        StudyProgress progress,
        StudyRequest request,
        @Nullable UUID scheduleId,
        String submittedBy,
        Instant createdAt) {}
