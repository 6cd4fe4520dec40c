package org.hubplan.solver.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hubplan.solver.hybrid.bound.*;
import org.hubplan.solver.hybrid.flow.AlternatingChains;
import org.hubplan.solver.hybrid.local.FirstFit;
import org.hubplan.solver.hybrid.local.Homing;
import org.hubplan.solver.problem.Problem;
import org.hubplan.solver.search.CostedPlan;
import org.jspecify.annotations.Nullable;

/**
 * The backbone of a search, one job after another: a first plan, capacity prices, the exact optimum if demands are equal,
 * and then the knapsack bound for as long as it rises.
 */
final class Bounding implements Activity {
    private final Ledger ledger;
    private final Problem problem;
    private final Breeding breeding;
    private final LinkPicker picker;
    private @Nullable Job next;
    private double share = 100;

    Bounding(Ledger ledger, List<int[]> startPlans, Breeding breeding) {
        this.ledger = ledger;
        this.breeding = breeding;
        problem = ledger.problem;
        picker = new LinkPicker(problem);
        then(0, effort -> start(startPlans, effort));
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public @Nullable Job next(long slice) {
        Job job = next;
        next = null;
        return job;
    }

    private void then(long ticks, Function<Effort, Runnable> work) {
        next = new Job(ticks, work);
    }

    private Runnable start(List<int[]> startPlans, Effort effort) {
        Homing first = new Homing(problem);
        FirstFit.complete(first, new double[problem.concentrators()], effort);
        List<Homing> given = new ArrayList<>();
        List<CostedPlan> feasible = new ArrayList<>();
        Homing homing = first;
        for (int[] plan : startPlans) {
            homing = homing.changedTo(plan);
            if (homing.isFeasible()) {
                feasible.add(homing.toCostedPlan());
            }
            if (given.size() < 3) {
                given.add(homing);
            }
            effort.spend(10L * plan.length);
        }
        return () -> {
            feasible.forEach(ledger::offer);
            ledger.offer(first);
            given.forEach(breeding::adopt);
            then(0, later -> afterPrices(new PriceSearch(picker, first.toArray(), later), later));
        };
    }

    private Runnable afterPrices(PriceSearch prices, Effort effort) {
        LinkGraph graph = prices.graph();
        if (IntStream.range(0, graph.terminals).anyMatch(terminal -> graph.first[terminal] == graph.first[terminal + 1])) {
            return ledger::proveList;
        }
        // On a large problem the stages take a while, and a run that is cut short should not end on the unpriced plan.
        Homing priced = new Homing(problem);
        if (!picker.isSmall()) {
            FirstFit.complete(priced, prices.prices(), effort);
        }
        return () -> {
            ledger.offer(priced);
            ledger.raiseLeastCost(prices.bound());
            if (!prices.isDone()) {
                then(effort.spent(), later -> {
                    prices.advance(later);
                    return afterPrices(prices, later);
                });
            } else if (AlternatingChains.solves(problem)) {
                then(effort.spent(), later -> solveExactly(prices, later));
            } else {
                breeding.startFrom(graph, prices.prices());
                thenClimb(new RootBound(picker, prices), 5 * effort.spent());
            }
        };
    }

    private Runnable solveExactly(PriceSearch prices, Effort effort) {
        int[] optimum = new AlternatingChains(problem, picker, prices.prices()).solve(prices.graph(), effort);
        if (optimum == null) {
            return ledger::proveList;
        }
        Homing homing = new Homing(problem).changedTo(optimum);
        return () -> {
            ledger.offer(homing);
            ledger.raiseLeastCost(homing.cost());
            thenClimb(new RootBound(picker, prices), effort.spent());
        };
    }

    private void thenClimb(RootBound root, long ticks) {
        long cutoff = Math.min(ledger.bestCost(), problem.dearestPlan());
        Guide guide = root.guide();
        LinkGraph toRefute = ledger.best() == null && root.rounds() == 3 && guide != null ? guide.all() : null;
        then(ticks, effort -> {
            if (toRefute != null && Refutation.provesNoPlan(problem, toRefute, effort)) {
                return ledger::proveList;
            }
            root.advance(cutoff, effort);
            int[] plan = root.plan();
            Homing homing = plan == null ? null : new Homing(problem).changedTo(plan);
            return () -> {
                if (homing != null && homing.isFeasible()) {
                    ledger.offer(homing);
                }
                afterClimb(root, effort.spent());
            };
        });
    }

    private void afterClimb(RootBound root, long ticks) {
        ledger.raiseLeastCost(root.leastCost());
        Guide guide = root.guide();
        if (guide != null && root.rounds() >= (picker.isSmall() ? 2 : 1)) {
            ledger.setGuide(guide);
            double gap = (double) (ledger.bestCost() - ledger.leastCost());
            share = root.rounds() < 3 ? 2 : ledger.best() == null || (root.lastRise() > 0.01 * gap && gap > 0) ? 0.3 : 0.2 / root.rounds();
        }
        if (root.leastCost() > problem.dearestPlan()) {
            ledger.proveList();
        }
        thenClimb(root, ticks);
    }
}
