package org.hubplan.configs;

import java.time.Instant;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;

/**
 * A named set of solver settings.
 *
 * @param id the same as its name
 * @param solver only the fields that it sets
 * @param builtIn whether it came with Hubplan, and so cannot be changed
 */
public record StoredConfig(
        String id,
        String name,
        @Nullable String description,
        SolverSettings solver,
        boolean builtIn,
        boolean archived,
        Instant createdAt,
        String createdBy,
        Instant updatedAt) {}
