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
 * Starts the two schedulers once the node is whole, and stops them while it still is. Left to Quarkus, jobs would go on
 * firing after the entity manager has closed.
 */
@Singleton
final class Lifecycle {
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final Node node;
    private final WorkerPool workers;
    private final Timekeeper timekeeper;
    private final Scheduler timekeeperScheduler;

    Lifecycle(Node node, WorkerPool workers, Timekeeper timekeeper, Scheduler timekeeperScheduler) {
        this.node = node;
        this.workers = workers;
        this.timekeeper = timekeeper;
        this.timekeeperScheduler = timekeeperScheduler;
    }

    void start(@Observes StartupEvent event) throws SchedulerException {
        workers.register();
        timekeeper.every(SweepJob.INTERVAL, SweepJob.class);
        timekeeperScheduler.start();
        if (node.workers() > 0) {
            workers.start();
        }
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) throws SchedulerException, InterruptedException {
        timekeeperScheduler.standby();
        workers.stop(GRACE);
        Timekeeper.shutDown(timekeeperScheduler);
    }
}
