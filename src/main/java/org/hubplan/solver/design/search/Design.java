package org.hubplan.solver.design.search;

import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * A feasible plan with its blueprint. Its cost is the checker's, as the search adds in doubles and need not have laid each
 * cable the cheapest way.
 */
record Design(Blueprint blueprint, CostedPlan costed, long unserved) {
    private static final int NODE_TICKS = 1500;
    private static final int EDGE_TICKS = 600;

    /** Null if it breaks a limit. */
    static @Nullable Design of(DesignProblem problem, Blueprint blueprint, Effort effort) {
        effort.spend(ticks(problem));
        Checker checker = new Checker(problem.scenario);
        return of(problem, blueprint, checker.withSizes(blueprint.toPlan(problem, effort)), checker);
    }

    static @Nullable Design of(DesignProblem problem, Blueprint blueprint, Plan plan, Checker checker) {
        Assessment assessment = checker.assess(plan);
        return assessment.isFeasible()
                ? new Design(
                        blueprint,
                        new CostedPlan(problem.money.units(assessment.cost()), plan),
                        blueprint.unservedDemand(problem))
                : null;
    }

    /** About what it takes to make one. */
    static long ticks(DesignProblem problem) {
        return (long) NODE_TICKS * problem.nodes
                + (problem.streets == null ? 0 : (long) EDGE_TICKS * problem.streets.edges);
    }

    long cost() {
        return costed.cost();
    }
}
