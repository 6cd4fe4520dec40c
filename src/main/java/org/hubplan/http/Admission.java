package org.hubplan.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.BlockingOperationControl;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.hubplan.product.MemoryBudget;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Gives each request its share of the {@link MemoryBudget}. A body is received whole before any of it is parsed, and the
 * share ends once the answer is made and before it is sent, so a slow client keeps nobody waiting.
 */
final class Admission {
    private static final String SHARE = MemoryBudget.Share.class.getName();
    private static final Set<String> METHODS_WITH_BODY = Set.of("POST", "PUT", "PATCH");

    /** Short ids in a map, which is then sorted into another, take this many times the room of their text. */
    private static final int HELD_PER_BYTE = 10;

    private final BodyLimits limits;
    private final ObjectMapper json;

    Admission(BodyLimits limits, ObjectMapper json) {
        this.limits = limits;
        this.json = json;
    }

    /** Ahead of any filter that reads a form. */
    @ServerRequestFilter(priority = Priorities.ENTITY_CODER)
    public void admit(ResteasyReactiveContainerRequestContext request, ResourceInfo route) throws IOException {
        if (!BlockingOperationControl.isBlockingAllowed()) {
            return;
        }
        ResteasyReactiveRequestContext exchange = (ResteasyReactiveRequestContext) request.getServerRequestContext();
        MemoryBudget.Share share = MemoryBudget.ofProcess().open();
        request.setProperty(SHARE, share);
        exchange.registerCompletionCallback(failure -> share.close());
        if (!METHODS_WITH_BODY.contains(request.getMethod())) {
            return;
        }
        String type = Objects.toString(request.getHeaderString(HttpHeaders.CONTENT_TYPE), "");
        if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            // Quarkus itself writes the files of such a request to disk.
            request.setEntityStream(MultipartLimit.on(request.getEntityStream(), type, share));
            return;
        }
        // A route that takes a stream draws on the share itself, as it reads.
        boolean isHeldWhole =
                !List.of(route.getResourceMethod().getParameterTypes()).contains(InputStream.class);
        ReceivedBody body = receive(request, isHeldWhole ? limits.forOthers() : limits.forNetworks());
        exchange.registerCompletionCallback(failure -> close(body));
        request.setEntityStream(body.content());
        if (isHeldWhole) {
            long held = body.size() * HELD_PER_BYTE;
            if (held > MemoryBudget.ofProcess().total()) {
                throw new Problem(
                        413,
                        "The request is too large for the memory that this server was given. Its operator can raise"
                                + " -Xmx in JAVA_OPTS.");
            }
            share.draw(held);
        }
    }

    @ServerResponseFilter
    public void answer(ContainerRequestContext request, ContainerResponseContext response, RoutingContext exchange) {
        if (!(request.getProperty(SHARE) instanceof MemoryBudget.Share share)) {
            return;
        }
        StreamingOutput content = toSpool(response, share);
        if (content == null) {
            share.close();
        } else {
            response.setEntity(AnswerSpool.around(content, response, exchange.response(), share::close));
        }
    }

    /** Null for an answer that is whole already, and small. */
    private @Nullable StreamingOutput toSpool(ContainerResponseContext response, MemoryBudget.Share share) {
        Object entity = response.getEntity();
        if (entity instanceof StreamingOutput content) {
            return content;
        }
        if (entity instanceof Record && share.isCounted() && response.getStatus() < 400) {
            response.getHeaders().putSingle(HttpHeaders.CONTENT_TYPE, "application/json;charset=UTF-8");
            return out -> json.writeValue(out, entity);
        }
        return null;
    }

    private static ReceivedBody receive(ContainerRequestContext request, long limit) throws IOException {
        String length = request.getHeaderString(HttpHeaders.CONTENT_LENGTH);
        if (length != null && Long.parseLong(length) > limit) {
            throw new Problem(413, BodyLimits.refusal(limit));
        }
        return ReceivedBody.read(request.getEntityStream(), limit);
    }

    private static void close(ReceivedBody body) {
        try {
            body.content().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
