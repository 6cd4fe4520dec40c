package org.hubplan.solver.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.annealing.Annealing;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Anneals the whole problem again and again, each time for longer. It finds the first plan where sites are chosen or side
 * limits bind, and gets time for as long as its plans are among the best.
 */
final class WholeAnnealing extends Phase {
    private static final ReannealingParameters TUNING = ReannealingParameters.DEFAULT;

    private final SplittableRandom random;
    private AnnealingCore core;
    private @Nullable Annealing running;
    private @Nullable WorkingPlan last;
    private @Nullable Guide lastGuide;
    private int runs;
    private int failures;

    WholeAnnealing(Incumbents incumbents, PriceSearch prices) {
        super(incumbents);
        random = incumbents.newRandom();
        core = new AnnealingCore(prices.graph(), prices.capacityPrices(), prices.rowPrices(), null);
        incumbents.annealingCore = strategy.firstAnnealings() == 0 ? core : null;
    }

    @Override
    public double share() {
        if (isUrgent() || strategy.annealing() == 0) {
            return TUNING.urgentShare();
        }
        return (incumbents.isBestProved() ? TUNING.idleShare() : strategy.annealing()) / (1 + failures * failures);
    }

    private boolean isUrgent() {
        return incumbents.best() == null
                || runs < strategy.firstAnnealings()
                || (strategy.annealingLeads() && incumbents.improved() == null && strategy.annealing() == 0);
    }

    @Override
    void resume(long slice) {
        if (strategy.annealing() == 0 && !isUrgent()) {
            // Another phase has found a plan first.
            return;
        }
        Annealing current = running;
        SplittableRandom own = random.split();
        if (current != null) {
            then(slice, effort -> {
                WorkingPlan plan = current.advance(slice, effort) ? finish(current, own, effort) : null;
                return plan == null ? () -> {} : () -> end(plan);
            });
        } else if (strategy.annealing() > 0 || !awaitsGuide()) {
            begin(own);
        }
    }

    /** Where only a few annealings are affordable, each waits for a better guide than the last had. */
    private boolean awaitsGuide() {
        return runs > 0 && incumbents.improved() != null && incumbents.guide() == lastGuide;
    }

    private void begin(SplittableRandom own) {
        Guide guide = incumbents.guide();
        WorkingPlan best = incumbents.best();
        boolean leads = strategy.annealingLeads();
        // The first plans ignore the prices, so the cheapest priced links are a better start.
        WorkingPlan from = runs == 0 && !leads
                ? null
                : best != null && (last == null || !last.isFeasible() || best.cost() < last.cost()) ? best : last;
        int lost = best == null ? runs : 0;
        boolean fromBound = guide != lastGuide || runs % 2 == 0;
        lastGuide = guide;
        int longer = strategy.annealing() == 0 && incumbents.improved() != null ? Math.min(runs, 1) : runs;
        double length = Math.min(TUNING.mostTicks(), TUNING.firstTicks() * StrictMath.pow(TUNING.growth(), longer));
        long ticks = (long) (length * Math.max(problem.terminals(), TUNING.leastTerminals()));
        // While there is no plan, the scale of the costs may be far under that of the limits.
        double factor = (!leads ? TUNING.plainScale() : runs == 0 ? TUNING.firstScale() : 1)
                * StrictMath.pow(2, lost % TUNING.scalePeriod());
        then(5000L * problem.terminals(), effort -> {
            core = core.widened(problem, guide, lost, effort);
            Guide siting = fromBound ? core.siting() : null;
            int[] start = core.graph()
                    .linksOf(
                            siting != null
                                    ? siting::likeliestHome
                                    : from != null ? from::concentratorOf : terminal -> WorkingPlan.NONE);
            double scale = factor * core.scaleOf(core.graph(), start, IntStream.range(0, problem.terminals()));
            Annealing.Cooling cooling = new Annealing.Cooling(scale, 1, ticks, leads || runs > 0);
            running = new Annealing(core.graph(), start, core.price(), core.rowPrices(), cooling, own);
            return () -> incumbents.annealingCore = runs == 0 ? incumbents.annealingCore : core;
        });
    }

    private WorkingPlan finish(Annealing annealing, SplittableRandom own, Effort effort) {
        WorkingPlan plan = new WorkingPlan(problem);
        Arrays.stream(annealing.links()).forEach(link -> plan.move(core.graph(), link));
        long ticks = TUNING.polishTicks() * problem.terminals();
        double[] price =
                problem.choosesSites() ? Arrays.copyOf(annealing.prices(), problem.concentrators()) : core.price();
        core.settle(plan, price, site -> true, ticks, effort);
        if (!plan.isFeasible() && problem.sideLimits().isEmpty()) {
            return new Construction(problem, 0, own, effort).mend(plan, core.graph(), price);
        }

        return plan;
    }

    private void end(WorkingPlan plan) {
        running = null;
        last = plan;
        runs++;
        incumbents.annealingCore = core;
        double above = plan.isFeasible() ? (double) (plan.cost() - incumbents.bestCost()) : Double.POSITIVE_INFINITY;
        failures = above < 0 ? 0 : above > 0 && above < TUNING.nearShare() * incumbents.gap() ? failures : failures + 1;
        incumbents.submit(plan);
    }
}
