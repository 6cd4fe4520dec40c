package org.hubplan.solver.search;

import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.smoothing.SmoothedBound;
import org.hubplan.solver.smoothing.Stage;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Climbs the {@link SmoothedBound} stage by stage, in place of the root's ascent. Its stages guide the search, and it
 * dives from them for plans.
 */
final class SmoothedRelaxation extends Phase {
    private static final BoundParameters TUNING = BoundParameters.DEFAULT;

    /** The newest stage that converged, and the newest guide. */
    private @Nullable Stage stage;

    private @Nullable Guide guide;
    private boolean diving;
    private int divesOfStage;
    private int failures;
    private long diveTicks;

    SmoothedRelaxation(Incumbents incumbents, PriceSearch prices) {
        super(incumbents);
        diveTicks = TUNING.firstTicks() * problem.terminals();
        incumbents.isCooling = strategy.special() == Strategy.Special.SMOOTHING;
        double temperature = TUNING.firstTemperature() * prices.firstWidth();
        then(
                diveTicks,
                effort -> climb(
                        new SmoothedBound(problem, prices.multipliers(), temperature, effort), Long.MAX_VALUE, effort));
    }

    @Override
    public double share() {
        return incumbents.isCooling ? TUNING.coolingShare() : TUNING.stalledShare() / (1 + failures * failures);
    }

    @Override
    public @Nullable Job next(long slice) {
        Job job = super.next(slice);
        if (job != null || diving || stage == null || guide == null || incumbents.isBestProved()) {
            return job;
        }
        boolean promising = divesOfStage == 0 && incumbents.gap() > stage.temperature() * problem.terminals();
        return promising || !incumbents.isCooling ? dive(stage, guide) : null;
    }

    /** @param known a bound that the stage must beat to guide the search */
    private Runnable climb(SmoothedBound bound, long known, Effort effort) {
        Stage reached = bound.advance(effort);
        Guide ofStage = reached.isConverged() && reached.leastCost() > known ? reached.guide(effort) : null;
        return () -> {
            incumbents.raiseLeastCost(reached.leastCost());
            incumbents.isCooling = !bound.isStuck() && (!reached.isConverged() || isWorthCooling(reached));
            if (reached.isConverged()) {
                stage = reached;
                divesOfStage = 0;
            }
            if (ofStage != null) {
                guide = ofStage;
                incumbents.setGuide(ofStage);
            }
            if (incumbents.isCooling) {
                long least = incumbents.leastCost();
                then(effort.spent(), later -> climb(bound, least, later));
            }
        };
    }

    /** The bound's distance from its limit halves with the temperature, so its last rise is about what is left. */
    private boolean isWorthCooling(Stage reached) {
        if (stage == null) {
            return true;
        }
        double limit = 2.0 * (double) reached.leastCost() - (double) stage.leastCost();
        double least = (double) incumbents.leastCost();
        // Without a good plan, the gap says nothing of what matters.
        return limit - least > TUNING.payingCooling() * Math.max(1, Math.min(least, incumbents.gap()));
    }

    private Job dive(Stage from, Guide by) {
        diving = true;
        double noise = divesOfStage++ == 0 ? 0 : TUNING.noise();
        SplittableRandom random = incumbents.newRandom();
        return new Job(diveTicks, effort -> {
            WorkingPlan plan = new Construction(problem, 0, random, effort).mend(from.dive(noise, random, effort), by);
            return () -> {
                diving = false;
                diveTicks = effort.spent();
                failures = incumbents.submit(plan) || incumbents.isCooling ? 0 : failures + 1;
            };
        });
    }
}
