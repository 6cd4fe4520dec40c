package org.hubplan.solver.periods;

import java.util.SplittableRandom;
import org.hubplan.solver.periods.annealing.Cooling;
import org.hubplan.solver.periods.annealing.Priced;
import org.hubplan.solver.periods.annealing.ProgrammeAnnealer;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Anneals the best programme, a district at a time. Without one, it starts from nothing. */
final class Reheating implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private final Standing standing;

    Reheating(Standing standing) {
        this.standing = standing;
    }

    @Override
    public double share() {
        return 1;
    }

    @Override
    public @Nullable Job next(long slice) {
        CoreLinks core = standing.core;
        if (core == null || !standing.proved().isEmpty()) {
            return null;
        }
        SplittableRandom random = standing.newRandom();
        Priced best = standing.best();
        int clients = standing.horizon.clients;
        int wanted = (int) (TUNING.district() * (0.5 + 2 * random.nextDouble() * random.nextDouble()));
        int district = best == null ? clients : Math.min(clients, wanted);
        long ticks = Math.max(standing.coolingTicks(district), clients > district ? 3000L * clients : 0);
        Cooling bold = TUNING.bold();
        // In a large network each district gets few coolings, too few to make up for much heat or many changes of
        // sites.
        double daring = Math.max(TUNING.leastDaring(), Math.sqrt(standing.smallness()));
        Cooling cooling = new Cooling(
                daring * spread(bold.heat(), random), spread(bold.strictness(), random), daring * bold.siteShare());
        Timeline start = best == null ? Timeline.empty(standing.horizon) : best.programme();
        ShadowPrices prices = standing.prices;
        return new Job(ticks, effort -> {
            Priced found = new ProgrammeAnnealer(core, start, 0, random, effort).cool(cooling, ticks, district, prices);
            return () -> commit(best, found);
        });
    }

    private static double spread(double value, SplittableRandom random) {
        return value * StrictMath.pow(TUNING.spread(), random.nextDouble(-1, 1));
    }

    /** Another district may have improved meanwhile, and then both changes are tried together. */
    private void commit(@Nullable Priced start, @Nullable Priced found) {
        Priced best = standing.best();
        CoreLinks core = standing.core;
        if (start != null
                && found != null
                && best != null
                && core != null
                && best != start
                && found.cost() < start.cost()) {
            Timeline both = best.programme().patched(start.programme(), found.programme());
            standing.offer(ProgrammeAnnealer.price(core, both, new Effort(() -> false)));
        }
        standing.offer(found);
    }
}
