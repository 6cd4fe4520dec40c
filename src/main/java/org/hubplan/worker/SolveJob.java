package org.hubplan.worker;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.hubplan.runs.RunQueue;
import org.jboss.logging.Logger;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/** Redeems a ticket: takes the most urgent run that is due and sees it through, and then the next if that was quick. */
@Singleton
final class SolveJob implements Job {
    private static final Logger LOG = Logger.getLogger(SolveJob.class);

    /** Lets the heap recover and other runs go first. */
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(2);

    private static final int LONGEST_CAUSE = 1000;

    private final Node node;
    private final RunQueue queue;
    private final RunSolver solver;
    private final QueueRepair repair;
    private final WorkerPool pool;
    private final DatabaseRetry retry;
    private final Clock clock;
    private final AtomicInteger busy = new AtomicInteger();

    SolveJob(
            Node node,
            RunQueue queue,
            RunSolver solver,
            QueueRepair repair,
            WorkerPool pool,
            DatabaseRetry retry,
            Clock clock) {
        this.node = node;
        this.queue = queue;
        this.solver = solver;
        this.repair = repair;
        this.pool = pool;
        this.retry = retry;
        this.clock = clock;
    }

    @Override
    public void execute(JobExecutionContext ticket) {
        if (ticket.isRecovering()) {
            retry.call(repair::requeueOrphans);
        }
        AtomicBoolean isCounted = new AtomicBoolean();
        RunQueue.Worker worker = new RunQueue.Worker(
                node.name(),
                ticket.getFireInstanceId(),
                waiting -> node.threadsForOneOf(busy.get() + (isCounted.get() ? 0 : 1) + waiting));
        Turn turn = new Turn(node, queue, pool, retry, worker, () -> Timekeeper.now(clock, ticket));
        Optional<RunQueue.Taken> taken = turn.next();
        if (taken.isPresent()) {
            isCounted.set(true);
            busy.incrementAndGet();
            try {
                // So that all idle workers join in, however many they are.
                retry.call(repair::replaceTickets);
                for (; taken.isPresent(); taken = turn.next()) {
                    solve(taken.get(), turn);
                }
            } finally {
                busy.decrementAndGet();
            }
        }
        if (turn.isOver()) {
            retry.call(repair::replaceTickets);
        }
    }

    private void solve(RunQueue.Taken taken, Turn turn) {
        try {
            solver.solve(taken.claim(), taken.run(), turn);
        } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError fault) {
            LOG.errorf(
                    fault,
                    "Run %s crashed in attempt %d.",
                    taken.run().id(),
                    taken.run().attempt());
            retry.call(() -> queue.crash(taken.claim(), describe(fault), PAUSE_AFTER_FAULT));
        }
    }

    private static String describe(Throwable fault) {
        Throwable root = fault;
        while (root.getCause() != null && !(root instanceof OutOfMemoryError)) {
            root = root.getCause();
        }
        if (root instanceof OutOfMemoryError) {
            return "The worker ran out of memory in a heap of %d MB. Give it more, or have it solve fewer runs at once."
                    .formatted(Runtime.getRuntime().maxMemory() >> 20);
        }
        String text = root.toString().replace('\0', ' ');
        return text.substring(0, Math.min(text.length(), LONGEST_CAUSE));
    }
}
