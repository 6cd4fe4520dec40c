package org.hubplan.access;

import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import java.net.URI;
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
    static final String PAGES = "pages";

    private static final int STATE_SECRET_LENGTH = 32;

    private final Function<String, Optional<String>> settings;
    private final String issuer;
    private final String clientId;
    private final boolean acceptsUnmarked;
    private final List<String> audiences;
    private final OidcTenantConfig api;
    private final @Nullable OidcTenantConfig pages;
    private final Map<Role, List<String>> claimValues = new EnumMap<>(Role.class);

    private OidcSettings(
            Function<String, Optional<String>> settings, String issuer, String clientId, @Nullable URI publicUrl) {
        this.settings = settings;
        this.issuer = issuer;
        this.clientId = clientId;
        String unmarked = setting("unmarked-tokens").orElse("refuse");
        AccessSettings.require(
                unmarked.matches("refuse|accept"), "HUBPLAN_OIDC_UNMARKED_TOKENS must be refuse or accept.");
        acceptsUnmarked = unmarked.equals("accept");
        audiences = list("audience", clientId);
        api = tenant("api", clientId, audiences)
                .applicationType(ApplicationType.SERVICE)
                .build();
        pages = setting("client-secret")
                .map(secret -> tenant(PAGES, clientId, List.of(clientId))
                        .applicationType(ApplicationType.WEB_APP)
                        .credentials(secret)
                        .tokenStateManager()
                        .encryptionRequired(false)
                        .end()
                        .authentication()
                        .scopes(list("scopes", "profile"))
                        .pkceRequired()
                        .nonceRequired()
                        // The same on every node, since the provider may send the browser back to another.
                        .stateSecret(Sha256.of("state " + secret).substring(0, STATE_SECRET_LENGTH))
                        .stateCookieAge(CompanySignInCookies.LONGEST_VISIT)
                        .redirectPath(ownAddress(publicUrl, SignInPaths.COMPANY))
                        .errorPath(ownAddress(publicUrl, SignInPaths.PAGE))
                        // One more redirect would need the tokens to be kept until the next request.
                        .removeRedirectParameters(false)
                        .cookiePath(SignInPaths.COMPANY)
                        .end()
                        .build())
                .orElse(null);
        for (Role role : Role.values()) {
            claimValues.put(role, list(role + "-role", role.toString()));
        }
    }

    /** Null where OIDC is not configured. */
    static @Nullable OidcSettings read(Function<String, Optional<String>> settings, @Nullable URI publicUrl) {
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
        return new OidcSettings(settings, issuer.get(), clientId.get(), publicUrl);
    }

    OidcTenantConfig api() {
        return api;
    }

    /** Null without a client secret: OIDC then serves the API only. */
    @Nullable
    OidcTenantConfig pages() {
        return pages;
    }

    String issuer() {
        return issuer;
    }

    List<String> audiences() {
        return audiences;
    }

    /** Every ID token has the client among its audience, so a token that does must show that it is none. */
    boolean mayBeIdToken(Claims verified) {
        return switch (verified.use()) {
            case ID -> true;
            case ACCESS -> false;
            case UNMARKED -> !acceptsUnmarked && verified.list("aud").contains(clientId);
        };
    }

    String rolesClaim() {
        return setting("roles-claim").orElse("roles");
    }

    /** The first of these that a token has names its user. */
    List<String> nameClaims() {
        return setting("name-claim").map(List::of).orElse(List.of("upn", "preferred_username", "sub"));
    }

    Optional<String> name(Claims verified) {
        return nameClaims().stream()
                .flatMap(claim -> verified.text(claim).stream())
                .findFirst()
                // Keeps a self-chosen name from passing for "token:NAME", "schedule:NAME" or the server itself.
                .map(name -> name.contains(":") || name.equals(Actors.SYSTEM) ? "oidc:" + name : name);
    }

    /** The user that the provider vouched for, or empty if the claims give them no name or no role. */
    Optional<User> user(Claims verified) {
        List<String> held = verified.list(rolesClaim());
        return Arrays.stream(Role.values())
                .filter(role ->
                        claimValues.getOrDefault(role, List.of()).stream().anyMatch(held::contains))
                .reduce((lower, higher) -> higher)
                .flatMap(role -> name(verified).map(actor -> new User(actor, role, true)));
    }

    /** A proxy may pass on another Host than the browser sent, or drop its port. */
    private static String ownAddress(@Nullable URI publicUrl, String path) {
        return publicUrl == null ? path : publicUrl.toString().replaceFirst("/$", "") + path;
    }

    private OidcTenantConfigBuilder tenant(String id, String clientId, List<String> audiences) {
        return OidcTenantConfig.authServerUrl(issuer)
                .tenantId(id)
                .clientId(clientId)
                .token()
                .audience(audiences)
                .subjectRequired()
                // Only signed tokens count, so nothing that a client sends is passed on to the provider.
                .allowJwtIntrospection(false)
                .allowOpaqueTokenIntrospection(false)
                .end();
    }

    private Optional<String> setting(String name) {
        return settings.apply("hubplan.oidc." + name);
    }

    private List<String> list(String name, String fallback) {
        return List.of(setting(name).orElse(fallback).split("\\s*,\\s*"));
    }
}
