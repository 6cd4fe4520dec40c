package org.hubplan.solver.hybrid;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.hybrid.bound.Guide;
import org.hubplan.solver.hybrid.local.Homing;
import org.hubplan.solver.hybrid.siting.Siting;
import org.jspecify.annotations.Nullable;

/**
 * Where concentrators cost something to open, gives {@link Breeding} a plan on each promising set of them. Breeding's
 * own moves seldom get from one set to another when that rehomes much of the network at once.
 */
final class Opening implements Activity {
    /** Up to this many concentrators in use, the choice of the set matters most. */
    private static final double FEW_IN_USE = 30;

    /** Beyond this many, each opening is a local matter, which regions settle sooner. */
    private static final int MOST_IN_USE = 100;

    private static final int SLICES_PER_JOB = 4;

    private final Ledger ledger;
    private final Breeding breeding;

    /** The job under way owns this. */
    private final Siting siting = new Siting();

    private boolean busy;
    private long inUse;
    private int fruitless;
    private long lastTicks;

    Opening(Ledger ledger, Breeding breeding) {
        this.ledger = ledger;
        this.breeding = breeding;
    }

    @Override
    public double share() {
        double few = FEW_IN_USE / Math.max(FEW_IN_USE, (double) inUse);
        return 2 * few * few / (1 + fruitless / 3.0);
    }

    @Override
    public @Nullable Job next(long slice) {
        Guide whole = ledger.guide();
        Homing best = ledger.best();
        if (busy || !ledger.problem.hasOpeningCosts() || whole == null || best == null || ledger.isBestProved()) {
            return null;
        }
        inUse = IntStream.range(0, best.concentrators())
                .filter(concentrator -> best.memberCount(concentrator) > 0)
                .count();
        if (inUse > MOST_IN_USE) {
            return null;
        }
        busy = true;
        SplittableRandom random = ledger.newRandom();
        long ticks = SLICES_PER_JOB * slice;
        long repairTicks = breeding.repairTicks();
        return new Job(Math.max(ticks, lastTicks), effort -> {
            Guide guide = siting.next(whole, best.cost() - 1, ticks, effort);
            Homing plan = guide == null
                    ? null
                    : Nursery.dive(ledger.problem, guide, 1, Nursery.DIVE_NOISE, repairTicks, random, effort);
            return () -> {
                busy = false;
                lastTicks = effort.spent();
                fruitless++;
                if (plan != null && plan.isFeasible()) {
                    fruitless = plan.cost() < ledger.bestCost() ? 0 : fruitless;
                    ledger.offer(plan);
                    breeding.enrol(plan, guide);
                }
            };
        });
    }
}
