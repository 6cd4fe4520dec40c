package org.hubplan.solver;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.hubplan.model.result.StopReason;
import org.hubplan.solver.alternatives.TimeBudget;
import org.jspecify.annotations.Nullable;

/** The time limit and the cancel flag of one solve. Once it has said stop it keeps saying so, and remembers why. */
final class Stopwatch {
    private static final long UNNOTICED_NANOS = 50_000_000;

    private final LongSupplier nanoTime;
    private final BooleanSupplier cancelled;
    private final long start;
    private final long limitNanos;
    private volatile @Nullable StopReason stopped;

    Stopwatch(LongSupplier nanoTime, BooleanSupplier cancelled, double limitSeconds) {
        this.nanoTime = nanoTime;
        this.cancelled = cancelled;
        start = nanoTime.getAsLong();
        limitNanos = (long) (limitSeconds * 1e9);
    }

    boolean mustStop() {
        if (stopped == null) {
            if (cancelled.getAsBoolean()) {
                stopped = StopReason.CANCELLED;
            } else if (elapsedNanos() >= limitNanos) {
                stopped = StopReason.TIME_LIMIT;
            }
        }
        return stopped != null;
    }

    boolean isPastHalfTime() {
        return mustStop() || elapsedNanos() >= limitNanos / 2;
    }

    /** When the search for remedies must stop: after a quarter of the limit, or a tenth past it, or on a cancel. */
    BooleanSupplier startRemedies() {
        double end = Math.min((double) elapsedNanos() + 0.25 * (double) limitNanos, 1.1 * (double) limitNanos);
        return () -> cancelled.getAsBoolean() || (double) elapsedNanos() >= end;
    }

    /** At most a fifth of the limit, and no longer than all else has taken, unless that was too quick to notice. */
    TimeBudget notableTime() {
        return new TimeBudget() {
            private long spent;
            private long turnStart = -1;

            @Override
            public boolean count(BooleanSupplier turn) {
                turnStart = elapsedNanos();
                boolean answer = turn.getAsBoolean();
                spent += elapsedNanos() - turnStart;
                turnStart = -1;
                return answer;
            }

            @Override
            public boolean isSpent() {
                long now = elapsedNanos();
                long total = spent + (turnStart < 0 ? 0 : now - turnStart);
                return total >= Math.min(limitNanos / 5, Math.max(UNNOTICED_NANOS, now - total));
            }
        };
    }

    /** Null unless {@link #mustStop} has held. */
    @Nullable
    StopReason stopped() {
        return stopped;
    }

    double elapsedSeconds() {
        return Math.round(elapsedNanos() / 1e3) / 1e6;
    }

    private long elapsedNanos() {
        return nanoTime.getAsLong() - start;
    }
}
