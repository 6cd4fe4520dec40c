package org.hubplan.audit;

import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** Which events are wanted. A field that is null or blank does not narrow the list. */
public record EventFilter(
        @QueryParam("networkId") @Nullable UUID networkId,

        @QueryParam("subjectId")
        @Parameter(description = "The id of what changed, its first eight digits, or the name of a config.")
        @Nullable
        String subjectId,

        @QueryParam("actor") @Parameter(description = "With or without a prefix such as `token:`.") @Nullable
        String actor,

        @QueryParam("action")
        @Parameter(description = "An action such as `run.submitted`, or a type such as `run` for all its actions.")
        @Nullable
        String action,

        @QueryParam("from") @Parameter(description = "At or after this time.") @Nullable
        Instant from,

        @QueryParam("to") @Parameter(description = "Before this time.") @Nullable
        Instant to) {

    public static final EventFilter ALL = new EventFilter(null, null, null, null, null, null);
}
