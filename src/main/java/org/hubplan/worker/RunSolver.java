package org.hubplan.worker;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.networks.NetworkService;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.product.MemoryBudget;
import org.hubplan.runs.Claim;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunQueue;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.SolveMemory;
import org.hubplan.runs.SolveReport;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.jboss.logging.Logger;

/** Solves a run that this node has taken, outside any transaction, and stores what comes of it. */
@Singleton
final class RunSolver {
    private static final Logger LOG = Logger.getLogger(RunSolver.class);

    private final Node node;
    private final RunQueue queue;
    private final NetworkService networks;
    private final RunInputs inputs;
    private final RunResults results;
    private final SolveMemory memory;
    private final DatabaseRetry retry;
    private final ScheduledThreadPoolExecutor watchers;

    /** Quick runs on one revision share a look. Not for longer: after a restore, its number may mean other content. */
    private final Cache<RevisionKey, RevisionSummary> revisions =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMillis(500)).build();

    private record RevisionKey(UUID networkId, int revision) {}

    RunSolver(
            Node node,
            RunQueue queue,
            NetworkService networks,
            RunInputs inputs,
            RunResults results,
            SolveMemory memory,
            DatabaseRetry retry) {
        this.node = node;
        this.queue = queue;
        this.networks = networks;
        this.inputs = inputs;
        this.results = results;
        this.memory = memory;
        this.retry = retry;
        // Two for each run, so that a slow checkpoint delays no cancel.
        watchers = new ScheduledThreadPoolExecutor(2 * node.workers(), task -> {
            Thread thread = new Thread(task, "hubplan-watcher");
            thread.setDaemon(true);
            return thread;
        });
        watchers.setRemoveOnCancelPolicy(true);
    }

    void solve(Claim claim, Run run, Turn turn) {
        Result checkpoint = claim.number() == 1
                ? null
                : retry.call(() -> results.checkpoint(run.id())).orElse(null);
        RevisionSummary revision = revisionOf(run);
        Stretch stretch = new Stretch(run, checkpoint);
        // The watch lasts until the result is stored: a worker that falls silent can be passed over by a cancel.
        try (Watch watch = new Watch(claim, stretch, queue, watchers);
                MemoryBudget.Reservation unused =
                        memory.reserve(run, revision, () -> watch.saysStop() || node.isStopping())) {
            SolveRequest request =
                    retry.call(() -> stretch.request(inputs.scenario(run, revision), inputs.startPlans(run)));
            Result result = Solver.solve(request, () -> watch.saysStop() || node.isStopping(), stretch::note);
            watch.endCheckpoints();
            SolveReport findings = stretch.findings(result);
            boolean isCutShort = result.summary().stopReason() == StopReason.CANCELLED;
            // Handing back a run that somebody has cancelled ends it.
            boolean stored =
                    isCutShort ? retry.call(() -> queue.handBack(claim, findings)) : turn.finish(claim, findings);
            if (!stored) {
                LOG.warnf(
                        "Run %s was taken from this worker in attempt %d, so nothing was stored.",
                        run.id(), run.attempt());
            }
        }
    }

    private RevisionSummary revisionOf(Run run) {
        RevisionKey key = new RevisionKey(run.networkId(), run.revision());
        RevisionSummary revision = revisions.getIfPresent(key);
        if (revision == null) {
            revision = retry.call(() -> networks.revision(key.networkId(), key.revision()));
            revisions.put(key, revision);
        }
        return revision;
    }
}
