package org.hubplan.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.solver.problem.Problem;
import org.hubplan.solver.search.CostedPlan;
import org.hubplan.solver.search.Findings;
import org.hubplan.solver.search.Menu;
import org.hubplan.solver.search.PlanPool;
import org.jspecify.annotations.Nullable;

/** The plans known before a search: those that the request gives, and today's homing where that is feasible. */
final class StartPlans {
    private final Menu menu;
    private final int terminals;
    private final List<Plan> all;
    private final List<CostedPlan> feasible = new ArrayList<>();

    StartPlans(Problem problem, Menu menu, List<Plan> given) {
        this.menu = menu;
        terminals = problem.terminals();
        Set<Plan> plans = new LinkedHashSet<>(given);
        Plan today = problem.scenario().network().currentPlan();
        if (isFeasible(problem, today)) {
            plans.add(today);
        }
        all = List.copyOf(plans);
        for (Plan plan : all) {
            if (isFeasible(problem, plan)) {
                feasible.add(new CostedPlan(problem.planCost(plan.toArray()), plan));
            }
        }
        feasible.sort(Comparator.comparingLong(CostedPlan::cost));
    }

    List<int[]> assignments() {
        return all.stream().map(Plan::toArray).toList();
    }

    /** Null where none is feasible. */
    @Nullable
    Long leastCost() {
        return feasible.isEmpty() ? null : feasible.get(0).cost();
    }

    /** The findings, with any feasible start plan that the search lost back in its rank. */
    Findings addedTo(Findings findings) {
        if (feasible.isEmpty()) {
            return findings;
        }
        PlanPool pool = new PlanPool(menu, terminals);
        Stream.concat(findings.ranked().stream(), feasible.stream())
                .sorted(Comparator.comparingLong(CostedPlan::cost))
                .forEachOrdered(pool::offer);
        List<CostedPlan> ranked = pool.ranked();
        boolean proved = findings.proved() && ranked.equals(findings.ranked());
        return new Findings(ranked, findings.lowerBound(), proved, null, findings.work());
    }

    private static boolean isFeasible(Problem problem, Plan plan) {
        if (!plan.isComplete()) {
            return false;
        }
        return problem.hasExactDemands()
                ? new Plan(problem.feasiblePart(plan.toArray())).isComplete()
                : new Checker(problem.scenario()).assess(plan).isFeasible();
    }
}
