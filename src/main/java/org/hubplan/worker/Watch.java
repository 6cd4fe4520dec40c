package org.hubplan.worker;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.hubplan.http.Problems;
import org.hubplan.runs.Claim;
import org.hubplan.runs.RunQueue;
import org.hubplan.solver.Progress;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a solve in touch with the database from other threads, so that the solver never waits for it: reads cancels,
 * reports the time spent, and writes checkpoints. Whatever fails here is simply done at a later turn.
 */
final class Watch implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Watch.class);
    private static final long LOOK_MILLISECONDS = 200;
    private static final int LOOKS_PER_REPORT = 5;
    private static final long CHECKPOINT_MILLISECONDS = 1000;

    /** A checkpoint that took a second is followed by this many without one. */
    private static final int REST_PER_EFFORT = 10;

    /** Even with no better plan, the work done and the curve are brought up to date this often. */
    private static final Duration OLDEST_CHECKPOINT = Duration.ofSeconds(30);

    private final Claim claim;
    private final Stretch stretch;
    private final RunQueue queue;
    private final ScheduledFuture<?> looking;
    private final ScheduledFuture<?> checkpointing;
    private volatile boolean stop;
    private long looks;
    private @Nullable Progress saved;
    private long restUntilNanos = System.nanoTime();

    Watch(Claim claim, Stretch stretch, RunQueue queue, ScheduledExecutorService threads) {
        this.claim = claim;
        this.stretch = stretch;
        this.queue = queue;
        looking = threads.scheduleWithFixedDelay(
                () -> tryTo(this::look), LOOK_MILLISECONDS, LOOK_MILLISECONDS, TimeUnit.MILLISECONDS);
        checkpointing = threads.scheduleWithFixedDelay(
                () -> tryTo(this::checkpoint),
                CHECKPOINT_MILLISECONDS / 2,
                CHECKPOINT_MILLISECONDS,
                TimeUnit.MILLISECONDS);
    }

    /** Whether the run has been cancelled, or is no longer this worker's. */
    boolean saysStop() {
        return stop;
    }

    void endCheckpoints() {
        checkpointing.cancel(false);
    }

    @Override
    public void close() {
        endCheckpoints();
        looking.cancel(false);
    }

    private void look() {
        if (queue.order(claim) != RunQueue.Order.GO_ON) {
            stop = true;
        }
        if (++looks % LOOKS_PER_REPORT == 0) {
            queue.report(claim, stretch.seconds());
        }
    }

    private void checkpoint() {
        Progress latest = stretch.latest();
        long start = System.nanoTime();
        if (latest == null || !isNews(latest) || start - restUntilNanos < 0) {
            return;
        }
        queue.checkpoint(claim, stretch.findings(latest.snapshot()));
        saved = latest;
        long end = System.nanoTime();
        restUntilNanos = end + Math.min(REST_PER_EFFORT * (end - start), OLDEST_CHECKPOINT.toNanos());
    }

    private boolean isNews(Progress latest) {
        return saved == null
                || latest.planVersion() != saved.planVersion()
                || !Objects.equals(latest.lowerBound(), saved.lowerBound())
                || latest.elapsedSeconds() - saved.elapsedSeconds() > OLDEST_CHECKPOINT.toSeconds();
    }

    /** A periodic task that throws is never run again. */
    private void tryTo(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (!Problems.isDatabaseAway(failure)) {
                LOG.warnf(failure, "The progress of run %s could not be stored.", claim.runId());
            }
        }
    }
}
