package org.hubplan.worker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.SimpleTrigger;
import org.quartz.TriggerBuilder;

/** The clustered Quartz scheduler for short jobs that must be on time. It runs on every node, whatever its role. */
@ApplicationScoped
public class Timekeeper {
    private static final Logger LOG = Logger.getLogger(Timekeeper.class);
    private static final int SHUTDOWN_SECONDS = 3;

    private final Scheduler scheduler;

    Timekeeper(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Has one node run a job at that time, or as soon after as a node is up, in place of any other of this name. */
    @Transactional
    public void at(Instant time, String name, Class<? extends Job> job) {
        try {
            scheduler.scheduleJob(
                    JobBuilder.newJob(job).withIdentity(name).build(),
                    Set.of(once(time).withIdentity(name).build()),
                    true);
        } catch (SchedulerException failure) {
            throw new IllegalStateException("The job " + name + " could not be scheduled.", failure);
        }
    }

    @Transactional
    public void forget(String name) {
        try {
            scheduler.deleteJob(JobKey.jobKey(name));
        } catch (SchedulerException failure) {
            throw new IllegalStateException("The job " + name + " could not be removed.", failure);
        }
    }

    /** The time as a job should take it: Quartz may fire a trigger a moment before it is due. */
    public static Instant now(Clock clock, JobExecutionContext job) {
        return Collections.max(
                List.of(clock.instant(), job.getScheduledFireTime().toInstant()));
    }

    /** A trigger that fires however late it is. By default Quartz sets aside any that has waited for a minute. */
    static TriggerBuilder<SimpleTrigger> once(Instant time) {
        // Quartz takes time 0 and all before it for no time, and then fires nothing else either.
        Instant now = Instant.now();
        return TriggerBuilder.newTrigger()
                .withIdentity(UUID.randomUUID().toString())
                .startAt(Date.from(time.isAfter(now) ? time : now))
                .withSchedule(SimpleScheduleBuilder.simpleSchedule().withMisfireHandlingInstructionIgnoreMisfires());
    }

    /** Waits for the scheduler's last writes, but not for a database that is away. */
    static void shutDown(Scheduler scheduler) throws InterruptedException {
        Thread waiting = new Thread(
                () -> {
                    try {
                        scheduler.shutdown(true);
                    } catch (SchedulerException failure) {
                        LOG.warn("A scheduler did not shut down cleanly.", failure);
                    }
                },
                "hubplan-shutdown");
        waiting.setDaemon(true);
        waiting.start();
        waiting.join(TimeUnit.SECONDS.toMillis(SHUTDOWN_SECONDS));
    }
}
