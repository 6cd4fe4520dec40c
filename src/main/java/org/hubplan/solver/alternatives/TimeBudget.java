package org.hubplan.solver.alternatives;

import java.util.function.BooleanSupplier;

/** The real time that notable plans may take. It can only end a run, since a run must replay from its steps. */
public interface TimeBudget {
    TimeBudget UNLIMITED = new TimeBudget() {
        @Override
        public boolean count(BooleanSupplier turn) {
            return turn.getAsBoolean();
        }

        @Override
        public boolean isSpent() {
            return false;
        }
    };

    /** Runs a turn on this account, and returns its answer. */
    boolean count(BooleanSupplier turn);

    boolean isSpent();
}
