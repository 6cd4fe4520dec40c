package org.hubplan.solver.diversity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Plan;
import org.hubplan.solver.diversity.PatchLibrary.Entry;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Greedy multicover of missing Hamming distance. Moves a plan far enough from some rivals, with the patches that buy
 * the most missing distance for their cost.
 */
public final class Composer {
    private static final VarietyParameters TUNING = VarietyParameters.DEFAULT;

    private final WorkingPlan plan;
    private final List<CostedPlan> rivals;
    private final Effort effort;

    /** Per rival: how many more terminals must differ; 0 or less once it is far enough. */
    private final int[] missing;

    private final int minDifference;

    /** The plan is changed in place. */
    public Composer(WorkingPlan plan, List<CostedPlan> rivals, int minDifference, Effort effort) {
        this.plan = plan;
        this.rivals = rivals;
        this.minDifference = minDifference;
        this.effort = effort;
        Plan start = plan.problem().toPlan(plan.toArray());
        missing = rivals.stream()
                .mapToInt(rival -> minDifference - start.differenceFrom(rival.plan()))
                .toArray();
        effort.spend((long) rivals.size() * plan.terminals() / 2);
    }

    /** Returns whether the plan is now far enough from every rival. */
    public boolean compose(PatchLibrary library, SplittableRandom random) {
        List<Entry> usable = new ArrayList<>();
        for (Entry entry : library.entries()) {
            if (entry.patch().suits(plan)) {
                usable.add(entry);
            }
        }
        effort.spend(30L * library.size());
        List<Entry> applied = new ArrayList<>();
        double noise = random.nextDouble();
        for (int[] near = nearRivals(); near.length > 0; near = nearRivals()) {
            Entry entry = applyBestBuy(usable, near, noise, random);
            if (entry == null
                    || applied.size() > TUNING.patchesPerDifference() * minDifference + TUNING.sparePatches()) {
                return false;
            }
            applied.add(entry);
        }
        applied.sort(Comparator.comparingLong(entry -> -entry.extraCost()));
        applied.forEach(entry -> applyIfFree(entry.patch().reversed()));
        usable.stream().filter(entry -> entry.extraCost() < 0).forEach(entry -> applyIfFree(entry.patch()));
        return true;
    }

    private int[] nearRivals() {
        return IntStream.range(0, missing.length)
                .filter(rival -> missing[rival] > 0)
                .toArray();
    }

    private @Nullable Entry applyBestBuy(List<Entry> usable, int[] near, double noise, SplittableRandom random) {
        while (true) {
            usable.removeIf(entry -> !entry.patch().suits(plan));
            int best = -1;
            double bestPrice = Double.POSITIVE_INFINITY;
            for (int index = 0; index < usable.size(); index++) {
                Entry entry = usable.get(index);
                int bought = 0;
                for (int rival : near) {
                    bought += Math.min(missing[rival], distanceGained(entry.patch(), rival));
                }
                double price = ((double) Math.max(0, entry.extraCost()) + TUNING.leastCost())
                        * (1 + noise * random.nextDouble())
                        / bought;
                if (bought > 0 && price < bestPrice) {
                    best = index;
                    bestPrice = price;
                }
            }
            effort.spend(usable.size() * (30L + 15L * near.length));
            if (best < 0) {
                return null;
            }
            Entry entry = usable.remove(best);
            if (entry.patch().tryOn(plan, Long.MAX_VALUE)) {
                account(entry.patch());
                return entry;
            }
        }
    }

    /** Applies a patch that saves cost and brings no rival too near. */
    private void applyIfFree(Patch patch) {
        if (IntStream.range(0, missing.length).allMatch(rival -> distanceGained(patch, rival) >= missing[rival])
                && patch.tryOn(plan, -1)) {
            account(patch);
        }
    }

    private void account(Patch patch) {
        for (int rival = 0; rival < missing.length; rival++) {
            missing[rival] -= distanceGained(patch, rival);
        }
        effort.spend(15L * missing.length);
    }

    private int distanceGained(Patch patch, int rival) {
        Plan other = rivals.get(rival).plan();
        Mapping mapping = plan.problem().mapping();
        int gained = 0;
        for (Patch.Move move : patch.moves()) {
            gained += mapping.difference(move.terminal(), move.to().concentrator(), other)
                    - mapping.difference(move.terminal(), move.from().concentrator(), other);
        }
        return gained;
    }
}
