package org.hubplan.replay;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;

@Path(ReplayResource.PATH)
@Tag(name = "Replays")
class ReplayResource {
    static final String PATH = "/api/v1/replays";

    private final ReplayService replays;

    ReplayResource(ReplayService replays) {
        this.replays = replays;
    }

    @GET
    @Path("{id}")
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getReplay", summary = "Follow a replay, and read its report")
    public Replay get(@PathParam("id") UUID id) {
        return replays.get(id);
    }

    @POST
    @Path("{id}/cancel")
    @RolesAllowed(Roles.PLANNER)
    @Operation(operationId = "cancelReplay", summary = "Stop a replay")
    public Replay cancel(@PathParam("id") UUID id) {
        return replays.cancel(id);
    }
}
