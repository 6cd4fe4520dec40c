package org.hubplan.solver.periods;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.model.Plan;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.periods.annealing.Priced;
import org.hubplan.solver.periods.annealing.ProgrammeAnnealer;
import org.hubplan.solver.periods.bound.DualLayout;
import org.hubplan.solver.periods.bound.ProgrammeDual;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the core and climbs the bound on it. The core grows where clients would rather go outside it, and by the links of
 * plans from outside. It has one job at a time, which alone touches its fields.
 */
final class RootClimbing implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private final Standing standing;
    private final Horizon horizon;
    private boolean busy;
    private @Nullable ProgrammeDual dual;
    private double[] multiplier = {};
    private int[] cramped = {};
    private long bound;
    private long stepTicks;
    private double aim;
    private int climbs;
    private int idle;

    RootClimbing(Standing standing) {
        this.standing = standing;
        horizon = standing.horizon;
    }

    @Override
    public double share() {
        return standing.root == null ? TUNING.rootShare() : TUNING.lateRootShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        CoreLinks core = standing.core;
        Plan imported = busy || core == null ? null : standing.imports.poll();
        if (busy || (imported == null && standing.root != null && standing.root.isLast())) {
            return null;
        }
        busy = true;
        SplittableRandom random = standing.newRandom();
        if (core == null) {
            return new Job(5000L * horizon.clients, effort -> begin(random, effort));
        }
        if (imported != null) {
            long ticks = TUNING.leastClientTicks() * horizon.clients;
            return new Job(ticks, effort -> adopt(imported, core, ticks, random, effort));
        }
        VolumeAscent.Pace pace = TUNING.rootPace();
        int steps = Math.min(pace.steps(), TUNING.firstSteps() * (climbs + 1));
        long cutoff = standing.cutoff();
        Priced best = standing.best();
        return new Job(
                steps * Math.max(stepTicks, 8L * core.links),
                effort -> climb(
                        core,
                        new VolumeAscent.Pace(steps, pace.blend(), pace.patience(), pace.bold()),
                        best == null ? cutoff : horizon.tariff.below(best.cost()),
                        random,
                        effort));
    }

    private Runnable begin(SplittableRandom random, Effort effort) {
        boolean small = (long) horizon.clients * horizon.sites <= TUNING.wholeCore();
        CoreLinks core = CoreLinks.of(horizon, small ? horizon.sites : TUNING.firstWidth(), effort);
        if (IntStream.range(0, horizon.clients).anyMatch(client -> core.first[client] == core.first[client + 1])) {
            return () -> standing.raiseBound(Long.MAX_VALUE);
        }
        Priced first = new ProgrammeAnnealer(core, Timeline.empty(horizon), 0, random, effort).asItStands();
        return () -> finish(core, first);
    }

    /** Takes the plan as it is, and then mends or improves it a little. */
    private Runnable adopt(Plan plan, CoreLinks core, long ticks, SplittableRandom random, Effort effort) {
        Timeline given = horizon.toProgramme(plan);
        CoreLinks wider = core.covering(given, effort);
        Priced untouched = ProgrammeAnnealer.price(wider, given, effort);
        Priced mended = new ProgrammeAnnealer(wider, given, 0, random, effort)
                .cool(TUNING.gentle(), ticks, horizon.clients, ShadowPrices.none(horizon));
        return () -> {
            standing.offer(untouched);
            finish(wider, mended);
        };
    }

    private Runnable climb(
            CoreLinks known, VolumeAscent.Pace pace, long cutoff, SplittableRandom random, Effort effort) {
        CoreLinks core = cramped.length > 0 ? known.widened(cramped, effort) : known;
        ProgrammeDual climber = dualOn(core, effort);
        if (climbs == 0) {
            double start = IntStream.range(0, horizon.clients)
                    .mapToDouble(client -> multiplier[client])
                    .sum();
            aim = TUNING.firstAim() * (cutoff < horizon.tariff.dearest() ? (double) cutoff - start : start) + 1;
        }
        long before = effort.spent();
        long reached = climber.climb(null, multiplier, cutoff, aim, pace, effort);
        stepTicks = (effort.spent() - before) / pace.steps();
        double gap = Math.min((double) cutoff, (1 + TUNING.widestGap()) * (double) reached) - (double) bound + 1;
        boolean mayGrow = core.links < Math.max(TUNING.smallCore(), (long) TUNING.mostLinks() * horizon.clients);
        cramped = mayGrow && climbs > 0 && reached <= cutoff ? climber.averages.cramped() : new int[0];
        double rise = climbs < 2 ? 1 : (double) (reached - bound) / gap;
        idle = rise < TUNING.payingRise() && cramped.length == 0 ? idle + 1 : 0;
        // One climb can fail by steps that were too long.
        boolean isLast = reached > cutoff || idle > (reached > bound ? 0 : 1);
        boolean guides = isLast || (reached > bound && rise < TUNING.guidingRise());
        bound = Math.max(bound, reached);
        aim = TUNING.aimRecovery() * climber.lastAim();
        climbs++;
        Timeline whole = climber.whole();
        Priced found = whole == null ? null : ProgrammeAnnealer.price(core, whole, effort);
        Timeline rounded = reached > cutoff ? null : climber.averages.rounded(random);
        return () -> {
            finish(core, found);
            standing.suggest(rounded, false);
            standing.prices = climber.layout.shadowPrices(multiplier);
            standing.raiseBound(bound);
            if (guides || standing.root != null) {
                standing.root = new Standing.Root(climber.layout, multiplier.clone(), bound, isLast);
            }
            dual = isLast ? null : dual;
        };
    }

    private ProgrammeDual dualOn(CoreLinks core, Effort effort) {
        ProgrammeDual old = dual;
        if (old != null && old.layout.core == core) {
            return old;
        }
        DualLayout layout = new DualLayout(core, effort);
        multiplier = old == null ? layout.firstMultipliers() : layout.carriedOver(old.layout, multiplier);
        dual = new ProgrammeDual(layout, effort);
        return dual;
    }

    private void finish(CoreLinks core, @Nullable Priced found) {
        busy = false;
        standing.core = core;
        standing.offer(found);
    }
}
