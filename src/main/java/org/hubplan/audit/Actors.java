package org.hubplan.audit;

import io.quarkus.arc.Arc;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.function.Supplier;

/** Knows on whose behalf the current thread works. */
@ApplicationScoped
public class Actors {
    /** The actor of what the server does by itself. */
    public static final String SYSTEM = "system";

    private static final ThreadLocal<String> NAMED = new ThreadLocal<>();

    private final SecurityIdentity identity;

    Actors(SecurityIdentity identity) {
        this.identity = identity;
    }

    /** The actor named by an enclosing {@link #callAs}, else the sender of the request, else {@code system}. */
    public String current() {
        String named = NAMED.get();
        if (named != null) {
            return named;
        }
        if (Arc.container().requestContext().isActive() && !identity.isAnonymous()) {
            return identity.getPrincipal().getName();
        }
        return SYSTEM;
    }

    /** Whether the sender of the request is an admin. */
    public boolean isAdmin() {
        return Arc.container().requestContext().isActive() && identity.hasRole("admin");
    }

    /** Does work that no request asked for, as an actor such as {@code worker:NODE} or {@code schedule:NAME}. */
    public static <T> T callAs(String actor, Supplier<T> work) {
        String outer = NAMED.get();
        NAMED.set(actor);
        try {
            return work.get();
        } finally {
            NAMED.set(outer);
        }
    }

    /** As {@link #callAs}, for work without a result. */
    public static void runAs(String actor, Runnable work) {
        callAs(actor, () -> {
            work.run();
            return actor;
        });
    }
}
