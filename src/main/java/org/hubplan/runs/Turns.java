package org.hubplan.runs;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Plays a queue through as the workers would take it. Times are seconds from now. */
public final class Turns {
    private Turns() {}

    /** @param running whether it holds a worker already */
    public record Job(boolean running, int priority, double dueIn, double seconds) {}

    /**
     * @param jobs oldest first
     * @return when each job ends
     */
    public static double[] ends(List<Job> jobs, int workers) {
        double[] ends = new double[jobs.size()];
        Queue<Double> freeAt = new PriorityQueue<>();
        Queue<Integer> later = new PriorityQueue<>(
                Comparator.comparingDouble(index -> jobs.get(index).dueIn()));
        Queue<Integer> due = new PriorityQueue<>(
                Comparator.<Integer>comparingInt(index -> -jobs.get(index).priority())
                        .thenComparing(Comparator.naturalOrder()));
        for (int index = 0; index < jobs.size(); index++) {
            if (jobs.get(index).running()) {
                ends[index] = jobs.get(index).seconds();
                freeAt.add(ends[index]);
            } else {
                later.add(index);
            }
        }
        while (freeAt.size() < Math.max(1, workers)) {
            freeAt.add(0.0);
        }
        double now = 0;
        while (!due.isEmpty() || !later.isEmpty()) {
            now = Math.max(now, freeAt.remove());
            if (due.isEmpty()) {
                now = Math.max(now, jobs.get(later.element()).dueIn());
            }
            while (!later.isEmpty() && jobs.get(later.element()).dueIn() <= now) {
                due.add(later.remove());
            }
            int next = due.remove();
            ends[next] = now + jobs.get(next).seconds();
            freeAt.add(ends[next]);
        }
        return ends;
    }
}
