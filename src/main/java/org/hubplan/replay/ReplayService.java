package org.hubplan.replay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.hubplan.audit.Actors;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.ConflictProblem;
import org.hubplan.http.Cursor;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.runs.RunState;

/** Asks for replays and follows them. A replay takes as long as its run did, so it is queued for a worker. */
@ApplicationScoped
@Transactional
public class ReplayService {
    private final ReplayQueue queue;
    private final RunService runs;
    private final RunResults results;
    private final AuditTrail audit;
    private final Actors actors;
    private final Clock clock;

    ReplayService(
            ReplayQueue queue, RunService runs, RunResults results, AuditTrail audit, Actors actors, Clock clock) {
        this.queue = queue;
        this.runs = runs;
        this.results = results;
        this.audit = audit;
        this.actors = actors;
        this.clock = clock;
    }

    /** Queues a replay of a run that has a result, or returns the one that is already under way. */
    public Replay request(UUID runId) {
        results.summary(runId);
        // Two who ask at once take turns, and the second finds the first's replay.
        ReplayEntity.getSession()
                .createNativeQuery("select 1 from run_result where run_id = ?1 for no key update", Integer.class)
                .setParameter(1, runId)
                .getSingleResult();
        return ReplayEntity.<ReplayEntity>find("runId = ?1 and finishedAt is null", runId)
                .firstResultOptional()
                .orElseGet(() -> enqueue(runId))
                .toReplay();
    }

    public Replay get(UUID id) {
        return ReplayEntity.require(id, LockModeType.NONE).toReplay();
    }

    /** Newest first. */
    public Page<Replay> ofRun(UUID runId, PageQuery page) {
        runs.get(runId);
        String order = " order by requestedAt desc, id desc";
        List<ReplayEntity> rows = page.after()
                .map(cursor -> ReplayEntity.<ReplayEntity>find(
                        "runId = ?1 and (requestedAt, id) < (?2, ?3)" + order,
                        runId,
                        cursor.instant(0),
                        cursor.uuid(1)))
                .orElseGet(() -> ReplayEntity.find("runId = ?1" + order, runId))
                .range(0, page.limit())
                .list();
        return Page.of(rows, page.limit(), row -> Cursor.of(row.requestedAt, row.id))
                .map(ReplayEntity::toReplay);
    }

    /** Its worker is free again within a second. */
    public Replay cancel(UUID id) {
        ReplayEntity replay = ReplayEntity.require(id, LockModeType.PESSIMISTIC_WRITE);
        if (!replay.state.hasEnded()) {
            queue.end(replay, RunState.CANCELLED, "cancelled");
        } else if (replay.state != RunState.CANCELLED) {
            throw new ConflictProblem("Replay %s cannot be cancelled: it has already %s.".formatted(id, replay.state));
        }
        return replay.toReplay();
    }

    private ReplayEntity enqueue(UUID runId) {
        ReplayEntity replay = new ReplayEntity();
        replay.id = UUID.randomUUID();
        replay.runId = runId;
        replay.state = RunState.QUEUED;
        replay.requestedBy = actors.current();
        replay.requestedAt = clock.instant();
        replay.persist();
        queue.callWorker(replay.id);
        audit.record(queue.change(replay, "requested"));
        return replay;
    }
}
