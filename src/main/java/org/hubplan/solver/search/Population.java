package org.hubplan.solver.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.plan.WorkingPlan;
import org.jspecify.annotations.Nullable;

/** A few good plans that are unlike each other, cheapest first. */
final class Population {
    private static final MemeticParameters TUNING = MemeticParameters.DEFAULT;

    private final List<WorkingPlan> members = new ArrayList<>();

    /** Of two twins the dearer goes, so that the population stays varied; else the dearest of all, if it is full. */
    void add(WorkingPlan plan) {
        WorkingPlan twin = members.stream()
                .filter(other -> other.differences(plan).length <= TUNING.twinDifference() * plan.terminals())
                .findFirst()
                .orElse(null);
        if (twin != null && twin.cost() < plan.cost()) {
            return;
        }
        members.remove(twin);
        members.add(plan);
        members.sort(Comparator.comparingLong(WorkingPlan::cost));
        if (members.size() > TUNING.populationSize()) {
            members.remove(TUNING.populationSize());
        }
    }

    boolean isFull() {
        return members.size() == TUNING.populationSize();
    }

    @Nullable
    WorkingPlan anyMember(SplittableRandom random) {
        return members.isEmpty() ? null : members.get(random.nextInt(members.size()));
    }

    /** From a full population: the winner of a tournament of two, and any other member. */
    List<WorkingPlan> parents(SplittableRandom random) {
        int first = Math.min(random.nextInt(TUNING.populationSize()), random.nextInt(TUNING.populationSize()));
        return List.of(
                members.get(first),
                members.get((first + 1 + random.nextInt(TUNING.populationSize() - 1)) % TUNING.populationSize()));
    }
}
