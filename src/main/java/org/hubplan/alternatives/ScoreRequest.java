package org.hubplan.alternatives;

import java.util.Map;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A plan that a planner made or edited.
 *
 * @param assignment terminal id to concentrator id; null leaves that terminal without one
 * @param baseRank an alternative of the run that supplies the homes, backups and sizes which are left out
 * @param backups terminal id to the id of its backup; null leaves that terminal without one
 * @param sizes concentrator id to the name of its size. One in use that has none, or null, gets the cheapest that fits
 */
public record ScoreRequest(
        @Nullable Map<String, @Nullable String> assignment,
        @Nullable Integer baseRank,
        @Nullable Map<String, @Nullable String> backups,
        @Nullable Map<String, @Nullable String> sizes) {
    public ScoreRequest {
        if (assignment == null && baseRank == null) {
            throw new InvalidInputException("assignment", "is required");
        }
    }
}
