package org.hubplan.solver.alternatives;

import org.hubplan.model.result.Figure;
import org.hubplan.solver.pool.ParetoFront;

/**
 * Looks for the lowest level of a figure that is within reach. Its stride doubles after a plan is found and shrinks
 * after a level is ruled out or resists, so a level that only seems impossible is tried again later, for longer.
 */
final class LevelSearch {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    private final Levels levels;
    private final double firstStride;

    /** 0 before the first attempt. */
    private long stride;

    private boolean provesNext;
    private int rounds;
    private int attempts;
    private int failures;

    /** @param firstStride the share of the lowest level found by which the first attempt undercuts it */
    LevelSearch(Levels levels, double firstStride) {
        this.levels = levels;
        this.firstStride = firstStride;
    }

    boolean isProved() {
        return levels.isSettledAt(levels.front.lowest().level() - 1);
    }

    void startRound() {
        rounds++;
        attempts = 0;
        failures = 0;
        stride = stride == 0 ? 0 : Math.max(2 * Math.min(stride, Long.MAX_VALUE / 4), resolution());
    }

    /** Tries one level. Returns false, and tries none, if it has done what it can in this round. */
    boolean attempt(long ticks) {
        if (isProved() || attempts++ >= TUNING.attemptsPerRound() || failures >= TUNING.failuresPerRound()) {
            return false;
        }
        long reached = levels.front.lowest().level();
        long open = reached - levels.ruledOut() - 1;
        long step = stride == 0
                ? Math.max(1, Math.min(open, (long) Math.ceil(firstStride * (double) reached)))
                : Math.min(stride, (open + 1) / 2);
        boolean settled = levels.isSettledAt(reached);
        if (!settled && levels.figure == Figure.PEAK_UTILISATION_PERCENT && !isWorthLevelling(step)) {
            return false;
        }
        boolean isProof = step < resolution() || (provesNext && settled);
        long level = reached - (isProof ? 1 : step);
        search(level, ticks);
        boolean found = levels.front.at(level) != null;
        boolean ruledOut = !found && levels.isSettledAt(level);
        failures += found || ruledOut ? 0 : 1;
        provesNext = ruledOut && !isProof && !isCount();
        stride = Math.max(1, found ? 2 * Math.max(step, resolution()) : ruledOut ? step : step / 3);
        return true;
    }

    /** Goes on after the first plan for as long again as that took, since a first plan is seldom cheap. */
    private void search(long level, long ticks) {
        long[] ticksWithoutPlan = {0};
        levels.search(level, ticks, probe -> {
            if (levels.front.at(level) == null || ticksWithoutPlan[0] == 0) {
                ticksWithoutPlan[0] = probe.ticks();
                return true;
            }
            return probe.ticks() < 2 * ticksWithoutPlan[0] + ticks / 4;
        });
    }

    /**
     * Loads can be levelled by ever finer amounts at ever steeper costs, and each new end needs a search of its own. So
     * a small step waits until the plan at the present end is a good one, or the run has become a long one.
     */
    private boolean isWorthLevelling(long step) {
        ParetoFront.Point end = levels.front.lowest();
        boolean isGood =
                (double) (end.cost() - levels.leastCostAt(end.level())) <= TUNING.goodGap() * (double) end.cost();
        boolean isLarge = (double) step
                >= TUNING.largeStep() * (double) (levels.front.cheapest().level() - end.level());
        return step >= resolution() && (isLarge || isGood || rounds > TUNING.patientRounds());
    }

    private long resolution() {
        long top = levels.front.cheapest().level();
        double range = Math.max((double) (top - levels.front.lowest().level()), TUNING.resolution() * (double) top);
        return isCount() ? 1 : Math.max(1, (long) (TUNING.resolution() * range));
    }

    private boolean isCount() {
        return levels.figure == Figure.MOVES || levels.figure == Figure.CONCENTRATORS_USED;
    }
}
