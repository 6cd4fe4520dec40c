package org.hubplan.http;

import io.quarkus.runtime.BlockingOperationControl;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.HttpHeaders;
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

/**
 * Gives each request its share of the {@link MemoryBudget}. A body is received whole before any of it is parsed, and the
 * share ends before the answer is sent, so a slow client keeps nobody waiting.
 */
final class Admission {
    private static final String SHARE = MemoryBudget.Share.class.getName();
    private static final Set<String> METHODS_WITH_BODY = Set.of("POST", "PUT", "PATCH");

    /** Short ids in a map, which is then sorted into another, take this many times the room of their text. */
    private static final int HELD_PER_BYTE = 10;

    private final BodyLimits limits;

    Admission(BodyLimits limits) {
        this.limits = limits;
    }

    @ServerRequestFilter
    public void admit(ResteasyReactiveContainerRequestContext request, ResourceInfo route) throws IOException {
        if (!BlockingOperationControl.isBlockingAllowed()) {
            return;
        }
        ResteasyReactiveRequestContext exchange = (ResteasyReactiveRequestContext) request.getServerRequestContext();
        MemoryBudget.Share share = MemoryBudget.ofProcess().open();
        request.setProperty(SHARE, share);
        exchange.registerCompletionCallback(failure -> share.close());
        if (!METHODS_WITH_BODY.contains(request.getMethod()) || isMultipart(request)) {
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
    public void release(ContainerRequestContext request) {
        if (request.getProperty(SHARE) instanceof MemoryBudget.Share share) {
            share.close();
        }
    }

    /** Quarkus itself writes the files of such a request to disk. */
    private static boolean isMultipart(ContainerRequestContext request) {
        return Objects.toString(request.getHeaderString(HttpHeaders.CONTENT_TYPE), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("multipart/");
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
