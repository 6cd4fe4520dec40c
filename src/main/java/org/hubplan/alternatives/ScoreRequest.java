package org.hubplan.alternatives;

import java.util.Map;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A plan that a planner made or edited.
 *
 * @param assignment terminal id to concentrator id; null leaves that terminal without one
 * @param baseRank an alternative of the run that homes the terminals which the assignment leaves out
 */
public record ScoreRequest(
        @Nullable Map<String, @Nullable String> assignment,
        @Nullable Integer baseRank) {
    public ScoreRequest {
        if (assignment == null && baseRank == null) {
            throw new InvalidInputException("assignment", "is required");
        }
    }
}
