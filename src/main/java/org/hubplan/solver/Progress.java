package org.hubplan.solver;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.hubplan.model.result.Result;
import org.jspecify.annotations.Nullable;

/** One moment of a search. It never changes, so it may be handed to another thread. */
public final class Progress {
    private final double elapsedSeconds;
    private final @Nullable BigDecimal cost;
    private final @Nullable BigDecimal lowerBound;
    private final long planVersion;
    private final Supplier<Result> snapshot;

    Progress(
            double elapsedSeconds,
            @Nullable BigDecimal cost,
            @Nullable BigDecimal lowerBound,
            long planVersion,
            Supplier<Result> snapshot) {
        this.elapsedSeconds = elapsedSeconds;
        this.cost = cost;
        this.lowerBound = lowerBound;
        this.planVersion = planVersion;
        this.snapshot = snapshot;
    }

    public double elapsedSeconds() {
        return elapsedSeconds;
    }

    /** Of the best plan so far; null until there is one. */
    public @Nullable BigDecimal cost() {
        return cost;
    }

    public @Nullable BigDecimal lowerBound() {
        return lowerBound;
    }

    /** Rises whenever the plans change, and is 0 while there are none. */
    public long planVersion() {
        return planVersion;
    }

    /** The result so far, without a diagnosis. Each call checks every plan, on the caller's thread. */
    public Result snapshot() {
        return snapshot.get();
    }
}
