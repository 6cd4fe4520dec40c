package org.hubplan.runs;

import io.quarkus.narayana.jta.runtime.TransactionConfiguration;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.PreparedStatement;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.hibernate.Session;
import org.hubplan.audit.AuditTrail;
import org.hubplan.http.Problem;
import org.hubplan.product.Product;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/**
 * What workers do to runs. Every write names its claim, and does nothing once that has lapsed. So a worker that was
 * given up for dead overwrites nothing, and a write whose answer was lost can be sent again.
 */
@ApplicationScoped
@Transactional
public class RunQueue {
    /** A result can hold hundreds of megabytes of plans. */
    static final int LONGEST_WRITE_SECONDS = 600;

    private static final String DUE = "from run where state = 'queued' and (due_at is null or due_at <= ?1)";
    private static final String IN_ORDER = " order by priority desc, created_at, id";
    private static final String FIRST = IN_ORDER + " limit 1";

    /** What a worker should do with the run that it holds. */
    public enum Order {
        GO_ON,
        CANCEL,
        /** The claim has lapsed. */
        ABANDON
    }

    /** A run that a worker has just taken. */
    public record Taken(Claim claim, Run run) {}

    /** Whether a result was stored, and the run that its worker has taken next. */
    public record Handover(boolean stored, @Nullable Taken next) {}

    /**
     * Who comes to the queue.
     *
     * @param firing the id under which Quartz keeps the worker's job
     * @param threads the threads for a run that names none, given how many other runs are waiting
     */
    public record Worker(String node, String firing, IntUnaryOperator threads) {}

    private final Session session;
    private final Transitions transitions;
    private final Tickets tickets;
    private final AuditTrail audit;
    private final int crashLimit;

    RunQueue(
            Session session,
            Transitions transitions,
            Tickets tickets,
            AuditTrail audit,
            @ConfigProperty(name = "hubplan.crash-limit") int crashLimit) {
        this.session = session;
        this.transitions = transitions;
        this.tickets = tickets;
        this.audit = audit;
        this.crashLimit = crashLimit;
    }

    /** Takes the run of the highest priority, and of those the oldest, that is due by then. */
    public Optional<Taken> take(Worker worker, Instant dueBy) {
        return session.createNativeQuery("select * " + DUE + FIRST + " for no key update skip locked", RunEntity.class)
                .setParameter(1, dueBy)
                .uniqueResultOptional()
                .filter(run -> isReadableElseFail(run, worker))
                .map(run -> start(run, worker, dueBy));
    }

    /** The run that is due by then and should be taken next. */
    public Optional<UUID> firstInLine(Instant dueBy) {
        return session.createNativeQuery("select id " + DUE + FIRST, UUID.class)
                .setParameter(1, dueBy)
                .uniqueResultOptional();
    }

    /** A request that cannot be read whole is never solved, and must not stay at the head of the queue. */
    private boolean isReadableElseFail(RunEntity run, Worker worker) {
        try {
            run.checkReadable();
            return true;
        } catch (Problem unreadable) {
            String cause = String.valueOf(unreadable.getMessage());
            open(run, worker);
            session.flush();
            AttemptEntity.close(run, Attempt.Ending.CRASHED, cause, transitions.now());
            transitions.fail(run, cause);
            tickets.issue(transitions.now());
            return false;
        }
    }

    /** The run that this worker has taken and not yet given up. */
    public Optional<Taken> heldBy(Worker worker) {
        return RunEntity.<RunEntity>find("state = ?1 and firing = ?2", RunState.RUNNING, worker.firing())
                .firstResultOptional()
                .map(run -> new Taken(new Claim(run.id, run.claim), run.toRun()));
    }

    private Taken start(RunEntity run, Worker worker, Instant dueBy) {
        SolverSettings settings = StoredJson.read(run.solver, SolverSettings.class);
        Integer threads = settings.threads();
        if (threads == null && settings.workLimit() != null) {
            // A work limit asks for the same plans each time, so what else is in the queue must not matter.
            threads = run.threads != null ? run.threads : settings.resolved().threads();
        } else if (threads == null) {
            threads = shareOfThreads(worker, dueBy);
        }
        open(run, worker);
        run.threads = threads;
        return new Taken(new Claim(run.id, run.claim), run.toRun());
    }

    /** Those who wait are counted only where their number matters, which on a busy node it does not. */
    private int shareOfThreads(Worker worker, Instant dueBy) {
        int cores = Runtime.getRuntime().availableProcessors();
        int alone = worker.threads().applyAsInt(0);
        return alone == worker.threads().applyAsInt(cores - 1)
                ? alone
                : worker.threads().applyAsInt(countDue(dueBy, cores) - 1);
    }

    private void open(RunEntity run, Worker worker) {
        run.start(transitions.now(), worker.firing(), !AttemptEntity.wasHandedBack(run));
        run.productVersion = Product.version();
        AttemptEntity.open(run, worker.node(), transitions.now());
        audit.record(run.change("started").with("attempt", run.attempt));
    }

    /** How many runs wait for a worker by then, counted no further than {@code most}. */
    public int countDue(Instant dueBy, int most) {
        // In the queue's order, or PostgreSQL may look for them by a scan through all runs that have ended.
        // As an Object, since Hibernate caches a new plan for each call with a number's class, and searches them all.
        Object count = session.createNativeQuery(
                        "select count(*) from (select 1 " + DUE + IN_ORDER + " limit ?2) due", Object.class)
                .setParameter(1, dueBy)
                .setParameter(2, most)
                .getSingleResult();
        return ((Number) count).intValue();
    }

    public Order order(Claim claim) {
        return session.createSelectionQuery(
                        "select cancelRequested from RunEntity where id = ?1 and claim = ?2 and state = ?3",
                        Boolean.class)
                .setParameter(1, claim.runId())
                .setParameter(2, claim.number())
                .setParameter(3, RunState.RUNNING)
                .uniqueResultOptional()
                .map(cancelRequested -> cancelRequested ? Order.CANCEL : Order.GO_ON)
                .orElse(Order.ABANDON);
    }

    /** Notes that the worker is alive, and how much of the run's time is spent, unless somebody is writing to the run. */
    public void report(Claim claim, double solveSeconds) {
        session.createNativeMutationQuery("""
                        update run set reported_at = ?1, solve_seconds = ?2
                        where id = (select id from run where id = ?3 and claim = ?4 and state = 'running'
                                    for no key update skip locked)""")
                .setParameter(1, transitions.now())
                .setParameter(2, solveSeconds)
                .setParameter(3, claim.runId())
                .setParameter(4, claim.number())
                .executeUpdate();
    }

    /** @return whether the claim still held; likewise for the methods that follow */
    @Transactional
    @TransactionConfiguration(timeout = LONGEST_WRITE_SECONDS)
    public boolean checkpoint(Claim claim, SolveReport findings) {
        return write(claim, findings, run -> {
            saveCheckpoint(run, findings);
            session.flush();
            // No report got through meanwhile.
            run.reportedAt = transitions.now();
        });
    }

    /** Stores the result together with the run's end. */
    @Transactional
    @TransactionConfiguration(timeout = LONGEST_WRITE_SECONDS)
    public boolean finish(Claim claim, SolveReport findings) {
        return write(claim, findings, run -> transitions.finish(run, findings.result()));
    }

    /** {@link #finish} and {@link #take} in one commit. A worker whose claim has lapsed takes nothing. */
    @Transactional
    @TransactionConfiguration(timeout = LONGEST_WRITE_SECONDS)
    public Handover finishAndTake(Claim claim, SolveReport findings, Worker worker, Instant dueBy) {
        // All that follows goes by key. A session that once priced a query's plan too high would plan it anew for good.
        session.doWork(connection -> {
            try (PreparedStatement setting =
                    connection.prepareStatement("set local plan_cache_mode = force_generic_plan")) {
                setting.execute();
            }
        });
        boolean stored = write(claim, findings, run -> transitions.finish(run, findings.result()));
        // Or each flush would look through the ended run and its plans.
        session.flush();
        session.clear();
        return new Handover(stored, stored ? take(worker, dueBy).orElse(null) : null);
    }

    /** Puts the run back in the queue, where it goes on with the same attempt. */
    @Transactional
    @TransactionConfiguration(timeout = LONGEST_WRITE_SECONDS)
    public boolean handBack(Claim claim, SolveReport findings) {
        return write(claim, findings, run -> {
            if (run.cancelRequested) {
                transitions.finish(run, findings.result());
            } else {
                saveCheckpoint(run, findings);
                AttemptEntity.close(run, Attempt.Ending.HANDED_BACK, null, transitions.now());
                transitions.requeue(
                        run, Duration.ZERO, run.change("requeued").with("cause", "Its worker was shut down."));
            }
        });
    }

    /**
     * Ends the attempt. The run goes back to the queue, or fails once it has crashed too often.
     *
     * @param pause before the next attempt
     */
    public boolean crash(Claim claim, String cause, Duration pause) {
        Optional<RunEntity> held = RunEntity.heldBy(claim);
        held.ifPresent(run -> {
            AttemptEntity.close(run, Attempt.Ending.CRASHED, cause, transitions.now());
            run.crashes++;
            if (run.cancelRequested) {
                transitions.cancel(run);
            } else if (run.crashes >= crashLimit) {
                transitions.fail(run, "%s (crash %d of %d)".formatted(cause, run.crashes, crashLimit));
            } else {
                transitions.requeue(run, pause, run.change("requeued").with("cause", cause));
            }
        });
        return held.isPresent();
    }

    private static boolean write(Claim claim, SolveReport findings, Consumer<RunEntity> step) {
        Optional<RunEntity> held = RunEntity.heldBy(claim);
        held.ifPresent(run -> {
            ProgressEntity.append(run, findings.curve());
            run.resumed = findings.resumed();
            step.accept(run);
        });
        return held.isPresent();
    }

    private static void saveCheckpoint(RunEntity run, SolveReport findings) {
        CheckpointEntity.save(run.id, findings.result());
        double reported = run.solveSeconds;
        run.show(findings.result());
        // The solver may have found these plans long before the last report.
        run.solveSeconds = Math.max(reported, run.solveSeconds);
    }
}
