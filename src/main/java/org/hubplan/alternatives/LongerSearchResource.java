package org.hubplan.alternatives;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.runs.Idempotency;
import org.hubplan.runs.Run;
import org.jspecify.annotations.Nullable;

/** The route from a result without a proof to a longer search. */
@Path(LongerSearchResource.RUNS)
@Tag(name = "Runs")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Roles.PLANNER)
public class LongerSearchResource {
    static final String RUNS = "/api/v1/runs";

    private final LongerSearch longer;

    LongerSearchResource(LongerSearch longer) {
        this.longer = longer;
    }

    @POST
    @Path("{id}/search-longer")
    @Operation(
            operationId = "submitLongerRun",
            summary = "Queue a longer search that goes on from a run's plans",
            description = "409 where the run has no result, or a proved one.")
    @APIResponseSchema(value = Run.class, responseCode = "202", responseDescription = "The new run is in the queue.")
    public Response submit(
            @PathParam("id") UUID id,
            @QueryParam("timeLimitSeconds")
                    @Parameter(description = "Default: at least three times what the run took.")
                    @Nullable
                    Double seconds,
            @HeaderParam(Idempotency.HEADER) @Nullable String key) {
        Run run = longer.submit(id, seconds, key);
        return Response.accepted(run)
                .header(HttpHeaders.LOCATION, RUNS + "/" + run.id())
                .build();
    }
}
