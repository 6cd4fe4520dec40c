package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.ParetoFront;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;

/** What is known of cost against one figure: the plans found, the bounds proved, and the probes at work on its levels. */
final class Levels implements AutoCloseable {
    final Figure figure;
    final ParetoFront front;

    private final VariantSolver variants;
    private final long mostLiving;

    /** No plan at or under a level costs less than its entry. As the level rises, the entries fall. */
    private final NavigableMap<Long, Long> bounds = new TreeMap<>();

    private final NavigableMap<Long, Living> living = new TreeMap<>();

    /** The levels whose probe has done all that it can. */
    private final Set<Long> exhausted = new HashSet<>();

    private long turns;
    private long version;

    /** @param widest the highest level of which its bounds hold */
    private record Living(Probe probe, long widest, long lastTurn) {}

    /** @param mostLiving probes that keep their state between turns */
    Levels(VariantSolver variants, Figure figure, PoolSpec spec, long mostLiving) {
        this.variants = variants;
        this.figure = figure;
        this.mostLiving = mostLiving;
        front = new ParetoFront(variants.problem, figure, spec);
    }

    void offer(CostedPlan plan) {
        version += front.offer(plan) ? 1 : 0;
    }

    /** Rises with every change of plans or bounds. */
    long version() {
        return version;
    }

    /** No plan at or under this level costs less. */
    long leastCostAt(long level) {
        Map.Entry<Long, Long> entry = bounds.ceilingEntry(level);
        return level < 0 ? Probe.NO_PLAN : entry == null ? 0 : entry.getValue();
    }

    void raiseBound(long level, long leastCost) {
        if (leastCost > leastCostAt(level)) {
            bounds.headMap(level, true).values().removeIf(lower -> lower <= leastCost);
            bounds.put(level, leastCost);
            version++;
        }
    }

    /** Whether the cheapest plan at or under this level is known, or none there is cheap enough. */
    boolean isSettledAt(long level) {
        ParetoFront.Point point = front.at(level);
        return leastCostAt(level) >= (point == null ? front.mostCost() + 1 : point.cost());
    }

    /** The highest level at which no plan is cheap enough; -1 if none is known. */
    long ruledOut() {
        long mostCost = front.mostCost();
        return bounds.entrySet().stream()
                .filter(entry -> entry.getValue() > mostCost)
                .mapToLong(Map.Entry::getKey)
                .max()
                .orElse(-1);
    }

    /** A level whose probe searches for this point: one that is at work on it already, or else its own. */
    long levelToSearch(ParetoFront.Point point) {
        Long level = living.ceilingKey(point.level());
        return level != null && point.equals(front.at(level)) ? level : point.level();
    }

    /** Searches at or under a level, from the plans and prices of its neighbours, unless nothing can be learnt there. */
    void search(long level, long ticks, Predicate<Probe> wanted) {
        if (isSettledAt(level) || exhausted.contains(level)) {
            return;
        }
        Living own = living.containsKey(level) ? requireNonNull(living.get(level)) : open(level);
        Probe probe = own.probe();
        living.put(level, new Living(probe, own.widest(), turns++));
        ParetoFront.Point known = front.at(level);
        if (known != null) {
            probe.offer(known.costed());
        }
        probe.run(
                ticks, () -> !isSettledAt(level) && wanted.test(probe), () -> raiseBound(own.widest(), probe.bound()));
        if (probe.hasEnded()) {
            exhausted.add(level);
        }
        if (probe.hasEnded() || isSettledAt(level)) {
            release(level);
        } else if (living.size() > mostLiving) {
            release(Collections.min(
                            living.entrySet(),
                            Comparator.comparingLong(entry -> entry.getValue().lastTurn()))
                    .getKey());
        }
    }

    private Living open(long level) {
        AssignmentProblem variant = Variants.capped(variants, figure, level);
        Guide guide = living.entrySet().stream()
                .filter(entry -> entry.getValue().probe().best() != null)
                .min(Comparator.comparingLong(entry -> Math.abs(entry.getKey() - level)))
                .map(entry -> entry.getValue().probe().guide())
                .orElse(null);
        return new Living(
                variants.probe(variant, front.around(level), guide),
                Variants.widest(variants, figure, level, variant),
                turns);
    }

    private void release(long level) {
        requireNonNull(living.remove(level)).probe().close();
    }

    @Override
    public void close() {
        List.copyOf(living.keySet()).forEach(this::release);
    }
}
