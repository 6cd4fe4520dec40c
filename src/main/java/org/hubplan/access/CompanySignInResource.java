package org.hubplan.access;

import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.OidcSession;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.hubplan.http.NotFoundProblem;
import org.jspecify.annotations.Nullable;

/** The end of sign-in at the OIDC provider: trades the identity that Quarkus verified for a session of ours. */
@Path(SignInPaths.COMPANY)
class CompanySignInResource {
    private final AccessSettings settings;
    private final SecurityIdentity identity;
    private final OidcSession providerSession;
    private final BrowserSessions sessions;

    CompanySignInResource(
            AccessSettings settings, SecurityIdentity identity, OidcSession providerSession, BrowserSessions sessions) {
        this.settings = settings;
        this.identity = identity;
        this.providerSession = providerSession;
        this.sessions = sessions;
    }

    @GET
    @PermitAll
    @Operation(hidden = true)
    public Response finish(@QueryParam("next") @Nullable String next) {
        Optional<OidcSettings> oidc = settings.oidc();
        if (oidc.isEmpty() || identity.getCredential(IdTokenCredential.class) == null) {
            throw new NotFoundProblem("Company sign-in is not set up at this address.");
        }
        // Clears Quarkus's cookie, which would otherwise sign the browser in again after a sign-out.
        providerSession.logout().await().indefinitely();
        // Location stays relative, so that it also holds behind a proxy.
        Response.ResponseBuilder redirect = Response.status(Response.Status.SEE_OTHER);
        return oidc.get()
                .user(identity)
                .map(user -> redirect.header(
                                HttpHeaders.LOCATION,
                                SignInPaths.destination(next).toString())
                        .cookie(sessions.start(user, null)))
                .orElseGet(() -> redirect.header(HttpHeaders.LOCATION, SignInPaths.PAGE + "?error=no_role"))
                .build();
    }
}
