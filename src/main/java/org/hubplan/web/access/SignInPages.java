package org.hubplan.web.access;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.CookieParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.hubplan.access.AccessSettings;
import org.hubplan.access.BrowserSessions;
import org.hubplan.access.Roles;
import org.hubplan.access.SignInPaths;
import org.hubplan.model.InvalidInputException;
import org.hubplan.web.page.Address;
import org.hubplan.web.page.Form;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/")
class SignInPages {
    private final Visit visit;
    private final AccessSettings settings;
    private final BrowserSessions sessions;

    SignInPages(Visit visit, AccessSettings settings, BrowserSessions sessions) {
        this.visit = visit;
        this.settings = settings;
        this.sessions = sessions;
    }

    @GET
    @Path("sign-in")
    @PermitAll
    public Response show() {
        return visit.user() != null ? Html.redirect(next()) : page().ok();
    }

    @POST
    @Path("sign-in")
    @PermitAll
    public Response signIn() {
        Form form = visit.form();
        return form.submit(
                () -> Response.fromResponse(Html.redirect(next()))
                        .cookie(sessions.signIn(form.value("token"))
                                .orElseThrow(() -> new InvalidInputException(
                                        "token", "is unknown, expired or revoked. Ask an admin for a new one")))
                        .build(),
                this::page);
    }

    @POST
    @Path("sign-out")
    @RolesAllowed(Roles.VIEWER)
    public Response signOut(@CookieParam(BrowserSessions.COOKIE) @Nullable String session) {
        return Response.fromResponse(Html.redirect(SignInPaths.PAGE))
                .cookie(sessions.signOut(session))
                .build();
    }

    private URI next() {
        return SignInPaths.destination(visit.form().value("next"));
    }

    private Html page() {
        Address company = Address.of(SignInPaths.COMPANY).with("next", next());
        return visit.page("access/sign-in").with("company", settings.companySignInOffered() ? company : null);
    }
}
