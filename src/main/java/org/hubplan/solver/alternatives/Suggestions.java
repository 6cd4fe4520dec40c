package org.hubplan.solver.alternatives;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.hubplan.solver.pool.CostedPlan;
import org.jspecify.annotations.Nullable;

/**
 * The sets of sites that wait to be tried, the most promising first. Estimates go by fixed prices, and so err by kind:
 * where capacity is tight, a further site lowers the very prices that made it look good. Each kind of change therefore
 * has its own queue, and is corrected by how far off its last estimates were.
 */
final class Suggestions {
    /** The weight of the latest error. */
    private static final double LEARNING_RATE = 0.3;

    private final Map<Integer, Queue<Suggestion>> queues = new TreeMap<>();
    private final Map<Integer, Double> errors = new HashMap<>();

    /** @param kind that of the exchange that it began with */
    record Suggestion(BitSet sites, CostedPlan from, int kind, double estimate) {}

    void add(Suggestion suggestion) {
        queues.computeIfAbsent(
                        suggestion.kind(),
                        kind -> new PriorityQueue<>(Comparator.comparingDouble(Suggestion::estimate)))
                .add(suggestion);
    }

    /** Null if none is estimated at this cost or less. */
    @Nullable
    Suggestion poll(long mostCost) {
        return queues.values().stream()
                .filter(queue -> !queue.isEmpty() && queue.element().estimate() <= (double) mostCost)
                .min(Comparator.comparingDouble(queue -> corrected(queue.element())))
                .map(Queue::remove)
                .orElse(null);
    }

    void learn(Suggestion tried, double cost) {
        errors.merge(tried.kind(), cost - tried.estimate(), (old, now) -> old + LEARNING_RATE * (now - old));
    }

    private double corrected(Suggestion suggestion) {
        return suggestion.estimate() + errors.getOrDefault(suggestion.kind(), 0.0);
    }
}
