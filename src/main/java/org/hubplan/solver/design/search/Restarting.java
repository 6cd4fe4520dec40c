package org.hubplan.solver.design.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.hubplan.solver.design.Layout;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/** Makes one {@link FreshStart} after another. As the time limit is not known, each is longer than the last. */
final class Restarting implements Activity {
    private static final SearchTuning TUNING = SearchTuning.DEFAULT;

    private final Board board;
    private final Deque<Layout> given;
    private @Nullable FreshStart start;
    private double ticksPerTerminal = TUNING.firstTicks();
    private boolean busy;

    /** @param given layouts that are not feasible as they are */
    Restarting(Board board, List<Layout> given) {
        this.board = board;
        this.given = new ArrayDeque<>(given);
    }

    @Override
    public double share() {
        return TUNING.restartingShare();
    }

    @Override
    public @Nullable Job next(long slice) {
        if (busy || board.provedRanks > 0) {
            return null;
        }
        if (start == null) {
            start = new FreshStart(
                    board, given.poll(), board.estimate, (long) (ticksPerTerminal * board.problem.terminals));
            boolean isLong =
                    ticksPerTerminal > TUNING.longTicks() * (board.problem.streets == null ? 1 : TUNING.streetTicks());
            ticksPerTerminal *= isLong ? TUNING.lateGrowth() : TUNING.growth();
        }
        FreshStart own = start;
        busy = true;
        return new Job(slice, effort -> {
            boolean done = own.advance(slice, effort);
            return () -> {
                busy = false;
                start = done ? null : own;
                board.offer(own.design);
            };
        });
    }
}
