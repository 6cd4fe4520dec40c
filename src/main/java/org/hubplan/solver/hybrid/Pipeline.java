package org.hubplan.solver.hybrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.hubplan.solver.hybrid.bound.Effort;
import org.hubplan.solver.search.Budget;

/**
 * Runs the activities' jobs on all threads, and yet the same way every time. Jobs start and commit in the order of a
 * simulated clock that goes by their declared ticks, so nothing depends on which thread really finishes first. One job
 * more than there are threads is under way, which keeps them busy when the declared ticks are off.
 */
final class Pipeline implements AutoCloseable {
    private static final long SHORTEST_SLICE = 2 * Effort.MILLISECOND;
    private static final long LONGEST_SLICE = 60 * Effort.MILLISECOND;

    private final List<Activity> activities;
    private final Budget budget;
    private final int lanes;
    private final ExecutorService threads;
    private final PriorityQueue<Running> running =
            new PriorityQueue<>(Comparator.comparingLong(Running::due).thenComparingLong(Running::number));

    /** Per activity: the ticks that it was given, each divided by its share at the time. The lowest goes next. */
    private final double[] served;

    private long now;
    private long started;
    private volatile boolean closed;

    private record Running(long due, long number, CompletableFuture<Runnable> outcome, Runnable settle) {}

    Pipeline(List<Activity> activities, int threadCount, Budget budget) {
        this.activities = activities;
        this.budget = budget;
        lanes = threadCount == 1 ? 1 : threadCount + 1;
        served = new double[activities.size()];
        threads = Executors.newFixedThreadPool(threadCount, work -> {
            Thread thread = new Thread(work, "hubplan-solver");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Commits one more job. Returns false if there is none left, or if the budget interrupted it. */
    boolean step() {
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
        next.settle().run();
        commit.run();
        return true;
    }

    private boolean startJob() {
        long slice = Math.max(SHORTEST_SLICE, Math.min(LONGEST_SLICE, now / 15));
        List<Integer> order = new ArrayList<>(IntStream.range(0, served.length).boxed().toList());
        order.sort(Comparator.comparingDouble(index -> served[index]));
        for (int index : order) {
            Job job = activities.get(index).next(slice);
            if (job != null) {
                // Those that had nothing to do save up no claim.
                double level = served[index];
                order.forEach(other -> served[other] = Math.max(served[other], level));
                double share = activities.get(index).share();
                served[index] += (double) job.ticks() / share;
                Effort effort = new Effort(() -> closed || budget.isInterrupted());
                if (org.hubplan.solver.hybrid.bound.Tune.LOG) { Job inner = job; String name = activities.get(index).getClass().getSimpleName(); job = new Job(job.ticks(), e -> { var mx = java.lang.management.ManagementFactory.getThreadMXBean(); long t = mx.getCurrentThreadCpuTime(); Runnable r = inner.work().apply(e); long dt = mx.getCurrentThreadCpuTime() - t; return () -> { long[] s = stats.computeIfAbsent(name, k -> new long[4]); s[0]++; s[1] += inner.ticks(); s[2] += e.spent(); s[3] += dt; r.run(); }; }); }
                Job chosen = job;
                running.add(new Running(
                        now + job.ticks(),
                        started++,
                        CompletableFuture.supplyAsync(() -> chosen.work().apply(effort), threads),
                        () -> { org.hubplan.solver.hybrid.bound.Tune.ticks += effort.spent(); served[index] += (double) (effort.spent() - chosen.ticks()) / share; }));
                return true;
            }
        }
        return false;
    }
    java.util.Map<String, long[]> stats = new java.util.TreeMap<>();

    /** Stops the jobs under way and waits for them, so that no thread outlives the search. */
    @Override
    public void close() {
        closed = true;
        running.forEach(job -> job.outcome().handle((outcome, failure) -> true).join());
        threads.shutdown();
        stats.forEach((k, s) -> System.err.printf("%s jobs %d declared %d ticks %d cpu %d%n", k, s[0], s[1] / 1000000, s[2] / 1000000, s[3] / 1000000));
    }
}
