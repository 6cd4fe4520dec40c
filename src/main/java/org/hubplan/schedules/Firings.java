package org.hubplan.schedules;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.Problems;
import org.hubplan.runs.Origin;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.StoredJson;
import org.hubplan.runs.Submissions;
import org.hubplan.studies.StudyRequest;
import org.hubplan.studies.StudyService;
import org.hubplan.worker.Timekeeper;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Fires schedules. A submission commits together with the move to the next firing, under the schedule's lock. So each
 * firing happens once, however many nodes try, and all that were missed come to one.
 */
@ApplicationScoped
class Firings {
    private static final Logger LOG = Logger.getLogger(Firings.class);
    private static final String DUE = "next_fire_at <= ?1 ";

    private final Submissions submissions;
    private final StudyService studies;
    private final Timekeeper timekeeper;
    private final AuditTrail audit;

    Firings(Submissions submissions, StudyService studies, Timekeeper timekeeper, AuditTrail audit) {
        this.submissions = submissions;
        this.studies = studies;
        this.timekeeper = timekeeper;
        this.audit = audit;
    }

    void fireDue(Instant now) {
        List<ScheduleEntity> due = QuarkusTransaction.requiringNew()
                .call(() -> ScheduleEntity.getSession()
                        .createNativeQuery(
                                "select * from schedule where " + DUE + " order by next_fire_at", ScheduleEntity.class)
                        .setParameter(1, now)
                        .getResultList());
        for (ScheduleEntity schedule : due) {
            Actors.runAs("schedule:" + schedule.name, () -> fire(schedule.id, now));
        }
    }

    private void fire(UUID id, Instant now) {
        try {
            ifStillDue(id, now, schedule -> {
                if (schedule.overlap == Overlap.SKIP && schedule.hasOpenRuns()) {
                    skip(schedule, now);
                } else {
                    submit(schedule, UUID.randomUUID(), schedule.nextFireAt);
                    schedule.lastFiredAt = now;
                }
            });
        } catch (RuntimeException failure) {
            if (Problems.isDatabaseAway(failure)) {
                throw failure;
            }
            // The network may have been archived, or have lost a site that the rules name.
            String why = Problems.describe(failure).detail();
            LOG.warnf("Schedule %s submitted nothing. Its lastFailure says why.", id);
            ifStillDue(id, now, schedule -> {
                schedule.lastFailure = why;
                schedule.lastFiredAt = now;
                audit.record(schedule.change("failed").with("failure", why));
            });
        }
    }

    /** A schedule that is locked is being fired or changed. If that comes to nothing, the next sweep finds it. */
    private void ifStillDue(UUID id, Instant now, Consumer<ScheduleEntity> firing) {
        QuarkusTransaction.requiringNew()
                .timeout(StudyService.LONGEST_WRITE_SECONDS)
                .run(() -> ScheduleEntity.getSession()
                        .createNativeQuery(
                                "select * from schedule where " + DUE + " and id = ?2 for no key update skip locked",
                                ScheduleEntity.class)
                        .setParameter(1, now)
                        .setParameter(2, id)
                        .uniqueResultOptional()
                        .ifPresent(schedule -> {
                            firing.accept(schedule);
                            schedule.arm(now, timekeeper);
                        }));
    }

    private void skip(ScheduleEntity schedule, Instant now) {
        schedule.skippedFirings++;
        schedule.lastSkippedAt = now;
        audit.record(schedule.change("skipped")
                .with("dueAt", schedule.nextFireAt)
                .with("runId", schedule.lastRunId)
                .with("studyId", schedule.lastStudyId));
    }

    /** @param dueAt null where a person fires the schedule */
    void submit(ScheduleEntity row, UUID submitted, @Nullable Instant dueAt) {
        RunRequest run = row.runRequest == null ? null : StoredJson.read(row.runRequest, RunRequest.class);
        if (run != null) {
            submissions.enqueue(
                    submitted, run.name() == null ? run.named(row.name) : run, new Origin(row.id, null, null));
        } else {
            StudyRequest study = StoredJson.read(Objects.requireNonNull(row.studyRequest), StudyRequest.class);
            studies.enqueue(submitted, study.name() == null ? study.named(row.name) : study, row.id);
        }
        row.lastRunId = run != null ? submitted : null;
        row.lastStudyId = run != null ? null : submitted;
        row.lastFailure = null;
        audit.record(row.change("fired")
                .with("dueAt", dueAt)
                .with("runId", row.lastRunId)
                .with("studyId", row.lastStudyId));
    }
}
