package org.hubplan.solver.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.solver.problem.Problem;
import org.hubplan.solver.reduction.Mapping;

/** Ranks plans by unserved demand first and by cost second. */
public final class ServiceRanking {
    private ServiceRanking() {}

    /** In the problem's unit of demand. */
    public static long unserved(Problem problem, Plan plan) {
        Mapping mapping = problem.mapping();
        return IntStream.range(0, problem.terminals())
                .filter(terminal -> mapping.weight(terminal) > 0
                        && plan.concentratorOf(mapping.member(terminal, 0)) == Network.NONE)
                .mapToLong(terminal -> problem.demand(terminal, mapping.unserved()))
                .sum();
    }

    /** Ties go to the {@linkplain Gauge#preference preferred} plan, and then to the earlier. */
    public static List<CostedPlan> of(Problem problem, Menu menu, List<CostedPlan> plans) {
        record Entry(long unserved, CostedPlan costed) {}
        Map<Plan, long[]> preferences = new IdentityHashMap<>();
        Gauge gauge = new Gauge(problem);
        List<Entry> sorted = plans.stream()
                .map(plan -> new Entry(unserved(problem, plan.plan()), plan))
                .sorted(Comparator.comparingLong(Entry::unserved)
                        .thenComparingLong(entry -> entry.costed().cost())
                        .thenComparing(
                                entry -> preferences.computeIfAbsent(
                                        entry.costed().plan(), gauge::preference),
                                Arrays::compare))
                .toList();
        List<CostedPlan> ranked = new ArrayList<>();
        for (Entry entry : sorted) {
            CostedPlan plan = entry.costed();
            if (ranked.size() < menu.count()
                    && (ranked.isEmpty()
                            || plan.cost() <= menu.mostCost(ranked.get(0).cost()))
                    && ranked.stream().allMatch(above -> plan.plan().differsFrom(above.plan(), menu.minDifference()))) {
                ranked.add(plan);
            }
        }
        return List.copyOf(ranked);
    }
}
