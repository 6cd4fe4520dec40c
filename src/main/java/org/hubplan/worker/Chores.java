package org.hubplan.worker;

import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.hubplan.audit.Actors;
import org.hubplan.http.Problems;
import org.jboss.logging.Logger;

/** Gives each {@link Chore} its turns, and a thread, so that none waits for another. */
@Singleton
final class Chores {
    private static final Logger LOG = Logger.getLogger(Chores.class);
    private static final int SHUTDOWN_SECONDS = 3;

    private final Node node;
    private final List<Chore> chores;
    private final ScheduledExecutorService threads;

    Chores(Node node, @All List<Chore> chores) {
        this.node = node;
        this.chores = chores;
        threads = Executors.newScheduledThreadPool(chores.size(), task -> {
            Thread thread = new Thread(task, "hubplan-chore");
            thread.setDaemon(true);
            return thread;
        });
    }

    void start() {
        for (Chore chore : chores) {
            threads.scheduleWithFixedDelay(
                    () -> giveTurn(chore), 0, chore.interval().toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** Begins no more turns. */
    void stop() {
        threads.shutdown();
    }

    /** Waits for the turns under way, but not for a database that is away. */
    void awaitEnd() throws InterruptedException {
        threads.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS);
    }

    /** A periodic task that throws is never run again. */
    private void giveTurn(Chore chore) {
        try {
            Actors.runAs(node.actor(), chore::takeTurn);
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            if (!Problems.isDatabaseAway(failure) && !node.isStopping()) {
                LOG.errorf(
                        failure,
                        "%s failed, and will be tried again.",
                        chore.getClass().getSimpleName());
            }
        }
    }
}
