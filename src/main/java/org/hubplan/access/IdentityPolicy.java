package org.hubplan.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

/** Asks for an identity on every path, REST or not, but health and what the sign-in page is made of. */
@ApplicationScoped
class IdentityPolicy implements HttpSecurityPolicy {
    private static final List<String> OPEN = List.of("/q/health", SignInPaths.PAGE, "/assets", "/webjars");

    private final AccessSettings settings;

    IdentityPolicy(AccessSettings settings) {
        this.settings = settings;
    }

    @Override
    public Uni<CheckResult> checkPermission(
            RoutingContext request, Uni<SecurityIdentity> identity, AuthorizationRequestContext context) {
        String path = request.normalizedPath();
        // Refusing an anonymous visitor is what sends them on to the OIDC provider.
        if (!settings.isCompanySignIn(path)
                && OPEN.stream().anyMatch(open -> path.equals(open) || path.startsWith(open + "/"))) {
            return CheckResult.permit();
        }
        return identity.map(sender -> sender.isAnonymous() ? CheckResult.DENY : CheckResult.PERMIT);
    }
}
