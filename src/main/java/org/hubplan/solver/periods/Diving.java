package org.hubplan.solver.periods;

import java.util.SplittableRandom;
import org.hubplan.solver.periods.bound.ProgrammeDual;
import org.hubplan.solver.periods.bound.SiteDive;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Dives from the root again and again, and suggests the sites that each dive ends on. It has one job at a time. */
final class Diving implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private final Standing standing;
    private @Nullable ProgrammeDual dual;
    private @Nullable SiteDive dive;
    private long lastTicks;
    private boolean hasEnded;
    private boolean busy;

    Diving(Standing standing) {
        this.standing = standing;
    }

    @Override
    public double share() {
        return hasEnded ? TUNING.diveShare() * Math.sqrt(standing.smallness()) : TUNING.rootShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        Standing.Root root = standing.root;
        if (busy || root == null || !standing.proved().isEmpty()) {
            return null;
        }
        busy = true;
        // With capacity held back, a bound somewhat above the best programme may still lead to a better one.
        long cutoff = (long) ((double) standing.cutoff() * (1 + TUNING.diveLenience()));
        SplittableRandom random = standing.newRandom();
        double heldBack = TUNING.heldBack() * (hasEnded ? Math.max(0, random.nextDouble(-0.5, 1.5)) : 1);
        return new Job(Math.max(slice, lastTicks), effort -> {
            ProgrammeDual climber = dual != null && (dive != null || dual.layout == root.layout())
                    ? dual
                    : new ProgrammeDual(root.layout(), effort);
            SiteDive own = dive != null
                    ? dive
                    : new SiteDive(climber, root.multiplier(), root.bound(), heldBack, random.split());
            boolean goesOn = own.advance(cutoff, effort);
            while (goesOn && effort.spent() < slice) {
                goesOn = own.advance(cutoff, effort);
            }
            SiteDive next = goesOn ? own : null;
            Timeline rounded = goesOn || own.bound() > cutoff ? null : climber.averages.rounded(random);
            return () -> {
                busy = false;
                dual = climber;
                dive = next;
                hasEnded |= next == null;
                lastTicks = effort.spent();
                standing.suggest(rounded, true);
            };
        });
    }
}
