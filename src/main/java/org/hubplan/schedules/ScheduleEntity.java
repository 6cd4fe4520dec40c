package org.hubplan.schedules;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hubplan.audit.Change;
import org.hubplan.http.NotFoundProblem;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.StoredJson;
import org.hubplan.studies.StudyRequest;
import org.hubplan.worker.Timekeeper;
import org.jspecify.annotations.Nullable;

/** A row of {@code schedule}. */
@Entity
@Table(name = "schedule")
class ScheduleEntity extends PanacheEntityBase {
    @Id
    UUID id;

    UUID networkId;
    String name;
    String cron;
    String timeZone;

    @Nullable
    String runRequest;

    @Nullable
    String studyRequest;

    @Enumerated(EnumType.STRING)
    ScheduleState state;

    @Enumerated(EnumType.STRING)
    Overlap overlap;

    int skippedFirings;

    @Nullable
    Instant lastSkippedAt;

    @Nullable
    Instant nextFireAt;

    @Nullable
    Instant lastFiredAt;

    @Nullable
    UUID lastRunId;

    @Nullable
    UUID lastStudyId;

    @Nullable
    String lastFailure;

    String createdBy;
    Instant createdAt;

    static ScheduleEntity require(UUID id, LockModeType lock) {
        ScheduleEntity schedule = findById(id, lock);
        if (schedule == null) {
            throw new NotFoundProblem("There is no schedule " + id + ".");
        }
        return schedule;
    }

    /** Sets the next firing, and the Quartz trigger for it. The last step of a transaction: it takes Quartz's lock. */
    void arm(Instant after, Timekeeper timekeeper) {
        Instant next = state == ScheduleState.ACTIVE
                ? new Timetable(cron, timeZone).next(after).orElse(null)
                : null;
        nextFireAt = next;
        if (next == null) {
            timekeeper.forget("schedule " + id);
        } else {
            timekeeper.at(next, "schedule " + id, FiringJob.class);
        }
    }

    /** Whether a run that this schedule submitted is queued or running. */
    boolean hasOpenRuns() {
        return getSession()
                .createNativeQuery(
                        "select exists (select from run where schedule_id = ?1 and state in ('queued', 'running'))",
                        Boolean.class)
                .setParameter(1, id)
                .getSingleResult();
    }

    Change change(String what) {
        return Change.of("schedule." + what, id).onNetwork(networkId).with("name", name);
    }

    Schedule toSchedule(ScheduleObstacles obstacles) {
        RunRequest run = runRequest == null
                ? null
                : StoredJson.readKnownFields(runRequest, RunRequest.class).orElseGet(() -> RunRequest.of(networkId));
        StudyRequest study = studyRequest == null
                ? null
                : StoredJson.readKnownFields(studyRequest, StudyRequest.class).orElse(null);
        return new Schedule(
                id,
                networkId,
                name,
                cron,
                timeZone,
                run,
                study,
                state,
                nextFireAt,
                lastFiredAt,
                lastRunId,
                lastStudyId,
                lastFailure,
                createdBy,
                createdAt,
                overlap,
                skippedFirings,
                lastSkippedAt,
                obstacles.to(networkId, run, study));
    }
}
