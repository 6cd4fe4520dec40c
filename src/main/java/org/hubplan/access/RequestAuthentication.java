package org.hubplan.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.OIDCException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/**
 * Finds out who sent a request: the local user, an API token, a token of the OIDC provider or a browser's session.
 * A credential that fails leaves the request anonymous, so that open paths still answer, and notes why for the rest.
 */
@ApplicationScoped
class RequestAuthentication implements HttpAuthenticationMechanism {
    private static final Logger LOG = Logger.getLogger(RequestAuthentication.class);
    private static final String BEARER = "Bearer ";
    private static final Pattern SIGNED_JWT = Pattern.compile("ey[\\w-]+\\.[\\w-]+\\.[\\w-]*");
    private static final SecurityIdentity ANONYMOUS = QuarkusSecurityIdentity.builder()
            .setAnonymous(true)
            .setPrincipal(new QuarkusPrincipal(""))
            .build();

    private final SecurityIdentity localUser =
            new User(System.getProperty("user.name"), Role.ADMIN, false).toIdentity();
    private final AccessSettings settings;
    private final TokenService tokens;
    private final BrowserSessions sessions;
    private final CompanyRefusals refusals;
    private final BlockingSecurityExecutor blocking;

    RequestAuthentication(
            AccessSettings settings,
            TokenService tokens,
            BrowserSessions sessions,
            CompanyRefusals refusals,
            BlockingSecurityExecutor blocking) {
        this.settings = settings;
        this.tokens = tokens;
        this.sessions = sessions;
        this.refusals = refusals;
        this.blocking = blocking;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager providers) {
        if (settings.isCompanySignIn(request.normalizedPath())) {
            // The one path on which Quarkus's own OIDC mechanism runs its authorization code flow.
            return Uni.createFrom().nullItem();
        }
        request.put(HttpAuthenticationMechanism.class.getName(), this);
        if (!settings.signInRequired()) {
            return Uni.createFrom().item(localUser);
        }
        String header = request.request().getHeader("Authorization");
        if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            String token = header.substring(BEARER.length()).strip();
            Optional<OidcSettings> oidc = settings.oidc();
            return oidc.isPresent() && SIGNED_JWT.matcher(token).matches()
                    ? askProvider(request, providers, oidc.get(), token)
                    : lookUp(request, () -> tokens.inForce(token).map(ApiToken::user), Refusal.BAD_TOKEN);
        }
        Cookie session = request.request().getCookie(BrowserSessions.COOKIE);
        return session == null
                ? Uni.createFrom().item(ANONYMOUS)
                : lookUp(request, () -> sessions.user(session.getValue()), Refusal.NO_IDENTITY);
    }

    private Uni<SecurityIdentity> lookUp(RoutingContext request, Supplier<Optional<User>> query, Refusal ifAbsent) {
        return blocking.executeBlocking(query)
                .map(user -> identityOf(user, request, ifAbsent))
                .onFailure()
                .recoverWithItem(failure -> cannotCheck(request, failure));
    }

    private Uni<SecurityIdentity> askProvider(
            RoutingContext request, IdentityProviderManager providers, OidcSettings oidc, String token) {
        return providers
                .authenticate(HttpSecurityUtils.setRoutingContextAttribute(
                        new TokenAuthenticationRequest(new AccessTokenCredential(token)), request))
                .map(verified -> companyIdentity(Claims.of(token), oidc, request))
                .onFailure()
                .recoverWithItem(failure -> failure instanceof AuthenticationFailedException
                        ? refused(request, refusals.unverified(Claims.of(token), failure, oidc))
                        : cannotCheck(request, failure));
    }

    private SecurityIdentity companyIdentity(Claims verified, OidcSettings oidc, RoutingContext request) {
        if (oidc.mayBeIdToken(verified)) {
            return refused(request, refusals.idToken(verified));
        }
        return oidc.user(verified)
                .map(User::toIdentity)
                .orElseGet(() -> refused(request, refusals.noUser(verified, oidc)));
    }

    private static SecurityIdentity identityOf(Optional<User> user, RoutingContext request, Refusal ifAbsent) {
        return user.map(User::toIdentity).orElseGet(() -> refused(request, ifAbsent));
    }

    private static SecurityIdentity cannotCheck(RoutingContext request, Throwable failure) {
        // Only the type: a library's message could quote the credential.
        LOG.warnf(
                "An identity could not be checked: %s%s",
                failure.getClass().getName(),
                failure instanceof OIDCException ? ". Does the provider answer at HUBPLAN_OIDC_ISSUER?" : "");
        return refused(request, Refusal.CANNOT_CHECK);
    }

    private static SecurityIdentity refused(RoutingContext request, Refusal refusal) {
        request.put(Refusal.class.getName(), refusal);
        return ANONYMOUS;
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext request) {
        if (settings.isCompanySignIn(request.normalizedPath())) {
            return Uni.createFrom().item(false);
        }
        Refusal refusal = request.get(Refusal.class.getName(), Refusal.NO_IDENTITY);
        if (refusal == Refusal.NO_IDENTITY && isForPage(request)) {
            boolean canReturn = HttpMethod.GET.equals(request.request().method());
            String signIn =
                    SignInPaths.pageLeadingTo(canReturn ? request.request().uri() : "/");
            request.response().setStatusCode(303).putHeader("Location", signIn).end();
        } else {
            if (refusal == Refusal.NO_IDENTITY && request.request().headers().contains("HX-Request")) {
                // htmx would put a redirect's page into a fragment's place.
                request.response().putHeader("HX-Refresh", "true");
            }
            refusal.send(request);
        }
        return Uni.createFrom().item(true);
    }

    private static boolean isForPage(RoutingContext request) {
        return !request.normalizedPath().startsWith("/api/")
                && !request.request().headers().contains("HX-Request")
                && Objects.toString(request.request().getHeader("Accept"), "").contains("text/html");
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
    }

    /** Ahead of the OIDC mechanism. */
    @Override
    public int getPriority() {
        return 2 * DEFAULT_PRIORITY;
    }
}
