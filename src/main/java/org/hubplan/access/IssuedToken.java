package org.hubplan.access;

import java.time.Instant;
import java.util.UUID;

/** A new API token. This is the only time that its secret, {@code token}, is shown. */
public record IssuedToken(UUID id, String name, Role role, Instant expiresAt, String token) {

    /** Without the secret, in case it is ever logged. */
    @Override
    public String toString() {
        return "IssuedToken[" + id + "]";
    }
}
