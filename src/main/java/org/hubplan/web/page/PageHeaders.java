package org.hubplan.web.page;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Gives everything outside the API a content security policy that allows no inline script or style and no other host. */
@Singleton
final class PageHeaders {
    /** Ahead of the filters that may refuse a request. */
    private static final int PRIORITY = 2000;

    private final String policy;

    PageHeaders(MapTiles tiles) {
        policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src "
                + tiles.imageSources() + "; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
    }

    void install(@Observes Filters filters) {
        filters.register(this::add, PRIORITY);
    }

    private void add(RoutingContext request) {
        String path = request.normalizedPath();
        if (!path.startsWith("/api/") && !path.startsWith("/q/")) {
            boolean isStatic = path.startsWith("/assets/") || path.startsWith("/webjars/");
            request.response()
                    .putHeader("Content-Security-Policy", policy)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "same-origin")
                    // Plans are confidential, and scripts must not outlive an upgrade.
                    .putHeader("Cache-Control", isStatic ? "no-cache" : "no-store");
        }
        request.next();
    }
}
