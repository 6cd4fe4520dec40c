package org.hubplan.access;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/me")
@Tag(name = "Access")
class UserResource {
    private final CurrentUser user;

    UserResource(CurrentUser user) {
        this.user = user;
    }

    @GET
    @RolesAllowed(Roles.VIEWER)
    @Operation(operationId = "getCaller", summary = "Tell the caller's name and role")
    public User get() {
        return user.get().orElseThrow();
    }
}
