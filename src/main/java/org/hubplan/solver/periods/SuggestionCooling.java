package org.hubplan.solver.periods;

import java.util.SplittableRandom;
import org.hubplan.solver.periods.annealing.Priced;
import org.hubplan.solver.periods.annealing.ProgrammeAnnealer;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Anneals the programmes that the bound suggests, whose sites may be far from any that small changes lead to. */
final class SuggestionCooling implements Activity {
    private static final ProgrammeParameters TUNING = ProgrammeParameters.DEFAULT;

    private final Standing standing;

    SuggestionCooling(Standing standing) {
        this.standing = standing;
    }

    @Override
    public double share() {
        return TUNING.restartShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        CoreLinks core = standing.core;
        Timeline start = standing.takeSuggestion();
        if (core == null || start == null || !standing.proved().isEmpty()) {
            return null;
        }
        SplittableRandom random = standing.newRandom();
        long ticks = standing.coolingTicks(standing.horizon.clients) / 2;
        ShadowPrices prices = standing.prices;
        return new Job(ticks, effort -> {
            Priced found = new ProgrammeAnnealer(core, start, 0, random, effort)
                    .cool(TUNING.gentle(), ticks, core.horizon.clients, prices);
            return () -> standing.offer(found);
        });
    }
}
