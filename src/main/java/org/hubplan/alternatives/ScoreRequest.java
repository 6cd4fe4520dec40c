package org.hubplan.alternatives;

import java.util.List;
import java.util.Map;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Trench;
import org.jspecify.annotations.Nullable;

/**
 * A plan that a planner made or edited.
 *
 * @param assignment terminal id to concentrator id; null leaves that terminal without one
 * @param baseRank an alternative of the run that supplies the decisions which are left out
 * @param backups terminal id to the id of its backup; null leaves that terminal without one
 * @param sizes concentrator id to the name of its size. One in use that has none, or null, gets the cheapest that fits
 * @param parents concentrator id to the id of its parent
 * @param trenches all that is dug, in place of the base's
 * @param periods the decisions of each period of a programme, in place of the fields above, which are for the first
 */
public record ScoreRequest(
        @Nullable Map<String, @Nullable String> assignment,
        @Nullable Integer baseRank,
        @Nullable Map<String, @Nullable String> backups,
        @Nullable Map<String, @Nullable String> sizes,
        @Nullable Map<String, @Nullable String> parents,
        @Nullable List<Trench> trenches,
        @Nullable List<Decisions> periods) {
    /** What is decided in one period. */
    public record Decisions(
            @Nullable Map<String, @Nullable String> assignment,
            @Nullable Map<String, @Nullable String> backups,
            @Nullable Map<String, @Nullable String> sizes) {}

    public ScoreRequest {
        if (assignment == null && baseRank == null && periods == null) {
            throw new InvalidInputException("assignment", "is required");
        }
    }
}
