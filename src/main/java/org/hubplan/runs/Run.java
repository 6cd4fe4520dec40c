package org.hubplan.runs;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/**
 * One queued solve of one scenario, and what came of it.
 *
 * @param solver the run's own copy, with config and defaults applied. Threads that the request left open are filled
 *     in by the worker
 * @param alternatives with the defaults applied
 * @param scenario the name of its rule set in a study
 * @param attempt 0 until a worker takes the run; one more after each crash
 * @param failure why the run failed
 * @param outcome null until there is a result
 * @param cost of the best plan, while running the best so far
 * @param moves from today's homing, in the best plan
 * @param solveSeconds over all attempts
 * @param work the steps that the search completed
 * @param resumed whether the search went on from a checkpoint, so that its work alone does not repeat it
 */
public record Run(
        UUID id,
        UUID networkId,
        int revision,
        @Nullable String name,
        List<String> tags,
        @Nullable String config,
        SolverSettings solver,
        AlternativesSettings alternatives,
        Rules rules,
        @Nullable AlternativeRef currentFrom,
        @Nullable AlternativeRef startFrom,
        int priority,
        @Nullable Instant notBefore,
        @Nullable UUID studyId,
        @Nullable String scenario,
        @Nullable UUID scheduleId,
        String submittedBy,
        Instant createdAt,
        RunState state,
        int attempt,
        boolean cancelRequested,
        @Nullable String failure,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable Outcome outcome,
        @Nullable BigDecimal cost,
        @Nullable BigDecimal lowerBound,
        @Nullable Double gapPercent,
        @Nullable Integer moves,
        int alternativeCount,
        double solveSeconds,
        @Nullable Long work,
        boolean resumed,
        @Nullable String productVersion,
        @Nullable String solverVersion) {
    /** In place of a solver's version and name, on a plan that a person made. */
    public static final String BY_HAND = Summary.BY_HAND;

    /** The alternative that a person edited to make this run's one plan; null where a solver ran. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public @Nullable AlternativeRef editedFrom() {
        return BY_HAND.equals(solverVersion) ? startFrom : null;
    }
}
