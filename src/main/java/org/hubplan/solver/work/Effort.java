package org.hubplan.solver.work;

import java.util.function.BooleanSupplier;

/**
 * Deterministic time: a work counter that reads the same on every machine. Inner loops report ticks of very roughly a
 * nanosecond, and the search decides everything by ticks, never by real time. Reporting also is where a job learns that
 * it must stop.
 */
public final class Effort {
    public static final long MILLISECOND = 1_000_000;

    private final BooleanSupplier interruption;
    private long spent;
    private long nextCheck;

    /** Unwinds a job whose time is up. Whatever it had done is thrown away. */
    public static final class Interrupted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Interrupted() {
            super(null, null, false, false);
        }
    }

    public Effort(BooleanSupplier interruption) {
        this.interruption = interruption;
    }

    public void spend(long ticks) {
        spent += ticks;
        if (spent >= nextCheck) {
            nextCheck = spent + MILLISECOND;
            if (interruption.getAsBoolean()) {
                throw new Interrupted();
            }
        }
    }

    public long spent() {
        return spent;
    }
}
