package org.hubplan.access;

import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.security.identity.SecurityIdentity;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hubplan.audit.Actors;
import org.hubplan.audit.Sha256;
import org.jspecify.annotations.Nullable;

/** Turns the {@code HUBPLAN_OIDC_*} settings into Quarkus tenants: one for bearer tokens and one for browsers. */
final class OidcSettings {
    private static final int STATE_SECRET_LENGTH = 32;

    private final Function<String, Optional<String>> settings;
    private final OidcTenantConfig api;
    private final @Nullable OidcTenantConfig pages;
    private final Map<Role, List<String>> claimValues = new EnumMap<>(Role.class);

    private OidcSettings(Function<String, Optional<String>> settings, String issuer, String clientId, boolean https) {
        this.settings = settings;
        api = tenant("api", issuer, clientId, list("audience", clientId))
                .applicationType(ApplicationType.SERVICE)
                .build();
        pages = setting("client-secret")
                .map(secret -> tenant("pages", issuer, clientId, List.of(clientId))
                        .applicationType(ApplicationType.WEB_APP)
                        .credentials(secret)
                        .authentication()
                        .scopes(list("scopes", "profile"))
                        .pkceRequired()
                        .nonceRequired()
                        // The same on every node, since the provider may send the browser back to another.
                        .stateSecret(Sha256.of("state " + secret).substring(0, STATE_SECRET_LENGTH))
                        .errorPath(SignInPaths.PAGE)
                        .cookiePath(SignInPaths.COMPANY)
                        .cookieForceSecure(https)
                        .forceRedirectHttpsScheme(https)
                        .end()
                        .build())
                .orElse(null);
        for (Role role : Role.values()) {
            claimValues.put(role, list(role + "-role", role.toString()));
        }
    }

    /** Null where OIDC is not configured. */
    static @Nullable OidcSettings read(Function<String, Optional<String>> settings, boolean https) {
        Optional<String> issuer = settings.apply("hubplan.oidc.issuer");
        Optional<String> clientId = settings.apply("hubplan.oidc.client-id");
        if (issuer.isEmpty() && clientId.isEmpty()) {
            return null;
        }
        AccessSettings.require(
                issuer.isPresent() && clientId.isPresent(),
                "Company sign-in needs both HUBPLAN_OIDC_ISSUER and HUBPLAN_OIDC_CLIENT_ID.");
        AccessSettings.require(
                issuer.get().matches("https?://\\S+"), "HUBPLAN_OIDC_ISSUER must be the provider's https:// address.");
        return new OidcSettings(settings, issuer.get(), clientId.get(), https);
    }

    OidcTenantConfig api() {
        return api;
    }

    /** Null without a client secret: OIDC then serves the API only. */
    @Nullable
    OidcTenantConfig pages() {
        return pages;
    }

    /** The user that the provider vouched for, or empty if the claim gives them no role. */
    Optional<User> user(SecurityIdentity verified) {
        String name = verified.getPrincipal().getName();
        // Keeps a self-chosen name from passing for "token:NAME", "schedule:NAME" or the server itself.
        String actor = name.contains(":") || name.equals(Actors.SYSTEM) ? "oidc:" + name : name;
        return Arrays.stream(Role.values())
                .filter(role ->
                        claimValues.getOrDefault(role, List.of()).stream().anyMatch(verified::hasRole))
                .reduce((lower, higher) -> higher)
                .map(role -> new User(actor, role, true));
    }

    private OidcTenantConfigBuilder tenant(String id, String issuer, String clientId, List<String> audiences) {
        var token = OidcTenantConfig.authServerUrl(issuer)
                .tenantId(id)
                .clientId(clientId)
                .roles()
                .roleClaimPath(setting("roles-claim").orElse("roles"))
                .end()
                .token()
                .audience(audiences)
                .subjectRequired()
                // Only signed tokens count, so nothing that a client sends is passed on to the provider.
                .allowJwtIntrospection(false)
                .allowOpaqueTokenIntrospection(false);
        setting("name-claim").ifPresent(token::principalClaim);
        return token.end();
    }

    private Optional<String> setting(String name) {
        return settings.apply("hubplan.oidc." + name);
    }

    private List<String> list(String name, String fallback) {
        return List.of(setting(name).orElse(fallback).split("\\s*,\\s*"));
    }
}
