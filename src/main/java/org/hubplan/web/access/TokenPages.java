package org.hubplan.web.access;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.access.IssuedToken;
import org.hubplan.access.Role;
import org.hubplan.access.Roles;
import org.hubplan.access.TokenRequest;
import org.hubplan.access.TokenService;
import org.hubplan.http.PageQuery;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Html;
import org.hubplan.web.page.Once;
import org.hubplan.web.page.PageRoutes;
import org.hubplan.web.page.Visit;
import org.jspecify.annotations.Nullable;

@PageRoutes
@Path("/tokens")
@RolesAllowed(Roles.ADMIN)
class TokenPages {
    private final Visit visit;
    private final TokenService tokens;
    private final Once once;

    TokenPages(Visit visit, TokenService tokens, Once once) {
        this.once = once;
        this.visit = visit;
        this.tokens = tokens;
    }

    @GET
    public Response list() {
        return page(null).ok();
    }

    /** Answers with the page itself, because the secret must not pass through an address. */
    @POST
    public Response issue() {
        Fields fields = visit.fields();
        return visit.form()
                .submit(
                        () -> {
                            TokenRequest request = new TokenRequest(
                                    fields.text("name"),
                                    fields.choice("role", Role.class),
                                    fields.whole("expiresInDays"));
                            fields.throwIfAny();
                            Optional<IssuedToken> issued = once.carryOut(() -> tokens.issue(request));
                            visit.form().clear();
                            return issued.map(token -> page(token).ok())
                                    .orElseGet(() -> Html.redirect("/tokens?repeated=true"));
                        },
                        () -> page(null));
    }

    @POST
    @Path("{id}/revoke")
    public Response revoke(@PathParam("id") UUID id) {
        tokens.revoke(id);
        return Html.redirect("/tokens");
    }

    private Html page(@Nullable IssuedToken issued) {
        return visit.page("access/tokens")
                .with("issued", issued)
                .with("tokens", tokens.list(PageQuery.of(null, visit.fields().text("cursor"))));
    }
}
