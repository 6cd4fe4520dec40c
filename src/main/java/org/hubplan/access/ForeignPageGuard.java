package org.hubplan.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.stream.Stream;

/**
 * Keeps a page of another site, open in a planner's browser, from driving the server. Such a page can send requests
 * (which carry its Origin), or point its own name at 127.0.0.1 and read the answers too (which shows in Host).
 */
@ApplicationScoped
class ForeignPageGuard {
    /** Ahead of every filter of Quarkus. */
    private static final int PRIORITY = 1000;

    private final AccessSettings settings;

    ForeignPageGuard(AccessSettings settings) {
        this.settings = settings;
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!settings.signInRequired() && !isDirectToLoopback(request)) {
            Refusal.FOREIGN_HOST.send(context);
        } else if (isFromForeignPage(request)) {
            Refusal.FOREIGN_ORIGIN.send(context);
        } else {
            context.next();
        }
    }

    private static boolean isDirectToLoopback(HttpServerRequest request) {
        HostAndPort host = request.authority();
        return host != null
                && Loopback.isNamedBy(host.host())
                && Stream.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP")
                        .noneMatch(request.headers()::contains);
    }

    private boolean isFromForeignPage(HttpServerRequest request) {
        String origin = request.getHeader("Origin");
        if (origin != null) {
            return !isOwn(origin, request);
        }
        // Images, scripts and frames carry no Origin. Following a link here is the one thing that another site may do.
        String site = request.getHeader("Sec-Fetch-Site");
        boolean foreign = "cross-site".equals(site) || "same-site".equals(site);
        return foreign
                && !(HttpMethod.GET.equals(request.method()) && "document".equals(request.getHeader("Sec-Fetch-Dest")));
    }

    private boolean isOwn(String origin, HttpServerRequest request) {
        URI page;
        try {
            page = new URI(origin);
        } catch (URISyntaxException malformed) {
            return false;
        }
        String authority = page.getRawAuthority();
        if (authority == null) {
            return false;
        }
        HostAndPort host = request.authority();
        return (host != null
                        && authority.equalsIgnoreCase(host.port() < 0 ? host.host() : host.host() + ":" + host.port()))
                || settings.publicUrl()
                        .filter(own -> authority.equals(own.getRawAuthority()))
                        .isPresent();
    }
}
