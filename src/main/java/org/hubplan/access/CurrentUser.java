package org.hubplan.access;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

/** Tells who sent the request being served. */
@ApplicationScoped
public class CurrentUser {
    private final SecurityIdentity identity;

    CurrentUser(SecurityIdentity identity) {
        this.identity = identity;
    }

    /** Empty only on the routes that are open to all, such as the sign-in page. */
    public Optional<User> get() {
        return Optional.ofNullable(identity.getAttribute(User.class.getName()));
    }
}
