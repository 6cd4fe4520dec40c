package org.hubplan.solver.design.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Makes one {@link FreshStart} after another. */
final class FreshStarts implements Activity {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    private final Board board;
    private final Deque<Blueprint> given;
    private final boolean rounding;
    private @Nullable FreshStart start;
    private double ticksPerTerminal;
    private boolean busy;

    private FreshStarts(Board board, List<Blueprint> given, boolean rounding) {
        this.board = board;
        this.given = new ArrayDeque<>(given);
        this.rounding = rounding;
        ticksPerTerminal = rounding ? TUNING.roundingTicks() * streetFactor() : TUNING.firstTicks();
    }

    /**
     * Hot ones. As the time limit is not known, each is longer than the last.
     *
     * @param given blueprints to begin with, which are not feasible as they are
     */
    static FreshStarts everLonger(Board board, List<Blueprint> given) {
        return new FreshStarts(board, given, false);
    }

    /** Short and cool ones, which keep most of what the latest fractional optimum suggests. */
    static FreshStarts rounding(Board board) {
        return new FreshStarts(board, List.of(), true);
    }

    @Override
    public double share() {
        return rounding ? TUNING.roundingShare() : TUNING.restartingShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        if (busy || board.provedRanks > 0 || (rounding && (board.estimate == null || board.problem.isSteinerTree()))) {
            return null;
        }
        if (start == null) {
            long ticks = (long) (ticksPerTerminal * board.problem.terminals);
            start = new FreshStart(board, given.poll(), board.estimate, ticks, rounding ? TUNING.roundingHeat() : 1);
            boolean isLong = ticksPerTerminal > TUNING.longTicks() * streetFactor();
            ticksPerTerminal *= rounding ? 1 : isLong ? TUNING.lateGrowth() : TUNING.growth();
        }
        FreshStart own = start;
        busy = true;
        return new Job(slice, effort -> {
            boolean done = own.advance(slice, effort);
            return () -> {
                busy = false;
                start = done ? null : own;
                board.offerNew(own.design);
            };
        });
    }

    private double streetFactor() {
        return board.problem.streets == null ? 1 : TUNING.streetTicks();
    }
}
