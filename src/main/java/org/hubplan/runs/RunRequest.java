package org.hubplan.runs;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.hubplan.model.Rules;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/**
 * What to solve, how and when. Only the network is required.
 *
 * @param revision default: the newest
 * @param solver overrides the named config field by field
 * @param currentFrom a stored alternative to take as today's homing, matched by id
 * @param startFrom a stored alternative for the search to start from, matched by id
 * @param priority higher runs first; -1,000,000 to 1,000,000, default 0
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RunRequest(
        UUID networkId,
        @Nullable Integer revision,
        @Nullable String name,
        @Nullable List<String> tags,
        @Nullable String config,
        @Nullable SolverSettings solver,
        @Nullable AlternativesSettings alternatives,
        @Nullable Rules rules,
        @Nullable AlternativeRef currentFrom,
        @Nullable AlternativeRef startFrom,
        @Nullable Integer priority,
        @Nullable Instant notBefore) {

    public RunRequest {
        RequestChecks.check(networkId, name, tags, priority, notBefore).throwIfAny();
    }

    /** A run of the network's newest revision with every default. */
    public static RunRequest of(UUID networkId) {
        return new RunRequest(networkId, null, null, null, null, null, null, null, null, null, null, null);
    }

    public RunRequest named(String newName) {
        return new RunRequest(
                networkId,
                revision,
                newName,
                tags,
                config,
                solver,
                alternatives,
                rules,
                currentFrom,
                startFrom,
                priority,
                notBefore);
    }
}
