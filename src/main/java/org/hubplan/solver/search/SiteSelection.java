package org.hubplan.solver.search;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.improve.Siting;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Where concentrators cost something to open, gives {@link MemeticSearch} a plan on each promising set of them.
 * MemeticSearch's own moves seldom get from one set to another when that rehomes much of the network at once.
 */
final class SiteSelection implements Activity {
    private static final SiteSelectionParameters TUNING = SiteSelectionParameters.DEFAULT;

    private final Incumbents incumbents;
    private final MemeticSearch memetic;

    /** The job under way owns this. */
    private final Siting siting = new Siting();

    private boolean busy;
    private long inUse;
    private int fruitless;
    private long lastTicks;

    SiteSelection(Incumbents incumbents, MemeticSearch memetic) {
        this.incumbents = incumbents;
        this.memetic = memetic;
    }

    @Override
    public double share() {
        double few = TUNING.fewInUse() / Math.max(TUNING.fewInUse(), (double) inUse);
        return TUNING.share() * few * few / (1 + fruitless / TUNING.patience());
    }

    @Override
    public @Nullable Job next(long slice) {
        Guide whole = incumbents.guide();
        WorkingPlan best = incumbents.best();
        if (busy
                || !incumbents.problem.choosesSites()
                || AnnealingBasis.isLarge(incumbents.problem)
                || whole == null
                || best == null
                || incumbents.isBestProved()) {
            return null;
        }
        inUse = IntStream.range(0, best.concentrators())
                .filter(concentrator -> best.memberCount(concentrator) > 0)
                .count();
        if (inUse > TUNING.mostInUse()) {
            return null;
        }
        busy = true;
        SplittableRandom random = incumbents.newRandom();
        long ticks = TUNING.slicesPerJob() * slice;
        long repairTicks = memetic.repairTicks();
        return new Job(Math.max(ticks, lastTicks), effort -> {
            Guide guide = siting.next(whole, best.cost() - 1, ticks, effort);
            WorkingPlan plan = guide == null
                    ? null
                    : Construction.dive(
                            incumbents.problem,
                            guide,
                            1,
                            MemeticParameters.DEFAULT.diveNoise(),
                            repairTicks,
                            random,
                            effort);
            return () -> {
                busy = false;
                lastTicks = effort.spent();
                fruitless++;
                if (plan != null && plan.isFeasible()) {
                    fruitless = plan.cost() < incumbents.bestCost() ? 0 : fruitless;
                    incumbents.offer(plan);
                    memetic.educate(plan, guide);
                }
            };
        });
    }
}
