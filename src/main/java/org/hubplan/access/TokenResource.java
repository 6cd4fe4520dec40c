package org.hubplan.access;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hubplan.http.Bodies;
import org.hubplan.http.Page;
import org.hubplan.http.PageQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tokens")
@Tag(name = "Access")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Roles.ADMIN)
class TokenResource {
    private final TokenService tokens;

    TokenResource(TokenService tokens) {
        this.tokens = tokens;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            operationId = "issueToken",
            summary = "Issue an API token",
            description = "Its secret is in this answer and is never shown again.")
    @APIResponseSchema(responseCode = "201", responseDescription = "Issued", value = IssuedToken.class)
    public RestResponse<IssuedToken> issue(@Nullable TokenRequest request) {
        IssuedToken token = tokens.issue(Bodies.required(request));
        return RestResponse.ResponseBuilder.create(RestResponse.Status.CREATED, token)
                .header(HttpHeaders.LOCATION, "/api/v1/tokens/" + token.id())
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }

    @GET
    @Operation(operationId = "listTokens", summary = "List tokens, newest first")
    public Page<ApiToken> list(@BeanParam PageQuery page) {
        return tokens.list(page);
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getToken", summary = "Read a token, without its secret")
    public ApiToken get(@PathParam("id") UUID id) {
        return tokens.get(id);
    }

    @POST
    @Path("/{id}/revoke")
    @Operation(operationId = "revokeToken", summary = "Revoke a token and end its browser sessions")
    public ApiToken revoke(@PathParam("id") UUID id) {
        return tokens.revoke(id);
    }
}
