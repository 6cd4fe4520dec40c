package org.hubplan.webhooks;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.hubplan.http.Problems;
import org.hubplan.worker.PeriodicTask;
import org.jboss.logging.Logger;

/** Looks for webhooks with work in the {@link Outbox}, and gives each a thread: a slow receiver delays only itself. */
@Singleton
final class Dispatcher implements PeriodicTask {
    private static final Logger LOG = Logger.getLogger(Dispatcher.class);
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Outbox outbox;
    private final Optional<WebhookClient> client;
    private final Set<UUID> underWay = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "hubplan-webhook");
        thread.setDaemon(true);
        return thread;
    });

    Dispatcher(ListedHosts hosts, Outbox outbox, Clock clock) {
        this.outbox = outbox;
        client = hosts.entries().isEmpty()
                ? Optional.empty()
                : Optional.of(new WebhookClient(clock, WebhookClient.TIMEOUT));
    }

    @Override
    public Duration interval() {
        return Duration.ofMillis(500);
    }

    @Override
    public void takeTurn() {
        if (client.isEmpty()) {
            return;
        }
        for (UUID webhook : outbox.webhooksWithWork()) {
            if (underWay.add(webhook)) {
                threads.execute(() -> deliver(webhook, client.get()));
            }
        }
    }

    /** After the periodic tasks have stopped. A call that outlasts the grace is made again when its claim runs out. */
    void stop(@Observes @Priority(2) ShutdownEvent event) throws InterruptedException {
        threads.shutdown();
        threads.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void deliver(UUID webhook, WebhookClient by) {
        try {
            while (!threads.isShutdown()) {
                Outbox.Parcel parcel = outbox.take(webhook).orElse(null);
                if (parcel == null) {
                    return;
                }
                outbox.record(parcel, parcel.sendBy(by));
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException failure) {
            if (!Problems.isDatabaseAway(failure) && !threads.isShutdown()) {
                LOG.errorf(failure, "Delivery to webhook %s failed, and will be tried again.", webhook);
            }
        } finally {
            underWay.remove(webhook);
        }
    }
}
