package org.hubplan.solver.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.Mapping;

/** Ranks plans by unserved demand first and by cost second. */
public final class ServiceRanking {
    private ServiceRanking() {}

    /** In the problem's unit of demand. */
    public static long unserved(AssignmentProblem problem, Plan plan) {
        Mapping mapping = problem.mapping();
        return IntStream.range(0, problem.terminals())
                .filter(terminal -> mapping.weight(terminal) > 0
                        && plan.concentratorOf(mapping.member(terminal, 0)) == Network.NONE)
                .mapToLong(terminal -> problem.demand(terminal, mapping.unserved()))
                .sum();
    }

    /** Ties go to the {@linkplain Objectives#preference preferred} plan, and then to the earlier. */
    public static List<CostedPlan> of(AssignmentProblem problem, PoolSpec spec, List<CostedPlan> plans) {
        record Entry(long unserved, CostedPlan costed) {}
        Map<Plan, long[]> preferences = new IdentityHashMap<>();
        Objectives objectives = new Objectives(problem);
        List<Entry> sorted = plans.stream()
                .map(plan -> new Entry(unserved(problem, plan.plan()), plan))
                .sorted(Comparator.comparingLong(Entry::unserved)
                        .thenComparingLong(entry -> entry.costed().cost())
                        .thenComparing(
                                entry -> preferences.computeIfAbsent(
                                        entry.costed().plan(), objectives::preference),
                                Arrays::compare))
                .toList();
        List<CostedPlan> ranked = new ArrayList<>();
        for (Entry entry : sorted) {
            CostedPlan plan = entry.costed();
            if (ranked.size() < spec.count()
                    && (ranked.isEmpty()
                            || plan.cost() <= spec.mostCost(ranked.get(0).cost()))
                    && ranked.stream().allMatch(above -> plan.plan().differsFrom(above.plan(), spec.minDifference()))) {
                ranked.add(plan);
            }
        }
        return List.copyOf(ranked);
    }
}
