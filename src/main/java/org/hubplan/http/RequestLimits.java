package org.hubplan.http;

import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Refuses, with a reason and before any of its body is read, a request that this node will not take. */
@Singleton
final class RequestLimits {
    private static final Pattern FAULTY_ESCAPE = Pattern.compile("%(00|(?!\\p{XDigit}{2}))");

    private final BigInteger mostBytes;
    private final boolean workerOnly;

    RequestLimits(
            @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize mostBytes,
            @ConfigProperty(name = "hubplan.role") String role) {
        this.mostBytes = mostBytes.asBigInteger();
        this.workerOnly = role.equals("worker");
    }

    void install(@Observes Router router) {
        // Just ahead of Quarkus's own size check, which answers with an empty body.
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1).handler(this::check);
    }

    private void check(RoutingContext request) {
        String length = request.request().getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length != null && length.matches("\\d+") && new BigInteger(length).compareTo(mostBytes) > 0) {
            request.response().putHeader("Connection", "close");
            request.addEndHandler(ended -> request.request().connection().close());
            ProblemDetails.of(413, "The request has %s bytes, and the limit is %s.".formatted(length, mostBytes))
                    .send(request);
        } else if (workerOnly && !request.normalizedPath().startsWith("/q/")) {
            ProblemDetails.of(404, "This node is a worker. Send requests to a node with the role api or all.")
                    .send(request);
        } else if (FAULTY_ESCAPE.matcher(request.request().uri()).find()) {
            ProblemDetails.of(400, "The address holds a NUL (%00) or a stray %. Write a percent sign as %25.")
                    .send(request);
        } else {
            request.next();
        }
    }
}
