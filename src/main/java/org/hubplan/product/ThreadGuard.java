package org.hubplan.product;

import io.netty.util.concurrent.EventExecutor;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Ends the node once an error, such as a full heap, has killed one of its threads. What that thread did is no longer
 * done, and only a new start mends that. Until the node knows of a death it allocates nothing, so it outlives a full heap.
 */
@Default
@Liveness
@Readiness
@Singleton
final class ThreadGuard implements AsyncHealthCheck {
    private static final Logger LOG = Logger.getLogger(ThreadGuard.class);
    private static final int FAILURE = 1;
    private static final long NANOS_BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(500);

    /** For handing runs back and stopping the embedded database, which may need the thread that has died. */
    private static final long MILLIS_TO_STOP = 25_000;

    private volatile @Nullable String dead;
    private volatile boolean isStopping;

    void start(@Observes @Priority(0) StartupEvent event, Vertx vertx, LaunchMode mode) {
        if (mode != LaunchMode.NORMAL) {
            return;
        }
        Thread.setDefaultUncaughtExceptionHandler(this::noteDeath);
        // Netty catches what kills an event loop, and shuts that loop down.
        List<EventExecutor> loops = new ArrayList<>();
        vertx.nettyEventLoopGroup().forEach(loops::add);
        EventExecutor[] watched = loops.toArray(EventExecutor[]::new);
        Thread guard = new Thread(() -> guard(watched), "hubplan-thread-guard");
        guard.setDaemon(true);
        guard.start();
    }

    void stop(@Observes @Priority(0) ShutdownEvent event) {
        isStopping = true;
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        return Uni.createFrom()
                .item(HealthCheckResponse.named("Threads").status(dead == null).build());
    }

    private void noteDeath(Thread thread, Throwable cause) {
        if (cause instanceof Error) {
            dead = thread.getName();
        }
        LOG.errorf(cause, "The thread %s has died.", thread.getName());
    }

    private void guard(EventExecutor[] loops) {
        String eventLoop = "of an event loop";
        while (dead == null && !isStopping) {
            for (EventExecutor loop : loops) {
                if (loop.isShuttingDown()) {
                    dead = eventLoop;
                }
            }
            LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
        }
        if (!isStopping) {
            end();
        }
    }

    private void end() {
        try {
            LOG.errorf(
                    "This node is ending, because it has lost the thread %s. If memory ran out, raise -Xmx in JAVA_OPTS.",
                    dead);
            Thread exit = new Thread(() -> System.exit(FAILURE), "hubplan-exit");
            exit.start();
            exit.join(MILLIS_TO_STOP);
        } catch (InterruptedException unexpected) {
            Thread.currentThread().interrupt();
        } finally {
            Runtime.getRuntime().halt(FAILURE);
        }
    }
}
