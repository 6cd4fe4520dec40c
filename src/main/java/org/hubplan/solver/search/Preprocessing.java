package org.hubplan.solver.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.exact.AlternatingChains;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** The first stages of a search: a rough plan, capacity prices, and the exact optimum if demands are equal. */
final class Preprocessing extends Phase {
    /** Start plans that are repaired and improved; the others only compete for ranks. */
    private static final int ADOPTED_PLANS = 3;

    private final List<int[]> given;
    private final @Nullable Guide neighbour;
    private final LinkPicker picker;
    private final List<WorkingPlan> adopted = new ArrayList<>();
    private int[] firstFit = new int[0];
    private @Nullable PriceSearch prices;
    private int stages;

    Preprocessing(Incumbents incumbents, List<int[]> given, @Nullable Guide neighbour) {
        super(incumbents);
        this.given = given;
        this.neighbour = neighbour;
        picker = new LinkPicker(problem);
    }

    void firstFit() {
        then(0, effort -> {
            WorkingPlan first = new WorkingPlan(problem);
            FirstFit.complete(first, new double[problem.concentrators()], effort);
            firstFit = first.toArray();
            WorkingPlan rough = first.isFeasible() || problem.mapping().unserved() == WorkingPlan.NONE
                    ? first
                    : mostlyUnserved(first);
            List<CostedPlan> feasible = new ArrayList<>();
            WorkingPlan plan = first;
            for (int[] assignment : given) {
                plan = plan.changedTo(assignment);
                if (plan.isFeasible()) {
                    feasible.add(plan.toCostedPlan());
                }
                if (adopted.size() < ADOPTED_PLANS) {
                    adopted.add(plan);
                }
                effort.spend(10L * assignment.length);
            }
            return () -> {
                feasible.forEach(incumbents::offer);
                incumbents.offerRough(rough);
            };
        });
    }

    void priceCapacities() {
        then(0, effort -> afterStage(new PriceSearch(picker, firstFit, neighbour, effort), effort));
    }

    void solveEqualDemands() {
        if (strategy.special() == Strategy.Special.MIN_COST_FLOW) {
            then(0, effort -> {
                int[] optimum =
                        new AlternatingChains(problem, picker, prices().prices()).solve(prices().graph(), effort);
                if (optimum == null) {
                    return incumbents::proveList;
                }
                WorkingPlan plan = new WorkingPlan(problem).changedTo(optimum);
                return () -> {
                    incumbents.offer(plan);
                    incumbents.raiseLeastCost(plan.cost());
                };
            });
        }
    }

    PriceSearch prices() {
        return requireNonNull(prices);
    }

    /** Feasible or not. */
    List<WorkingPlan> startPlans() {
        return adopted;
    }

    /** First fit ignores side limits. To serve only those who must be served seldom breaks any. */
    private WorkingPlan mostlyUnserved(WorkingPlan first) {
        int nowhere = problem.mapping().unserved();
        return first.changedTo(IntStream.range(0, problem.terminals())
                .map(terminal -> problem.cost(terminal, nowhere) == AssignmentProblem.NO_LINK
                        ? first.concentratorOf(terminal)
                        : nowhere)
                .toArray());
    }

    private Runnable afterStage(PriceSearch search, Effort effort) {
        if (!search.graph().linksEveryTerminal()) {
            return incumbents::proveList;
        }
        // On a large problem the stages take a while, and a run that is cut short should not end on the unpriced plan.
        WorkingPlan priced = new WorkingPlan(problem);
        if (!picker.isSmall() && !strategy.annealingLeads() && !search.isDone() && Integer.bitCount(++stages) == 1) {
            FirstFit.complete(priced, search.prices(), effort);
        }
        return () -> {
            prices = search;
            incumbents.offerRough(priced);
            incumbents.raiseLeastCost(search.bound());
            if (!search.isDone()) {
                then(effort.spent(), later -> {
                    search.advance(later);
                    return afterStage(search, later);
                });
            }
        };
    }
}
