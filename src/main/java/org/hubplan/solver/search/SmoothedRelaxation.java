package org.hubplan.solver.search;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.bound.PriceSearch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.smoothing.SmoothedBound;
import org.hubplan.solver.smoothing.Stage;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Climbs the {@link SmoothedBound} stage by stage. With the smallest knapsacks it leads: it stands in for the ascent of
 * the root, guides the search, and dives for plans. With larger ones it is dearer, and only takes up the bound where the
 * ascent has stalled.
 */
final class SmoothedRelaxation implements Activity {
    private static final ContinuationParameters TUNING = ContinuationParameters.DEFAULT;

    private final Incumbents incumbents;
    private final AssignmentProblem problem;
    private final MemeticSearch memetic;
    private final boolean suits;
    private final boolean leads;
    private @Nullable Job nextStage;
    private boolean started;
    private boolean climbing;

    /** The newest stage that converged. */
    private @Nullable Stage stage;

    /** Its guide, if this leads. */
    private @Nullable Guide guide;

    private boolean diving;
    private int divesOfStage;
    private int failures;
    private long diveTicks;

    SmoothedRelaxation(Incumbents incumbents, MemeticSearch memetic) {
        this.incumbents = incumbents;
        this.memetic = memetic;
        problem = incumbents.problem;
        diveTicks = TUNING.firstTicks() * problem.terminals();
        suits = SmoothedBound.suits(problem);
        leads = suits
                && problem.terminals() <= (long) TUNING.leadingMembers() * problem.concentrators()
                && IntStream.range(0, problem.concentrators())
                        .allMatch(site -> problem.capacity(site) <= TUNING.leadingCapacity());
    }

    /** Starts if it leads. */
    void startFrom(PriceSearch prices) {
        if (leads) {
            start(prices.multipliers(), TUNING.firstTemperature() * prices.firstWidth());
            // On a large network those are slow to mend, and would hold up the stages.
            incumbents.setAwaitsDive(AnnealingBasis.isLarge(problem));
        }
    }

    /** Starts if it suits the problem and has not yet. Needs a plan. */
    void takeUp(Guide stalled) {
        if (suits && !started && !incumbents.isBestProved()) {
            start(stalled.multiplier(), TUNING.resumingHeat() * gap() / problem.terminals());
        }
    }

    private void start(double[] multiplier, double temperature) {
        started = true;
        climbing = true;
        nextStage = new Job(
                diveTicks,
                effort -> climb(new SmoothedBound(problem, multiplier, temperature, effort), Long.MAX_VALUE, effort));
    }

    /** Whether the ascent of the root should wait. */
    boolean standsIn() {
        return leads && climbing;
    }

    /** Whether it has given the search a guide with a higher bound than this one. */
    boolean surpasses(Guide other) {
        return guide != null && guide.leastCost() > other.leastCost();
    }

    @Override
    public double share() {
        if (!leads) {
            return TUNING.followingShare();
        }
        return climbing ? TUNING.leadingShare() : TUNING.divingShare() / (1 + failures * failures);
    }

    @Override
    public @Nullable Job next(long slice) {
        Job job = nextStage;
        if (job != null) {
            nextStage = null;
            return job;
        }
        if (diving || stage == null || guide == null || incumbents.isBestProved()) {
            return null;
        }
        boolean promising = divesOfStage == 0 && gap() > TUNING.divingGap() * stage.temperature() * problem.terminals();
        return promising || !climbing ? dive(stage, guide) : null;
    }

    private double gap() {
        return (double) (incumbents.bestCost() - incumbents.leastCost());
    }

    /** @param known a bound that the stage must beat to guide the search */
    private Runnable climb(SmoothedBound bound, long known, Effort effort) {
        Stage reached = bound.advance(effort);
        Guide ofStage = leads && reached.isConverged() && reached.leastCost() > known ? reached.guide(effort) : null;
        return () -> {
            incumbents.raiseLeastCost(reached.leastCost());
            climbing = !bound.isStuck() && (!reached.isConverged() || isWorthCooling(reached));
            if (reached.isConverged()) {
                stage = reached;
                divesOfStage = 0;
            }
            if (ofStage != null) {
                guide = ofStage;
                incumbents.setGuide(ofStage);
            }
            if (climbing) {
                long least = incumbents.leastCost();
                nextStage = new Job(effort.spent(), later -> climb(bound, least, later));
            } else {
                incumbents.setAwaitsDive(false);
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
        return limit - least > TUNING.payingRise() * Math.max(1, Math.min(least, gap()));
    }

    private Job dive(Stage from, Guide by) {
        diving = true;
        double noise = divesOfStage++ == 0 ? 0 : TUNING.noise();
        long repairTicks = memetic.repairTicks();
        SplittableRandom own = incumbents.newRandom();
        return new Job(diveTicks, effort -> {
            WorkingPlan dived = from.dive(noise, own, effort);
            WorkingPlan plan = Construction.mend(dived, by.core(), by.price(), repairTicks, own, effort);
            return () -> {
                diving = false;
                diveTicks = effort.spent();
                long before = incumbents.bestCost();
                incumbents.offer(plan);
                if (plan.isFeasible()) {
                    memetic.educate(plan, null);
                }
                failures = incumbents.bestCost() < before || climbing ? 0 : failures + 1;
            };
        });
    }
}
