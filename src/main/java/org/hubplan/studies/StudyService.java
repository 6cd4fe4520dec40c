package org.hubplan.studies;

import io.quarkus.narayana.jta.runtime.TransactionConfiguration;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.Cursor;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.result.Figures;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.Idempotency;
import org.hubplan.runs.Origin;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunHistory;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.runs.StoredJson;
import org.hubplan.runs.Submissions;
import org.jspecify.annotations.Nullable;

/** Submits, follows, compares and cancels studies. */
@ApplicationScoped
@Transactional
public class StudyService {
    /** Room for the largest study on a busy machine. */
    public static final int LONGEST_WRITE_SECONDS = 600;

    private final NetworkService networks;
    private final Submissions submissions;
    private final Idempotency idempotency;
    private final RunService runs;
    private final RunHistory history;
    private final RunResults results;
    private final AuditTrail audit;
    private final StudyContent content;
    private final Actors actors;
    private final Clock clock;

    StudyService(
            NetworkService networks,
            Submissions submissions,
            Idempotency idempotency,
            RunService runs,
            RunHistory history,
            RunResults results,
            AuditTrail audit,
            StudyContent content,
            Actors actors,
            Clock clock) {
        this.networks = networks;
        this.submissions = submissions;
        this.idempotency = idempotency;
        this.runs = runs;
        this.history = history;
        this.results = results;
        this.audit = audit;
        this.content = content;
        this.actors = actors;
        this.clock = clock;
    }

    /** Queues all of the study's runs, or none. */
    @Transactional
    @TransactionConfiguration(timeout = LONGEST_WRITE_SECONDS)
    public Study submit(StudyRequest request, @Nullable String idempotencyKey) {
        return get(idempotency.once(idempotencyKey, request, id -> enqueue(id, request, null)));
    }

    /** Stores the study and its runs in the caller's transaction. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void enqueue(UUID id, StudyRequest request, @Nullable UUID scheduleId) {
        StudyEntity study = new StudyEntity();
        study.id = id;
        study.networkId = request.networkId();
        study.revision = revision(request);
        study.name = request.name();
        study.request = StoredJson.write(request);
        study.scheduleId = scheduleId;
        study.submittedBy = actors.current();
        study.createdAt = clock.instant();
        study.persist();
        audit.record(study.change("submitted").with("revision", study.revision).covering(content));
        forEachRun(
                request,
                study.revision,
                cell -> submissions.enqueue(
                        UUID.randomUUID(), cell.request(), new Origin(scheduleId, id, cell.scenario())));
    }

    /** Throws whatever {@link #enqueue} would, and stores nothing. */
    public void check(StudyRequest request) {
        forEachRun(request, revision(request), cell -> submissions.check(cell.request()));
    }

    public Study get(UUID id) {
        return describe(StudyEntity.require(id));
    }

    /** Newest first. */
    public Page<Study> search(@Nullable UUID networkId, PageQuery page) {
        StringBuilder where = new StringBuilder("1 = 1");
        Map<String, Object> values = new HashMap<>();
        if (networkId != null) {
            where.append(" and networkId = :network");
            values.put("network", networkId);
        }
        page.after().ifPresent(last -> {
            where.append(" and (createdAt, id) < (:time, :id)");
            values.putAll(Map.of("time", last.instant(0), "id", last.uuid(1)));
        });
        List<StudyEntity> rows = StudyEntity.find(where + " order by createdAt desc, id desc", values)
                .range(0, page.limit())
                .list();
        return Page.of(rows, page.limit(), study -> Cursor.of(study.createdAt, study.id))
                .map(this::describe);
    }

    /** A row for each run, by scenario, then config, then seed. */
    public List<ComparisonRow> comparison(UUID id) {
        List<Run> ofStudy = history.ofStudy(StudyEntity.require(id).id);
        Map<UUID, Figures> best = results.bestOfStudy(id);
        return ofStudy.stream()
                .map(run -> ComparisonRow.of(run, best.get(run.id())))
                .toList();
    }

    /** Cancels every run that has not ended. Each keeps what it has found. */
    @Transactional
    @TransactionConfiguration(timeout = LONGEST_WRITE_SECONDS)
    public Study cancel(UUID id) {
        StudyEntity study = StudyEntity.require(id);
        int cancelled = runs.cancelStudy(id);
        if (cancelled > 0) {
            audit.record(study.change("cancelled").with("runs", cancelled));
        }
        return describe(study);
    }

    private int revision(StudyRequest request) {
        return networks.revisionForNewWork(request.networkId(), request.revision())
                .revision();
    }

    private void forEachRun(StudyRequest request, int revision, Consumer<StudyDesign.Cell> step) {
        for (StudyDesign.Cell cell : StudyDesign.cells(
                request,
                revision,
                () -> networks.load(request.networkId(), revision).concentrators())) {
            try {
                step.accept(cell);
            } catch (InvalidInputException faults) {
                throw cell.inStudyTerms(faults);
            }
        }
    }

    private Study describe(StudyEntity study) {
        StudyProgress progress = StudyProgress.of(history.statesOfStudy(study.id), study.runsWithPlan());
        return new Study(
                study.id,
                study.networkId,
                study.revision,
                study.name,
                progress.state(),
                progress,
                StoredJson.read(study.request, StudyRequest.class),
                study.scheduleId,
                study.submittedBy,
                study.createdAt);
    }
}
