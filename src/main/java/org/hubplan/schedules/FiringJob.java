package org.hubplan.schedules;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import org.hubplan.http.Problems;
import org.hubplan.worker.PeriodicTask;
import org.hubplan.worker.Timekeeper;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/** Fires every schedule that is due. Each schedule has a trigger for its next firing. */
@Singleton
final class FiringJob implements Job, PeriodicTask {
    /** Catches a firing whose trigger was used up by a fault. */
    private static final Duration SWEEP_EVERY = Duration.ofSeconds(15);

    private final Firings firings;
    private final Clock clock;

    FiringJob(Firings firings, Clock clock) {
        this.firings = firings;
        this.clock = clock;
    }

    @Override
    public Duration interval() {
        return SWEEP_EVERY;
    }

    @Override
    public void takeTurn() {
        firings.fireDue(clock.instant());
    }

    @Override
    public void execute(JobExecutionContext context) {
        try {
            firings.fireDue(Timekeeper.now(clock, context));
        } catch (RuntimeException failure) {
            if (!Problems.isDatabaseAway(failure)) {
                throw failure;
            }
        }
    }
}
