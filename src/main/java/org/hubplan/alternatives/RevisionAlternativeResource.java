package org.hubplan.alternatives;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.access.Roles;
import org.hubplan.http.PageQuery;
import org.jspecify.annotations.Nullable;

/** The route that pools the alternatives of a revision's runs. */
@Path("/api/v1/networks")
@Tag(name = "Alternatives")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Roles.VIEWER)
public class RevisionAlternativeResource {
    private final AlternativeSearch search;

    RevisionAlternativeResource(AlternativeSearch search) {
        this.search = search;
    }

    @GET
    @Path("{id}/revisions/{revision}/alternatives")
    @Operation(
            operationId = "listRevisionAlternatives",
            summary = "The best distinct plans of all runs of a revision under the same rules",
            description = "The cheapest 1,000 that fit the filter; by default cheapest first.")
    public AlternativePage list(
            @PathParam("id") UUID id,
            @PathParam("revision") int revision,
            @QueryParam("rulesOf") @Parameter(description = "A run whose rules are meant. Default: no rules.") @Nullable
                    UUID rulesOf,
            @BeanParam AlternativeQuery query,
            @BeanParam PageQuery page) {
        return search.ofRevision(id, revision, rulesOf, query, page);
    }
}
