package org.hubplan.solver.periods.diagnosis;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.periods.ProgrammeSearch;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** Asks whether variants of a scenario with periods have a plan, by short searches that end the same on any machine. */
final class ProgrammeTrials {
    private static final int MOST_TRIALS = 200;
    private static final int THOROUGH = 8;
    private static final long LEAST_TICKS = 60 * Effort.MILLISECOND;
    private static final long TICKS_PER_CLIENT = Effort.MILLISECOND / 8;

    /** With neither a plan, which the checker has passed, nor a proof, the question stays open. */
    record Answer(@Nullable Plan plan, boolean ruledOut) {}

    private final BooleanSupplier interrupted;
    private int trials;
    private @Nullable Plan lastFound;

    ProgrammeTrials(BooleanSupplier interrupted) {
        this.interrupted = interrupted;
    }

    boolean ranOut() {
        return trials >= MOST_TRIALS || interrupted.getAsBoolean();
    }

    /** Starts from the last plan found, since variants are much alike. */
    Answer of(Scenario scenario) {
        return of(scenario, 1);
    }

    /** For a question on which a whole remedy hangs. */
    Answer thoroughly(Scenario scenario) {
        return of(scenario, THOROUGH);
    }

    private Answer of(Scenario scenario, int effort) {
        if (ranOut()) {
            return new Answer(null, false);
        }
        trials++;
        Horizon horizon = new Horizon(scenario);
        Findings findings = new ProgrammeSearch(
                        horizon, PoolSpec.BEST_ONLY, 1, 1, lastFound == null ? List.of() : List.of(lastFound))
                .findAny(effort * Math.max(LEAST_TICKS, TICKS_PER_CLIENT * horizon.clients), interrupted);
        if (findings.ranked().isEmpty()) {
            return new Answer(null, findings.proved());
        }
        lastFound = findings.ranked().get(0).plan();
        if (!new Checker(scenario).assess(lastFound).isFeasible()) {
            throw new IllegalStateException("The checker rejects a programme of the solver");
        }
        return new Answer(lastFound, false);
    }
}
