package org.hubplan.access;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hubplan.formats.text.Texts;
import org.jboss.logging.Logger;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jspecify.annotations.Nullable;

/** Tells the operator why a company account was refused, and which setting decides it. It never logs a token. */
@Singleton
final class CompanyRefusals {
    private static final Logger LOG = Logger.getLogger(CompanyRefusals.class);
    private static final int LONGEST_VALUE = 300;

    // Anybody can send tokens, and must not be able to flood the log with them.
    private static final Duration BETWEEN_REPEATS = Duration.ofMinutes(1);
    private static final int MOST_IN_THAT_TIME = 60;

    private final Clock clock;
    private final Set<String> toldLately = new HashSet<>();
    private Instant since = Instant.MIN;

    CompanyRefusals(Clock clock) {
        this.clock = clock;
    }

    /** The library's own message holds the whole token. */
    Refusal unverified(Claims claims, Throwable failure, OidcSettings oidc) {
        InvalidJwtException invalid = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(InvalidJwtException.class::isInstance)
                .map(InvalidJwtException.class::cast)
                .findFirst()
                .orElse(null);
        String issuers =
                "its issuer (iss) is %s, and HUBPLAN_OIDC_ISSUER is %s".formatted(shown(claims, "iss"), oidc.issuer());
        if (has(invalid, ErrorCodes.ISSUER_INVALID, ErrorCodes.ISSUER_MISSING)) {
            tell(issuers + ". It must be the issuer that this provider's discovery document names");
        } else if (has(invalid, ErrorCodes.AUDIENCE_INVALID, ErrorCodes.AUDIENCE_MISSING)) {
            tell("its audience (aud) is %s, and HUBPLAN_OIDC_AUDIENCE asks for one of %s"
                    .formatted(shown(claims, "aud"), oidc.audiences()));
        } else if (has(invalid, ErrorCodes.EXPIRED, ErrorCodes.NOT_YET_VALID, ErrorCodes.ISSUED_AT_INVALID_FUTURE)) {
            tell("it has expired, or is not valid yet by this server's clock");
        } else if (has(
                invalid, ErrorCodes.SUBJECT_MISSING, ErrorCodes.EXPIRATION_MISSING, ErrorCodes.ISSUED_AT_MISSING)) {
            tell("it lacks one of the claims sub, exp and iat");
        } else {
            tell("it is not signed by a key of the provider; " + issuers);
        }
        return Refusal.BAD_COMPANY_TOKEN;
    }

    Refusal idToken(Claims claims) {
        tell(
                claims.use() == Claims.Use.ID
                        ? "it is an ID token, and the API takes access tokens"
                        : "it is for the client id and has no scopes, so it may be an ID token. Give the API an audience of its own (HUBPLAN_OIDC_AUDIENCE), or see HUBPLAN_OIDC_UNMARKED_TOKENS");
        return Refusal.ID_TOKEN;
    }

    /** For a verified token of which {@link OidcSettings#user} makes no user. */
    Refusal noUser(Claims claims, OidcSettings oidc) {
        String held = shown(claims.payload().fieldNames());
        if (oidc.name(claims).isEmpty()) {
            tell("it has no name in %s (HUBPLAN_OIDC_NAME_CLAIM). Its claims are %s"
                    .formatted(oidc.nameClaims(), held));
            return Refusal.NO_NAME;
        }
        tell("its claim %s (HUBPLAN_OIDC_ROLES_CLAIM) holds %s, which gives no role. Its claims are %s"
                .formatted(oidc.rolesClaim(), shown(claims.list(oidc.rolesClaim())), held));
        return Refusal.NO_ROLE;
    }

    private synchronized void tell(String reason) {
        if (clock.instant().isAfter(since.plus(BETWEEN_REPEATS))) {
            since = clock.instant();
            toldLately.clear();
        }
        if (toldLately.size() < MOST_IN_THAT_TIME && toldLately.add(reason)) {
            LOG.warnf("A token of the OIDC provider was refused: %s.", reason);
        }
    }

    private static boolean has(@Nullable InvalidJwtException invalid, Integer... codes) {
        return invalid != null && Stream.of(codes).anyMatch(invalid::hasErrorCode);
    }

    private static String shown(Claims claims, String name) {
        return shown(Objects.requireNonNullElse(claims.payload().getValue(name), "missing"));
    }

    private static String shown(Object value) {
        String text = Texts.printable(value.toString());
        return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
    }
}
