package org.hubplan.schedules;

import java.time.Instant;
import java.util.UUID;
import org.hubplan.runs.RunRequest;
import org.hubplan.studies.StudyRequest;
import org.jspecify.annotations.Nullable;

/**
 * A recurring submission.
 *
 * @param nextFireAt null unless it is active and its expression names a later moment
 * @param lastFailure why the last firing submitted nothing; null if it did submit
 * @param skippedFirings how often it was due and submitted nothing, because of {@link Overlap#SKIP}
 * @param obstacle why it cannot submit now, whatever its state: its network or a config is archived; else null
 */
public record Schedule(
        UUID id,
        UUID networkId,
        String name,
        String cron,
        String timeZone,
        @Nullable RunRequest run,
        @Nullable StudyRequest study,
        ScheduleState state,
        @Nullable Instant nextFireAt,
        @Nullable Instant lastFiredAt,
        @Nullable UUID lastRunId,
        @Nullable UUID lastStudyId,
        @Nullable String lastFailure,
        String createdBy,
        Instant createdAt,
        Overlap overlap,
        int skippedFirings,
        @Nullable Instant lastSkippedAt,
        @Nullable String obstacle) {}
