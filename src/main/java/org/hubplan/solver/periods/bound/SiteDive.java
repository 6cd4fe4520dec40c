package org.hubplan.solver.periods.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the bound's solution a few sites at a time, and climbs again in between, so that the others make up for each
 * rounding. It ends where no site is in doubt.
 */
public final class SiteDive {
    private static final ClimbParameters TUNING = ClimbParameters.DEFAULT;

    private record Doubt(Branch branch, double share, double urgency) {}

    private final ProgrammeDual dual;
    private final CoreLinks core;
    private final Horizon horizon;
    private final double[] multiplier;
    private final SplittableRandom random;
    private @Nullable Branch branch;
    private long bound;

    /**
     * The relaxation fills all sites to the brim, which whole terminals that stay put cannot do cheaply. So a dive may
     * hold some of each capacity back.
     *
     * @param dual fit only for dives from now on
     * @param bound of these multipliers
     * @param heldBack of each capacity, in typical demands
     */
    public SiteDive(ProgrammeDual dual, double[] multiplier, long bound, double heldBack, SplittableRandom random) {
        dual.latitude.holdBack(heldBack);
        this.dual = dual;
        this.multiplier = multiplier.clone();
        this.bound = bound;
        this.random = random;
        core = dual.layout.core;
        horizon = core.horizon;
    }

    /** About the least that a programme with the sites so far costs. */
    public long bound() {
        return bound;
    }

    /** Climbs, and rounds some more. Returns false once nothing is in doubt, or the bound has passed the cutoff. */
    public boolean advance(long cutoff, Effort effort) {
        double aim = TUNING.diveAim() * (double) bound + 1;
        bound = dual.climb(branch, multiplier, cutoff, aim, TUNING.divePace(), effort);
        if (bound > cutoff) {
            return false;
        }
        List<Doubt> doubts = new ArrayList<>();
        new SplitChoice(dual)
                .forEachDoubt((side, share, stake) ->
                        doubts.add(new Doubt(side, share, share * (1 + TUNING.diveNoise() * random.nextDouble()))));
        doubts.sort(Comparator.comparingDouble(doubt -> -doubt.urgency));
        long sites = doubts.stream()
                .mapToInt(doubt -> doubt.branch.subject() % horizon.sites)
                .distinct()
                .count();
        long left = 1 + sites / TUNING.doubtsPerRounding();
        BitSet claimed = new BitSet();
        for (Doubt doubt : doubts) {
            if (left > 0 && claim(doubt.branch.subject(), claimed)) {
                Branch side = doubt.branch;
                branch = new Branch(
                        side.kind(), side.subject(), side.threshold(), doubt.share > TUNING.roundedUp(), branch);
                left -= Math.min(doubt.share, 1 - doubt.share) < TUNING.roundedUp() ? 0 : 1;
            }
        }
        effort.spend(200L * doubts.size() + 20L * horizon.cells());
        return !doubts.isEmpty();
    }

    /** Sites that vie for the same clients are not rounded together. */
    private boolean claim(int cell, BitSet tracks) {
        double taken = 0;
        double all = 0;
        for (int slot = core.inbound.first[cell]; slot < core.inbound.first[cell + 1]; slot++) {
            int link = core.inbound.item[slot];
            all += dual.averages.ofLink(link);
            taken += tracks.get(horizon.ties.trackOf[core.client[link]]) ? dual.averages.ofLink(link) : 0;
        }
        if (taken > TUNING.rivalry() * all) {
            return false;
        }
        for (int slot = core.inbound.first[cell]; slot < core.inbound.first[cell + 1]; slot++) {
            int link = core.inbound.item[slot];
            if (dual.averages.ofLink(link) > TUNING.settled()) {
                tracks.set(horizon.ties.trackOf[core.client[link]]);
            }
        }
        return true;
    }
}
