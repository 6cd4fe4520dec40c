package org.hubplan.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.bound.Refutation;
import org.hubplan.solver.bound.RootBound;
import org.hubplan.solver.exact.AlternatingChains;
import org.hubplan.solver.improve.FirstFit;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * The backbone of a search, one job after another: a first plan, capacity prices, the exact optimum if demands are equal,
 * and then the knapsack bound for as long as it rises.
 */
final class RootRelaxation implements Activity {
    private static final SchedulingParameters TUNING = SchedulingParameters.DEFAULT;

    private final Incumbents incumbents;
    private final AssignmentProblem problem;
    private final MemeticSearch memetic;
    private final WholeAnnealing annealing;
    private final SmoothedRelaxation smoothed;
    private final @Nullable Guide neighbour;
    private final LinkPicker picker;
    private @Nullable Job next;
    private int stages;

    private double share = TUNING.firstShare();

    RootRelaxation(
            Incumbents incumbents,
            List<int[]> startPlans,
            @Nullable Guide neighbour,
            MemeticSearch memetic,
            WholeAnnealing annealing,
            SmoothedRelaxation smoothed) {
        this.smoothed = smoothed;
        this.neighbour = neighbour;
        this.annealing = annealing;
        this.incumbents = incumbents;
        this.memetic = memetic;
        problem = incumbents.problem;
        picker = new LinkPicker(problem);
        then(0, effort -> start(startPlans, effort));
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public @Nullable Job next(long slice) {
        if (smoothed.standsIn()) {
            return null;
        }
        Job job = next;
        next = null;
        return job;
    }

    private void then(long ticks, Function<Effort, Runnable> work) {
        next = new Job(ticks, work);
    }

    private Runnable start(List<int[]> startPlans, Effort effort) {
        WorkingPlan first = new WorkingPlan(problem);
        FirstFit.complete(first, new double[problem.concentrators()], effort);
        WorkingPlan rough =
                first.isFeasible() || problem.mapping().unserved() == WorkingPlan.NONE ? first : mostlyUnserved(first);
        List<WorkingPlan> given = new ArrayList<>();
        List<CostedPlan> feasible = new ArrayList<>();
        WorkingPlan homing = first;
        for (int[] plan : startPlans) {
            homing = homing.changedTo(plan);
            if (homing.isFeasible()) {
                feasible.add(homing.toCostedPlan());
            }
            if (given.size() < TUNING.adoptedPlans()) {
                given.add(homing);
            }
            effort.spend(10L * plan.length);
        }
        return () -> {
            feasible.forEach(incumbents::offer);
            incumbents.offerRough(rough);
            given.forEach(memetic::adopt);
            then(0, later -> afterPrices(new PriceSearch(picker, first.toArray(), neighbour, later), later));
        };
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

    private Runnable afterPrices(PriceSearch prices, Effort effort) {
        LinkGraph graph = prices.graph();
        if (IntStream.range(0, graph.terminals)
                .anyMatch(terminal -> graph.first[terminal] == graph.first[terminal + 1])) {
            return incumbents::proveList;
        }
        // On a large problem the stages take a while, and a run that is cut short should not end on the unpriced plan.
        WorkingPlan priced = new WorkingPlan(problem);
        if (!picker.isSmall()
                && !AnnealingBasis.leads(problem)
                && !prices.isDone()
                && Integer.bitCount(++stages) == 1) {
            FirstFit.complete(priced, prices.prices(), effort);
        }
        return () -> {
            incumbents.offerRough(priced);
            incumbents.raiseLeastCost(prices.bound());
            if (!prices.isDone()) {
                then(effort.spent(), later -> {
                    prices.advance(later);
                    return afterPrices(prices, later);
                });
            } else if (AlternatingChains.solves(problem)) {
                then(effort.spent(), later -> solveExactly(prices, later));
            } else {
                memetic.startFrom(graph, prices.prices());
                annealing.startFrom(prices);
                smoothed.startFrom(prices);
                thenClimb(new RootBound(picker, prices));
            }
        };
    }

    private Runnable solveExactly(PriceSearch prices, Effort effort) {
        int[] optimum = new AlternatingChains(problem, picker, prices.prices()).solve(prices.graph(), effort);
        if (optimum == null) {
            return incumbents::proveList;
        }
        WorkingPlan homing = new WorkingPlan(problem).changedTo(optimum);
        return () -> {
            incumbents.offer(homing);
            incumbents.raiseLeastCost(homing.cost());
            annealing.startFrom(prices);
            thenClimb(new RootBound(picker, prices));
        };
    }

    private void thenClimb(RootBound root) {
        long cutoff = Math.min(incumbents.bestCost(), problem.dearestPlan());
        then(root.expectedTicks(), effort -> {
            RootBound.Round round = root.advance(cutoff, effort);
            LinkGraph all = round.guide().all();
            boolean doubtful = cutoff == problem.dearestPlan() && round.number() == TUNING.refutationRound();
            if (round.guide().leastCost() > problem.dearestPlan()
                    || (doubtful && all != null && Refutation.provesNoPlan(problem, all, effort))) {
                return incumbents::proveList;
            }
            int[] plan = round.plan();
            WorkingPlan homing = plan == null ? null : new WorkingPlan(problem).changedTo(plan);
            return () -> {
                if (homing != null && homing.isFeasible()) {
                    incumbents.offer(homing);
                }
                afterClimb(round);
                thenClimb(root);
            };
        });
    }

    private void afterClimb(RootBound.Round round) {
        incumbents.raiseLeastCost(round.guide().leastCost());
        if (smoothed.surpasses(round.guide())) {
            share = TUNING.stalledShare() / (TUNING.earlyRounds() + round.number());
        } else if (round.number() > 1 || !picker.isSmall() || AnnealingBasis.isLarge(problem)) {
            // On a small problem a second round is too quick to be worth starting without.
            incumbents.setGuide(round.guide());
            long gap = incumbents.bestCost() - incumbents.leastCost();
            boolean pays = incumbents.best() == null || (gap > 0 && round.rise() > TUNING.payingRise() * (double) gap);
            share = round.number() < TUNING.earlyRounds()
                    ? TUNING.earlyShare()
                    : pays ? TUNING.payingShare() : TUNING.stalledShare() / round.number();
            if (!pays && round.number() >= TUNING.earlyRounds()) {
                smoothed.takeUp(round.guide());
            }
        }
    }
}
