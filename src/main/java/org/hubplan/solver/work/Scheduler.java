package org.hubplan.solver.work;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/**
 * Runs the activities' jobs on all threads, and yet the same way every time. Jobs start and commit in the order of a
 * simulated clock that goes by their declared ticks, so nothing depends on which thread really finishes first. One job
 * more than there are threads is under way, which keeps them busy when the declared ticks are off.
 */
public final class Scheduler implements AutoCloseable {
    private static final SliceParameters TUNING = SliceParameters.DEFAULT;

    private final List<Claim> claims = new ArrayList<>();
    private final Budget budget;
    private final int lanes;

    /** Each job copies a plan, which must stay a small part of it. */
    private final long shortestSlice;

    private final ExecutorService threads;
    private final PriorityQueue<Running> running =
            new PriorityQueue<>(Comparator.comparingLong(Running::due).thenComparingLong(Running::number));

    private long now;
    private long started;
    private long spent;
    private volatile boolean closed;

    private static final class Claim {
        final Activity activity;
        final double weight;

        /** The ticks that it was given, each divided by its share at the time. The lowest goes next. */
        double served;

        int underWay;

        Claim(Activity activity, double weight) {
            this.activity = activity;
            this.weight = weight;
        }
    }

    private record Running(long due, long number, CompletableFuture<Runnable> outcome) {}

    public Scheduler(List<Activity> activities, int terminals, int threadCount, Budget budget) {
        shortestSlice = Math.max(TUNING.shortestSlice(), TUNING.sliceTicksPerTerminal() * terminals);
        activities.forEach(activity -> add(activity, 1));
        this.budget = budget;
        lanes = threadCount == 1 ? 1 : threadCount + 1;

        threads = Executors.newFixedThreadPool(threadCount, ParallelLoop::newThread);
    }

    /** @param weight a factor on the activity's own share; at 0 it is left out */
    public void add(Activity activity, double weight) {
        if (weight > 0) {
            claims.add(new Claim(activity, weight));
        }
    }

    /** Commits one more job. Returns false if there is none left, or if the budget interrupted it. */
    public boolean step() {
        boolean more = true;
        while (more && running.size() < lanes) {
            more = startJob();
        }
        Running next = running.peek();
        if (next == null) {
            return false;
        }
        Runnable commit;
        try {
            commit = next.outcome().join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Effort.Interrupted) {
                return false;
            }
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure;
        }
        now = running.remove().due();
        commit.run();
        return true;
    }

    /** The ticks of all committed jobs. */
    public long spent() {
        return spent;
    }

    private boolean startJob() {
        long slice = Math.max(shortestSlice, Math.min(TUNING.longestSlice(), now / TUNING.slicesSoFar()));
        List<Claim> order = claims.stream()
                .sorted(Comparator.comparingDouble(claim -> claim.served))
                .toList();
        boolean isSpareLane = lanes > 1 && running.size() == lanes - 1;
        for (Claim claim : order) {
            Job job = claim.activity.next(slice);
            if (job == null && isSpareLane && claim.underWay > 0) {
                // It has the best claim and will soon go on, which a job in the spare lane would hold up.
                return false;
            }
            if (job != null) {
                // Those that had nothing to do save up no claim.
                double level = claim.served;
                claims.forEach(other ->
                        other.served = Math.max(other.served, other.underWay > 0 ? level - (double) slice : level));
                launch(job, claim);
                return true;
            }
        }
        return false;
    }

    /** The activity is charged the declared ticks at once, and the difference from the real ones on commit. */
    private void launch(Job job, Claim claim) {
        double share = claim.weight * claim.activity.share();
        claim.served += (double) job.ticks() / share;
        claim.underWay++;
        Effort effort = new Effort(() -> closed || budget.isInterrupted());
        Supplier<Runnable> work = () -> {
            Runnable commit = job.work().apply(effort);
            return () -> {
                claim.served += (double) (effort.spent() - job.ticks()) / share;
                spent += effort.spent();
                claim.underWay--;
                commit.run();
            };
        };
        running.add(new Running(now + job.ticks(), started++, CompletableFuture.supplyAsync(work, threads)));
    }

    /** Stops the jobs under way and waits for them, so that no thread outlives the search. */
    @Override
    public void close() {
        closed = true;
        running.forEach(job -> job.outcome().handle((outcome, failure) -> true).join());
        threads.shutdown();
    }
}
