package org.hubplan.replay;

import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.hubplan.http.Problem;
import org.hubplan.product.MemoryBudget;
import org.hubplan.replay.ReplayQueue.Claim;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunResults;
import org.hubplan.runs.RunService;
import org.hubplan.runs.SolveMemory;
import org.hubplan.solver.SolveRequest;
import org.hubplan.worker.DatabaseRetry;
import org.hubplan.worker.Node;
import org.jboss.logging.Logger;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/** Performs one replay on a worker's thread, outside any transaction. */
@Singleton
final class ReplayJob implements Job {
    static final String REPLAY_ID = "replayId";

    private static final Logger LOG = Logger.getLogger(ReplayJob.class);
    private static final long LOOK_MILLISECONDS = 500;

    private final ReplayQueue queue;
    private final RunService runs;
    private final RunInputs inputs;
    private final RunResults results;
    private final Node node;
    private final SolveMemory memory;
    private final DatabaseRetry retry;
    private final ScheduledExecutorService timer;

    ReplayJob(
            ReplayQueue queue,
            RunService runs,
            RunInputs inputs,
            RunResults results,
            Node node,
            SolveMemory memory,
            DatabaseRetry retry,
            ScheduledExecutorService timer) {
        this.queue = queue;
        this.runs = runs;
        this.inputs = inputs;
        this.results = results;
        this.node = node;
        this.memory = memory;
        this.retry = retry;
        this.timer = timer;
    }

    @Override
    public void execute(JobExecutionContext context) {
        UUID id = UUID.fromString(context.getMergedJobDataMap().getString(REPLAY_ID));
        retry.call(() -> queue.take(id)).ifPresent(this::perform);
    }

    private void perform(Claim claim) {
        AtomicBoolean lapsed = new AtomicBoolean();
        ScheduledFuture<?> watch = timer.scheduleWithFixedDelay(
                () -> lapsed.set(hasLapsed(claim)), LOOK_MILLISECONDS, LOOK_MILLISECONDS, TimeUnit.MILLISECONDS);
        BooleanSupplier stop = () -> lapsed.get() || node.isStopping();
        try (MemoryBudget.Reservation unused =
                retry.call(() -> memory.reserveForReplay(runs.get(claim.runId()), stop))) {
            Optional<ReplayReport> report =
                    retry.call(() -> load(claim.runId())).perform(stop);
            retry.call(() -> report.isPresent() ? queue.finish(claim, report.get()) : queue.handBack(claim));
        } catch (RuntimeException | VirtualMachineError | AssertionError fault) {
            LOG.errorf(fault, "Replay %s failed.", claim.replayId());
            String cause = fault instanceof Problem ? String.valueOf(fault.getMessage()) : fault.toString();
            retry.call(() -> queue.fail(claim, cause.replace('\0', ' ')));
        } finally {
            watch.cancel(false);
        }
    }

    private Repetition load(UUID runId) {
        Run run = runs.get(runId);
        return new Repetition(
                new SolveRequest(inputs.scenario(run), run.solver(), run.alternatives(), inputs.startPlans(run)),
                results.result(runId),
                run.resumed());
    }

    /** While the database cannot tell, the replay goes on. */
    private boolean hasLapsed(Claim claim) {
        try {
            return !queue.holds(claim);
        } catch (RuntimeException failure) {
            LOG.debugf(failure, "Replay %s could not look for a cancel.", claim.replayId());
            return false;
        }
    }
}
