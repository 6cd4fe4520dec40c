package org.hubplan.replay;

import java.time.Instant;
import java.util.UUID;
import org.hubplan.runs.RunState;
import org.jspecify.annotations.Nullable;

/**
 * One request to solve a run again, and what came of it.
 *
 * @param state {@code succeeded} means that there is a report, whatever it says
 * @param identical whether the plans came out the same; null until then, and where the run cannot be repeated
 */
public record Replay(
        UUID id,
        UUID runId,
        RunState state,
        String requestedBy,
        Instant requestedAt,
        @Nullable Instant finishedAt,
        @Nullable String failure,
        @Nullable Boolean identical,
        @Nullable ReplayReport report) {}
