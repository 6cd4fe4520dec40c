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

/** Gives each {@link PeriodicTask} its turns, and a thread, so that none waits for another. */
@Singleton
final class PeriodicTasks {
    private static final Logger LOG = Logger.getLogger(PeriodicTasks.class);
    private static final int SHUTDOWN_SECONDS = 3;

    private final Node node;
    private final List<PeriodicTask> tasks;
    private final ScheduledExecutorService threads;

    PeriodicTasks(Node node, @All List<PeriodicTask> tasks) {
        this.node = node;
        this.tasks = tasks;
        threads = Executors.newScheduledThreadPool(tasks.size(), work -> {
            Thread thread = new Thread(work, "hubplan-periodic");
            thread.setDaemon(true);
            return thread;
        });
    }

    void start() {
        for (PeriodicTask task : tasks) {
            threads.scheduleWithFixedDelay(
                    () -> giveTurn(task), 0, task.interval().toMillis(), TimeUnit.MILLISECONDS);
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
    private void giveTurn(PeriodicTask task) {
        try {
            Actors.runAs(node.actor(), task::takeTurn);
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            if (!Problems.isDatabaseAway(failure) && !node.isStopping()) {
                LOG.errorf(
                        failure,
                        "%s failed, and will be tried again.",
                        task.getClass().getSimpleName());
            }
        }
    }
}
