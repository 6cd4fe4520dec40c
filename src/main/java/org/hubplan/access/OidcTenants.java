package org.hubplan.access;

import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TenantConfigResolver;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;

/** Gives Quarkus the provider's settings on first use, so that a provider that is away never stops a start. */
@ApplicationScoped
class OidcTenants implements TenantConfigResolver {
    private final AccessSettings settings;

    OidcTenants(AccessSettings settings) {
        this.settings = settings;
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> context) {
        boolean browser = settings.isCompanySignIn(request.normalizedPath());
        return Uni.createFrom().optional(settings.oidc().map(oidc -> browser ? oidc.pages() : oidc.api()));
    }
}
