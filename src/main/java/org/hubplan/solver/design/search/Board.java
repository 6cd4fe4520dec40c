package org.hubplan.solver.design.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SplittableRandom;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.design.annealing.Annealer;
import org.hubplan.solver.design.bound.Estimate;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.work.Dice;
import org.jspecify.annotations.Nullable;

/** What the activities share. What changes is touched by the searching thread alone. */
final class Board {
    final DesignProblem problem;
    final Yardsticks yardsticks;
    final Standings standings;

    @Nullable
    Estimate estimate;

    @Nullable
    Long lowerBound;

    /** How many ranks are proved. */
    int provedRanks;

    /** Whether all are, or no more exist. */
    boolean proved;

    /** Of all committed jobs. */
    long ticks;

    /** Never widened, so that any thread may copy it. */
    private final NearestParents nearest;

    private final SplittableRandom random;
    private @Nullable Design newcomer;

    Board(DesignProblem problem, NearestParents nearest, Standings standings, long seed) {
        this.problem = problem;
        this.nearest = nearest;
        this.standings = standings;
        yardsticks = new Yardsticks(problem, nearest);
        random = new SplittableRandom(seed);
    }

    @Nullable
    Design best() {
        return standings.ranked().isEmpty() ? null : standings.ranked().get(0);
    }

    void offer(@Nullable Design design) {
        if (design != null) {
            standings.offer(design);
        }
    }

    /** Offers a design that was made from nothing. */
    void offerNew(@Nullable Design design) {
        offer(design);
        if (design != null && (newcomer == null || design.cost() < newcomer.cost())) {
            newcomer = design;
        }
    }

    /** The cheapest of those since the last call, if better homes might make it the best. */
    @Nullable
    Design takeNewcomer() {
        Design design = newcomer;
        Design best = best();
        newcomer = null;
        return design == null
                        || best == null
                        || (double) design.cost() > (1 + SearchTuning.DEFAULT.promising()) * (double) best.cost()
                ? null
                : design;
    }

    Dice newDice() {
        return new Dice(random.split());
    }

    /** Safe on any thread. */
    NearestParents newNearest() {
        return nearest.copy();
    }

    /** Safe on any thread. It lays cables, where there are streets. */
    Annealer newAnnealer(List<Quota> quotas, Dice dice) {
        return new Annealer(problem, yardsticks, newNearest(), quotas, true, dice);
    }

    /** A job's length: long enough that checking its plan is a small part of it. */
    long jobTicks(long slice) {
        return Math.max(slice, SearchTuning.DEFAULT.ticksPerCheck() * Design.ticks(problem));
    }

    Findings findings(long work) {
        Design best = best();
        Long bound = best == null || lowerBound == null ? lowerBound : Long.valueOf(Math.min(lowerBound, best.cost()));
        return new Findings(
                standings.listed(),
                provedRanks > 0 ? Long.valueOf(requireNonNull(best).cost()) : bound,
                proved,
                null,
                work,
                Math.min(provedRanks, standings.wanted() == Integer.MAX_VALUE ? 1 : provedRanks),
                List.of());
    }
}
