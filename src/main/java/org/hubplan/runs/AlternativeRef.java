package org.hubplan.runs;

import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Names a stored alternative.
 *
 * @param rank default 1. As a start, 2001 is the plan that proved the run's first remedy, and so on
 */
@Schema(requiredProperties = {"runId"})
public record AlternativeRef(UUID runId, Integer rank) {
    private static final int BEFORE_REMEDIES = 2000;

    public AlternativeRef(@Nullable UUID runId, @Nullable Integer rank) {
        if (runId == null) {
            throw new InvalidInputException("runId", "is required");
        }
        this.runId = runId;
        this.rank = rank == null ? 1 : rank;
    }

    /** @param number the remedy's place in the diagnosis, from 1 */
    public static AlternativeRef ofRemedy(UUID runId, int number) {
        return new AlternativeRef(runId, BEFORE_REMEDIES + number);
    }

    /** The number of the remedy whose plan this names, or 0 for an alternative. */
    public int remedy() {
        return Math.max(0, rank - BEFORE_REMEDIES);
    }

    static @Nullable AlternativeRef ofColumns(@Nullable UUID runId, @Nullable Integer rank) {
        return runId == null ? null : new AlternativeRef(runId, rank);
    }
}
