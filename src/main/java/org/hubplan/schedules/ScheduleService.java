package org.hubplan.schedules;

import io.quarkus.narayana.jta.runtime.TransactionConfiguration;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.runs.Idempotency;
import org.hubplan.runs.RunRequest;
import org.hubplan.runs.StoredJson;
import org.hubplan.runs.Submissions;
import org.hubplan.studies.StudyRequest;
import org.hubplan.studies.StudyService;
import org.hubplan.worker.Timekeeper;
import org.jspecify.annotations.Nullable;

/** Keeps the schedules. */
@ApplicationScoped
@Transactional
public class ScheduleService {
    private final Submissions submissions;
    private final StudyService studies;
    private final Idempotency idempotency;
    private final Firings firings;
    private final ScheduleObstacles obstacles;
    private final Timekeeper timekeeper;
    private final AuditTrail audit;
    private final Actors actors;
    private final Clock clock;

    ScheduleService(
            Submissions submissions,
            StudyService studies,
            Idempotency idempotency,
            Firings firings,
            ScheduleObstacles obstacles,
            Timekeeper timekeeper,
            AuditTrail audit,
            Actors actors,
            Clock clock) {
        this.submissions = submissions;
        this.studies = studies;
        this.idempotency = idempotency;
        this.firings = firings;
        this.obstacles = obstacles;
        this.timekeeper = timekeeper;
        this.audit = audit;
        this.actors = actors;
        this.clock = clock;
    }

    /** Refuses a request that could not be submitted now, so that the fault does not wait for the night. */
    public Schedule create(ScheduleRequest request, @Nullable String idempotencyKey) {
        return get(idempotency.once(idempotencyKey, request, id -> {
            ScheduleEntity schedule = new ScheduleEntity();
            schedule.id = id;
            schedule.state = ScheduleState.ACTIVE;
            schedule.createdBy = actors.current();
            schedule.createdAt = clock.instant();
            define(schedule, request, "created");
            schedule.persist();
        }));
    }

    public Schedule replace(UUID id, ScheduleRequest request) {
        ScheduleEntity schedule = ScheduleEntity.require(id, LockModeType.PESSIMISTIC_WRITE);
        // The new definition is checked, so what was wrong with the old one is past.
        schedule.lastFailure = null;
        define(schedule, request, "updated");
        return schedule.toSchedule(obstacles);
    }

    /** Pauses, resumes or archives a schedule. What it would have fired while not active is not made up. */
    public Schedule setState(UUID id, ScheduleState state) {
        ScheduleEntity schedule = ScheduleEntity.require(id, LockModeType.PESSIMISTIC_WRITE);
        if (schedule.state != state) {
            audit.record(schedule.change(state == ScheduleState.ACTIVE ? "resumed" : state.toString()));
            schedule.state = state;
            schedule.arm(clock.instant(), timekeeper);
        }
        return schedule.toSchedule(obstacles);
    }

    /** Submits the schedule's work at once, also while it is paused. Its next firing stays as it is. */
    @Transactional
    @TransactionConfiguration(timeout = StudyService.LONGEST_WRITE_SECONDS)
    public Schedule runNow(UUID id, @Nullable String idempotencyKey) {
        ScheduleEntity schedule = ScheduleEntity.require(id, LockModeType.PESSIMISTIC_WRITE);
        idempotency.once(idempotencyKey, new RunNow(id), submitted -> {
            if (schedule.state == ScheduleState.ARCHIVED) {
                throw new ConflictProblem("This schedule is archived. Resume it to run it.");
            }
            if (schedule.overlap == Overlap.SKIP && schedule.hasOpenRuns()) {
                throw new ConflictProblem(
                        "This schedule skips while a run of its own has not ended. Wait for that run, or cancel it.");
            }
            firings.submit(schedule, submitted, null);
            schedule.lastFiredAt = clock.instant();
        });
        return schedule.toSchedule(obstacles);
    }

    record RunNow(UUID scheduleId) {}

    /** The active schedules that cannot submit, or whose last firing submitted nothing. */
    public List<Schedule> failing() {
        return listed("state = ?1 order by createdAt desc", ScheduleState.ACTIVE).stream()
                .filter(schedule -> schedule.obstacle() != null || schedule.lastFailure() != null)
                .toList();
    }

    /** Those that have skipped a firing since then, latest first. */
    public List<Schedule> skippedSince(Instant since) {
        return listed("lastSkippedAt >= ?1 order by lastSkippedAt desc", since);
    }

    private List<Schedule> listed(String query, Object value) {
        return ScheduleEntity.<ScheduleEntity>list(query, value).stream()
                .map(schedule -> schedule.toSchedule(obstacles))
                .toList();
    }

    public Schedule get(UUID id) {
        return ScheduleEntity.require(id, LockModeType.NONE).toSchedule(obstacles);
    }

    /** Newest first: either the archived schedules or the others. */
    public Page<Schedule> list(@Nullable UUID networkId, boolean archived, PageQuery page) {
        StringBuilder where = new StringBuilder(archived ? "state = :archived" : "state <> :archived");
        Map<String, Object> values = new HashMap<>(Map.of("archived", ScheduleState.ARCHIVED));
        if (networkId != null) {
            where.append(" and networkId = :network");
            values.put("network", networkId);
        }
        page.after().ifPresent(last -> {
            where.append(" and (createdAt, id) < (:time, :id)");
            values.putAll(Map.of("time", last.instant(0), "id", last.uuid(1)));
        });
        List<ScheduleEntity> rows = ScheduleEntity.find(where + " order by createdAt desc, id desc", values)
                .range(0, page.limit())
                .list();
        return Page.of(rows, page.limit(), schedule -> Cursor.of(schedule.createdAt, schedule.id))
                .map(schedule -> schedule.toSchedule(obstacles));
    }

    private void define(ScheduleEntity schedule, ScheduleRequest request, String what) {
        if (new Timetable(request.cron(), request.timeZone())
                .next(clock.instant())
                .isEmpty()) {
            throw new InvalidInputException("cron", "names no moment in the future");
        }
        RunRequest run = request.run();
        StudyRequest study = request.study();
        if (run != null) {
            check("run", () -> submissions.check(run));
            schedule.networkId = run.networkId();
        } else if (study != null) {
            check("study", () -> studies.check(study));
            schedule.networkId = study.networkId();
        }
        schedule.name = request.name();
        schedule.cron = request.cron().strip();
        schedule.timeZone = request.timeZone();
        schedule.overlap = Objects.requireNonNullElse(request.overlap(), Overlap.QUEUE);
        schedule.runRequest = run == null ? null : StoredJson.write(run);
        schedule.studyRequest = study == null ? null : StoredJson.write(study);
        audit.record(schedule.change(what)
                .with("cron", schedule.cron)
                .with("timeZone", schedule.timeZone)
                .with("overlap", schedule.overlap)
                .with("run", run)
                .with("study", study));
        schedule.arm(clock.instant(), timekeeper);
    }

    private static void check(String field, Runnable check) {
        try {
            check.run();
        } catch (InvalidInputException faults) {
            throw new InvalidInputException(faults.errors().stream()
                    .map(fault -> InputError.inField(
                            fault.field() == null ? field : field + "." + fault.field(), fault.message()))
                    .toList());
        }
    }
}
