package org.hubplan.solver.search;

import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.bound.Refutation;
import org.hubplan.solver.bound.RootBound;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** Climbs the knapsack bound of the whole problem, round after round, and hands each round's guide to the search. */
final class RootRelaxation extends Phase {
    private static final BoundParameters TUNING = BoundParameters.DEFAULT;

    private final RootBound root;
    private final boolean skipsFirstGuide;
    private double share = TUNING.firstShare();

    RootRelaxation(Incumbents incumbents, PriceSearch prices) {
        super(incumbents);
        root = new RootBound(prices, strategy.special() == Strategy.Special.SMOOTHING);
        // On a small problem a second round is too quick to be worth starting without.
        skipsFirstGuide = root.expectedTicks() < TUNING.quickRoundTicks() && !strategy.isOnePlanAtATime();
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    void resume(long slice) {
        long cutoff = Math.min(incumbents.bestCost(), problem.dearestPlan());
        then(root.expectedTicks(), effort -> climb(cutoff, effort));
    }

    private Runnable climb(long cutoff, Effort effort) {
        RootBound.Round round = root.advance(cutoff, effort);
        LinkGraph all = round.guide().all();
        boolean doubtful = cutoff == problem.dearestPlan() && round.number() == TUNING.refutationRound();
        if (round.guide().leastCost() > problem.dearestPlan()
                || (doubtful && all != null && Refutation.provesNoPlan(problem, all, effort))) {
            return incumbents::proveList;
        }
        int[] assignment = round.plan();
        WorkingPlan plan = assignment == null ? null : new WorkingPlan(problem).changedTo(assignment);
        return () -> {
            if (plan != null && plan.isFeasible()) {
                incumbents.offer(plan);
            }
            incumbents.raiseLeastCost(round.guide().leastCost());
            guideBy(round);
        };
    }

    private void guideBy(RootBound.Round round) {
        Guide guide = round.guide();
        boolean pays = incumbents.best() == null
                || (incumbents.gap() > 0 && round.rise() > TUNING.payingRise() * incumbents.gap());
        if (guide.temperature() > 0) {
            if (round.isSettled() && round.rise() > 0) {
                incumbents.setGuide(guide);
            }
            // The bound is below its limit by about the temperature for each terminal, or less.
            double left = guide.temperature() * problem.terminals();
            boolean cools = left > TUNING.payingCooling() * Math.min(incumbents.gap(), (double) incumbents.leastCost())
                    && round.number() < TUNING.mostCoolingRounds();
            share = cools ? TUNING.coolingShare() : TUNING.stalledShare() / round.number();
            if (!cools && incumbents.guide() == null) {
                incumbents.setGuide(guide);
            }
        } else if (round.number() > 1 || !skipsFirstGuide) {
            incumbents.setGuide(guide);
            share = round.number() == 1
                    ? TUNING.earlyShare()
                    : pays ? TUNING.payingShare() : TUNING.stalledShare() / round.number();
        }
    }
}
