package org.hubplan.worker;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;

/**
 * Starts the two schedulers and the periodic tasks once the node is whole, and stops them while it still is. Left to Quarkus, jobs would go on
 * firing after the entity manager has closed.
 */
@Singleton
final class Lifecycle {
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final Node node;
    private final WorkerPool workers;
    private final PeriodicTasks tasks;
    private final Scheduler timekeeperScheduler;

    Lifecycle(Node node, WorkerPool workers, PeriodicTasks tasks, Scheduler timekeeperScheduler) {
        this.node = node;
        this.workers = workers;
        this.tasks = tasks;
        this.timekeeperScheduler = timekeeperScheduler;
    }

    void start(@Observes StartupEvent event) throws SchedulerException {
        workers.register();
        timekeeperScheduler.start();
        if (node.workers() > 0) {
            workers.start();
        }
        tasks.start();
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) throws SchedulerException, InterruptedException {
        timekeeperScheduler.standby();
        tasks.stop();
        workers.stop(GRACE);
        tasks.awaitEnd();
        Timekeeper.shutDown(timekeeperScheduler);
    }
}
