package org.hubplan.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.core.NewCookie;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.hubplan.audit.Sha256;
import org.jspecify.annotations.Nullable;

/** Signs browsers in and out. Sessions live in the database, so every node knows them and sign-out really ends one. */
@ApplicationScoped
@Transactional
public class BrowserSessions {
    /** The name of the session's cookie. */
    public static final String COOKIE = "hubplan_session";

    private final TokenService tokens;
    private final AccessSettings settings;
    private final Clock clock;

    BrowserSessions(TokenService tokens, AccessSettings settings, Clock clock) {
        this.tokens = tokens;
        this.settings = settings;
        this.clock = clock;
    }

    /** The cookie to set, or empty if the token is unknown, expired or revoked. */
    public Optional<NewCookie> signIn(String token) {
        return tokens.inForce(token.strip()).map(found -> start(found.user(), found.id()));
    }

    /** Ends the session whose {@link #COOKIE} has this value, and gives the cookie that clears it. */
    public NewCookie signOut(@Nullable String cookieValue) {
        if (cookieValue != null) {
            SessionEntity.delete("secretHash", Sha256.of(cookieValue));
        }
        return cookie("", Duration.ZERO);
    }

    NewCookie start(User user, @Nullable UUID tokenId) {
        Instant now = clock.instant();
        SessionEntity.delete("expiresAt < ?1", now);
        String secret = Secrets.newSecret();
        SessionEntity session = new SessionEntity();
        session.secretHash = Sha256.of(secret);
        session.actor = user.name();
        session.role = user.role().toString();
        session.tokenId = tokenId;
        session.expiresAt = now.plus(settings.sessionLength());
        session.persist();
        return cookie(secret, settings.sessionLength());
    }

    Optional<User> user(String cookieValue) {
        return SessionEntity.<SessionEntity>findByIdOptional(Sha256.of(cookieValue))
                .filter(session -> clock.instant().isBefore(session.expiresAt))
                .filter(session ->
                        session.tokenId == null || tokens.get(session.tokenId).state() == ApiToken.State.ACTIVE)
                .map(session -> new User(session.actor, Role.named(session.role), true));
    }

    private NewCookie cookie(String value, Duration life) {
        return new NewCookie.Builder(COOKIE)
                .value(value)
                .path("/")
                .maxAge((int) life.toSeconds())
                .httpOnly(true)
                .secure(settings.servedOverHttps())
                .sameSite(NewCookie.SameSite.LAX)
                .build();
    }
}
