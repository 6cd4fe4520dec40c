package org.hubplan.solver.diversity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.improve.Neighbourhood;
import org.hubplan.solver.improve.Region;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Effort;

/** A pool of compound moves: ways to change good plans at little extra cost. For one thread at a time. */
public final class PatchLibrary {
    private static final VarietyParameters TUNING = VarietyParameters.DEFAULT;

    private final Map<Patch, Entry> entries = new LinkedHashMap<>();
    private double regionSize = TUNING.firstRegionSize();

    /** A patch and what it added to the cost of the plan that it was found on. */
    record Entry(Patch patch, long extraCost) {}

    /** Learns how another feasible plan differs from this one, which ends as it began. */
    public void learn(WorkingPlan plan, WorkingPlan other, Effort effort) {
        Patch.between(plan, other).forEach(patch -> add(patch, plan));
        effort.spend(5L * plan.terminals());
    }

    /** Looks for changes of at most this cost to the plan, which ends as it began. */
    public void harvest(
            WorkingPlan plan, Guide guide, long allowance, long ticks, SplittableRandom random, Effort effort) {
        long end = effort.spent() + ticks;
        List<Patch> simple = SimplePatches.patches(plan, guide.core(), guide.price(), TUNING.keptPatches(), effort);
        simple.stream().limit(TUNING.keptPatches() / 2).forEach(patch -> add(patch, plan));
        while (effort.spent() < end) {
            WorkingPlan changed = plan.copy();
            int[] terminals = new Neighbourhood(plan, guide, null, random)
                    .around(
                            random.nextInt(plan.terminals()),
                            (int) regionSize,
                            1 + random.nextInt(TUNING.mostBreadth()),
                            effort);
            boolean solved = new Region(changed, terminals, guide, null, effort)
                    .solveMoving(random.nextInt(terminals.length), allowance, TUNING.regionTicks(), effort);
            regionSize = Math.max(
                    TUNING.leastRegionSize(),
                    Math.min(plan.terminals(), regionSize * (solved ? TUNING.growth() : TUNING.shrinkage())));
            learn(plan, changed, effort);
        }
    }

    /** Once there are too many, keeps the cheapest per terminal moved, and first those that suit this plan. */
    public void trim(WorkingPlan plan) {
        if (entries.size() > TUNING.mostPatches()) {
            List<Entry> sorted = new ArrayList<>(entries.values());
            sorted.sort(
                    Comparator.<Entry, Boolean>comparing(entry -> !entry.patch().suits(plan))
                            .thenComparingDouble(entry -> (double) entry.extraCost()
                                    / entry.patch().moves().size()));
            sorted.subList(TUNING.keptPatches(), sorted.size()).forEach(entry -> entries.remove(entry.patch()));
        }
    }

    Iterable<Entry> entries() {
        return entries.values();
    }

    int size() {
        return entries.size();
    }

    private void add(Patch patch, WorkingPlan plan) {
        long before = plan.cost();
        if (!patch.moves().isEmpty() && patch.tryOn(plan, Long.MAX_VALUE)) {
            entries.put(patch, new Entry(patch, plan.cost() - before));
            patch.undo(plan);
        }
    }
}
