package org.hubplan.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.Objectives;
import org.hubplan.solver.pool.ParetoFront;
import org.hubplan.solver.pool.PlanPool;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.pool.ServiceRanking;
import org.hubplan.solver.pool.SitePool;
import org.hubplan.solver.problem.AssignmentProblem;
import org.jspecify.annotations.Nullable;

/** The plans known before a search: those that the request gives, and today's homing where that is feasible. */
final class StartPlans {
    private final AssignmentProblem problem;
    private final PoolSpec spec;
    private final int terminals;
    private final List<Plan> all;
    private final @Nullable CostedPlan best;
    private final List<CostedPlan> feasible = new ArrayList<>();

    StartPlans(AssignmentProblem problem, PoolSpec spec, List<Plan> given) {
        this.spec = spec;
        this.problem = problem;
        terminals = problem.scenario().network().terminals().size();
        Set<Plan> plans = new LinkedHashSet<>(given);
        Plan today = problem.scenario().network().currentPlan();
        today = problem.scenario().network().hasSizes() ? new Checker(problem.scenario()).withSizes(today) : today;
        if (today.differsFrom(new Plan(nobody()), 1) && isFeasible(problem, today)) {
            plans.add(today);
        }
        all = List.copyOf(plans);
        for (Plan plan : all) {
            if (isFeasible(problem, plan)) {
                feasible.add(new CostedPlan(problem.planCost(problem.toAssignment(plan)), plan));
            }
        }
        feasible.sort(Comparator.comparingLong(CostedPlan::cost));
        best = feasible.isEmpty() ? null : rank(feasible).get(0);
    }

    List<int[]> assignments() {
        return all.stream().map(problem::toAssignment).toList();
    }

    /** That of the best one; null where none is feasible. */
    @Nullable
    Long leastCost() {
        return best == null ? null : best.cost();
    }

    /** The findings, with any feasible start plan that the search lost back in its rank. */
    Findings addedTo(Findings findings) {
        // The searches for a curve and for sites take in every start plan with their first step.
        if (feasible.isEmpty() || (!spec.isByTerminals() && !findings.ranked().isEmpty())) {
            return findings;
        }
        List<CostedPlan> ranked = rank(
                Stream.concat(findings.ranked().stream(), feasible.stream()).toList());
        boolean same = ranked.equals(findings.ranked());
        int provedRanks = findings.provedRanks() > 0
                        && ranked.get(0).cost() == findings.ranked().get(0).cost()
                ? 1
                : 0;
        return new Findings(
                ranked,
                findings.lowerBound(),
                findings.proved() && same,
                null,
                findings.work(),
                provedRanks,
                Stream.concat(findings.spare().stream(), feasible.stream()).toList());
    }

    private List<CostedPlan> rank(List<CostedPlan> plans) {
        Figure figure = spec.tradeOff();
        if (figure != null) {
            ParetoFront front = new ParetoFront(problem, figure, spec);
            servingMost(plans).forEach(front::offer);
            return front.spread(new TreeSet<>()).stream()
                    .map(ParetoFront.Point::costed)
                    .toList();
        }
        if (spec.bySites()) {
            SitePool pool = new SitePool(problem, spec);
            servingMost(plans).forEach(pool::offer);
            return pool.ranked().stream().map(SitePool.Choice::costed).toList();
        }
        if (problem.scenario().rules().allowUnserved() != null) {
            return ServiceRanking.of(problem, spec, plans);
        }
        PlanPool pool = new PlanPool(spec, terminals, new Objectives(problem)::preference);
        plans.stream().sorted(Comparator.comparingLong(CostedPlan::cost)).forEachOrdered(pool::offer);
        return pool.ranked();
    }

    private List<CostedPlan> servingMost(List<CostedPlan> plans) {
        if (problem.scenario().rules().allowUnserved() == null) {
            return plans;
        }
        return plans.stream()
                .collect(Collectors.groupingBy(
                        plan -> ServiceRanking.unserved(problem, plan.plan()), TreeMap::new, Collectors.toList()))
                .firstEntry()
                .getValue();
    }

    private int[] nobody() {
        int[] homes = new int[terminals];
        Arrays.fill(homes, Network.NONE);
        return homes;
    }

    private static boolean isFeasible(AssignmentProblem problem, Plan plan) {
        if (!plan.isComplete() && new WorkingPlan(problem).changedTo(plan).unassigned() > 0) {
            return false;
        }
        return problem.hasExactDemands() && problem.isPlain()
                ? new Plan(problem.feasiblePart(plan.toArray())).isComplete()
                : new Checker(problem.scenario()).assess(plan).isFeasible();
    }
}
