package org.hubplan.solver.work;

import java.util.function.BooleanSupplier;

/**
 * The stopping criterion.
 *
 * @param workLimit the most steps to take
 * @param interruption true from the moment that the time is up or the run is cancelled; cheap, and safe on any thread
 */
public record Budget(long workLimit, BooleanSupplier interruption) {

    /** Whether the step under way must be given up. */
    public boolean isInterrupted() {
        return interruption.getAsBoolean();
    }

    /** Whether another step may start. */
    public boolean allowsStepAfter(long workDone) {
        return workDone < workLimit && !isInterrupted();
    }
}
