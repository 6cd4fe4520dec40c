package org.hubplan.worker;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.hubplan.runs.RunQueue;
import org.hubplan.runs.Tickets;
import org.jboss.logging.Logger;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/** Redeems a ticket: takes the most urgent run that is due, and sees it through. */
@Singleton
final class SolveJob implements Job {
    private static final Logger LOG = Logger.getLogger(SolveJob.class);

    /** Lets the heap recover and other runs go first. */
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(2);

    private static final int LONGEST_CAUSE = 1000;

    private final Node node;
    private final RunQueue queue;
    private final RunSolver solver;
    private final SweepJob sweep;
    private final Patience patience;
    private final Tickets tickets;
    private final Clock clock;
    private final AtomicInteger solving = new AtomicInteger();

    SolveJob(
            Node node,
            RunQueue queue,
            RunSolver solver,
            SweepJob sweep,
            Patience patience,
            Tickets tickets,
            Clock clock) {
        this.node = node;
        this.queue = queue;
        this.solver = solver;
        this.sweep = sweep;
        this.patience = patience;
        this.tickets = tickets;
        this.clock = clock;
    }

    @Override
    public void execute(JobExecutionContext ticket) {
        if (node.isStopping()) {
            QuarkusTransaction.requiringNew().run(() -> tickets.issue(clock.instant()));
            return;
        }
        if (ticket.isRecovering()) {
            patience.persist(sweep::requeueOrphans);
        }
        Instant dueBy = Timekeeper.now(clock, ticket);
        RunQueue.Worker worker = new RunQueue.Worker(
                node.name(), ticket.getFireInstanceId(), waiting -> node.threadsForOneOf(solving.get() + 1 + waiting));
        patience.persist(() -> queue.take(worker, dueBy)).ifPresent(this::solve);
    }

    private void solve(RunQueue.Taken taken) {
        solving.incrementAndGet();
        try {
            solver.solve(taken.claim(), taken.run());
        } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError fault) {
            LOG.errorf(
                    fault,
                    "Run %s crashed in attempt %d.",
                    taken.run().id(),
                    taken.run().attempt());
            patience.persist(() -> queue.crash(taken.claim(), describe(fault), PAUSE_AFTER_FAULT));
        } finally {
            solving.decrementAndGet();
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
