package org.hubplan.worker;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.hubplan.audit.Actors;
import org.hubplan.runs.Claim;
import org.hubplan.runs.RunQueue;
import org.hubplan.runs.SolveReport;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The runs that one worker takes on one ticket. Quick runs share it, since it costs Quartz three commits. */
final class Turn {
    private static final Logger LOG = Logger.getLogger(Turn.class);

    /** After this long, other jobs get the worker. */
    private static final Duration LENGTH = Duration.ofSeconds(1);

    private final Node node;
    private final RunQueue queue;
    private final WorkerPool pool;
    private final DatabaseRetry retry;
    private final RunQueue.Worker worker;
    private final Supplier<Instant> now;
    private final long endNanos = System.nanoTime() + LENGTH.toNanos();
    private RunQueue.@Nullable Handover handover;
    private boolean isFirst = true;

    /** A try whose answer was lost may have taken a run, which nobody else would free. */
    private boolean mayHoldRun;

    Turn(
            Node node,
            RunQueue queue,
            WorkerPool pool,
            DatabaseRetry retry,
            RunQueue.Worker worker,
            Supplier<Instant> now) {
        this.node = node;
        this.queue = queue;
        this.pool = pool;
        this.retry = retry;
        this.worker = worker;
        this.now = now;
    }

    /** The next run, which must be seen through; none once the queue is empty or the turn is over. */
    Optional<RunQueue.Taken> next() {
        RunQueue.Handover last = handover;
        handover = null;
        if (last != null) {
            return Optional.ofNullable(last.next());
        }
        Optional<RunQueue.Taken> taken = retry.call(this::take);
        mayHoldRun = false;
        isFirst = false;
        return taken;
    }

    boolean isOver() {
        return node.isStopping() || (!isFirst && System.nanoTime() - endNanos >= 0);
    }

    /** Stores a result, while the turn lasts in one commit with the next start. Says whether the claim still held. */
    boolean finish(Claim claim, SolveReport findings) {
        if (!isOver()) {
            mayHoldRun = true;
            try {
                RunQueue.Handover done =
                        Actors.callAs(node.actor(), () -> queue.finishAndTake(claim, findings, worker, now.get()));
                mayHoldRun = false;
                handover = done.stored() ? done : null;
                return done.stored();
            } catch (RuntimeException failure) {
                LOG.debug("The two steps are repeated apart, where a fault is laid to the run that has it.", failure);
            }
        }
        return retry.call(() -> queue.finish(claim, findings));
    }

    private Optional<RunQueue.Taken> take() {
        if (mayHoldRun) {
            Optional<RunQueue.Taken> held = queue.heldBy(worker);
            // A worker that was given up for dead meanwhile would lose a new run at the next sweep.
            if (held.isPresent() || !pool.isFiring(worker.firing())) {
                return held;
            }
        }
        if (isOver()) {
            return Optional.empty();
        }
        mayHoldRun = true;
        return queue.take(worker, now.get());
    }
}
