package org.hubplan.solver.periods;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.periods.annealing.Priced;
import org.hubplan.solver.periods.annealing.ProgrammeAnnealer;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ranks below the first, each by annealing under a penalty for being too like any above it. A job takes the
 * list from some rank on: quickly to its end where the best programme is new, and else a few ranks with more care.
 */
final class RankFilling implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private final Standing standing;
    private @Nullable Priced filledFrom;
    private int nextRank;
    private boolean busy;

    RankFilling(Standing standing) {
        this.standing = standing;
    }

    @Override
    public double share() {
        return standing.proved().isEmpty() ? TUNING.listShare() : 1;
    }

    @Override
    public @Nullable Job next(long slice) {
        CoreLinks core = standing.core;
        Priced best = standing.best();
        int count = standing.spec.count();
        if (busy || core == null || best == null || count == 1) {
            return null;
        }
        busy = true;
        SplittableRandom random = standing.newRandom();
        List<CostedPlan> ranked = standing.ranked();
        boolean hurried = best != filledFrom || (ranked.size() < count && random.nextBoolean());
        int open = Math.max(1, standing.proved().size());
        int from = hurried && best == filledFrom
                ? ranked.size()
                : hurried || nextRank > ranked.size() || nextRank >= count ? open : Math.max(open, nextRank);
        int clients = standing.horizon.clients;
        long each = hurried ? TUNING.leastClientTicks() * clients / 8 : standing.coolingTicks(clients) / 8;
        int ranks = (int) Math.min(count - from, Math.max(hurried ? 10 : 2, 4 * slice / each));
        filledFrom = best;
        nextRank = hurried ? open : from + ranks;
        List<Timeline> above = ranked.subList(0, Math.min(from, ranked.size())).stream()
                .map(standing::programme)
                .toList();
        Timeline start = hurried || random.nextBoolean() ? best.programme() : above.get(above.size() - 1);
        ShadowPrices prices = standing.prices;
        return new Job(ranks * each, effort -> {
            ProgrammeAnnealer annealer =
                    new ProgrammeAnnealer(core, start, standing.spec.minDifference(), random, effort);
            above.forEach(annealer::keepFrom);
            List<Priced> found = new ArrayList<>();
            for (Priced next;
                    found.size() < ranks && (next = annealer.cool(TUNING.gentle(), each, clients, prices)) != null; ) {
                found.add(next);
                annealer.keepFrom(next.programme());
            }
            return () -> {
                busy = false;
                found.forEach(standing::offer);
            };
        });
    }
}
