package org.hubplan.solver.alternatives;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.SitePool;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the sets of sites in the order of their cheapest plans, by the partitioning of Lawler and Murty. A part
 * fixes some sites open and some shut; once its cheapest plan is proved, the part splits into all its other sets.
 */
final class SiteEnumeration implements AutoCloseable {
    private final VariantSolver variants;
    private final SitePool pool;
    private final PriorityQueue<Part> parts =
            new PriorityQueue<>(Comparator.comparingLong(Part::bound).thenComparingLong(Part::number));

    /** Of the first part, which stays first until it is done. */
    private @Nullable Probe probe;

    private long numbered;
    private boolean begun;
    private boolean hasGaps;

    /**
     * The sets that agree with one set on the first few of some free sites, and differ from it on the next.
     *
     * @param loaded whether the open sites must carry load; at first they are only paid for, which is quicker to search
     */
    private record Part(Split split, int agreeing, boolean loaded, long bound, long number) {
        BitSet fixed(boolean open) {
            BitSet fixed = (BitSet) (open ? split.open : split.shut).clone();
            for (int index = 0; index <= agreeing; index++) {
                int site = split.free[index];
                if ((split.sites.get(site) != (index == agreeing)) == open) {
                    fixed.set(site);
                }
            }
            return fixed;
        }
    }

    /** What the parts of one split share. */
    private static final class Split {
        final BitSet open;
        final BitSet shut;
        final BitSet sites;
        final int[] free;
        final CostedPlan plan;

        Split(BitSet open, BitSet shut, BitSet sites, int[] free, CostedPlan plan) {
            this.open = open;
            this.shut = shut;
            this.sites = sites;
            this.free = free;
            this.plan = plan;
        }
    }

    SiteEnumeration(VariantSolver variants, SitePool pool) {
        this.variants = variants;
        this.pool = pool;
    }

    /** @param best proved to be the cheapest of all plans */
    void begin(CostedPlan best) {
        if (!begun) {
            begun = true;
            split(new BitSet(), new BitSet(), best);
        }
    }

    boolean hasWork() {
        return !parts.isEmpty() && parts.element().bound() <= pool.ceiling();
    }

    /** Whether the pool has the cheapest plan of every set that could take a rank. */
    boolean isProved() {
        return begun && !hasWork() && !hasGaps && pool.isComplete();
    }

    void takeTurn(long ticks) {
        Part part = parts.element();
        if (probe == null) {
            probe = variants.probe(
                    Variants.withSites(variants, part.fixed(true), part.fixed(false), part.loaded()),
                    List.of(part.split().plan),
                    null);
        }
        Probe running = probe;
        running.run(ticks, () -> probe != null, () -> {
            if (running.hasEnded() || running.bound() > pool.ceiling()) {
                finish(parts.remove(), running);
                close();
            }
        });
    }

    private void finish(Part part, Probe ended) {
        CostedPlan best = ended.best();
        if (ended.bound() > pool.ceiling()) {
            // The ceiling can rise again, when a cheaper plan unseats two ranks.
            if (ended.bound() != Probe.NO_PLAN) {
                parts.add(new Part(part.split(), part.agreeing(), part.loaded(), ended.bound(), numbered++));
            }
        } else if (best == null || best.cost() > ended.bound()) {
            hasGaps = true;
        } else if (usesAll(best.plan(), part.fixed(true))) {
            split(part.fixed(true), part.fixed(false), best);
        } else {
            // A site that only terminals without demand use carries no load, and would be overlooked.
            hasGaps |= part.loaded() || hasLinksWithoutDemand();
            if (!part.loaded()) {
                parts.add(new Part(part.split(), part.agreeing(), true, ended.bound(), numbered++));
            }
        }
    }

    private boolean usesAll(Plan plan, BitSet open) {
        BitSet used = variants.objectives.sites(plan);
        return open.stream().allMatch(used::get);
    }

    private boolean hasLinksWithoutDemand() {
        AssignmentProblem problem = variants.problem;
        return IntStream.range(0, problem.terminals())
                .anyMatch(
                        terminal -> problem.mapping().memberCount(terminal) > 0 && problem.leastDemand(terminal) == 0);
    }

    private void split(BitSet open, BitSet shut, CostedPlan best) {
        Scenario scenario = variants.problem.scenario();
        BitSet sites = variants.objectives.sites(best.plan());
        int[] free = IntStream.range(0, scenario.network().concentrators().size())
                .filter(site -> !open.get(site) && !shut.get(site))
                .filter(site -> !scenario.isClosed(site) && !scenario.isRequired(site))
                .boxed()
                .sorted(Comparator.comparing(site -> !sites.get(site)))
                .mapToInt(Integer::intValue)
                .toArray();
        Split split = new Split(open, shut, sites, free, best);
        for (int agreeing = 0; agreeing < free.length; agreeing++) {
            parts.add(new Part(split, agreeing, false, best.cost(), numbered++));
        }
    }

    @Override
    public void close() {
        if (probe != null) {
            probe.close();
            probe = null;
        }
    }
}
