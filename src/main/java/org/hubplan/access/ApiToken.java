package org.hubplan.access;

import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An API token, without its secret. */
public record ApiToken(
        UUID id,
        String name,
        Role role,
        State state,
        String createdBy,
        Instant createdAt,
        Instant expiresAt,
        @Nullable String revokedBy,
        @Nullable Instant revokedAt) {
    static final String ACTOR_PREFIX = "token:";

    /** Whether the token works, and why not. */
    @Schema(name = "TokenState")
    public enum State {
        ACTIVE,
        EXPIRED,
        REVOKED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    User user() {
        return new User(ACTOR_PREFIX + name, role, true);
    }
}
