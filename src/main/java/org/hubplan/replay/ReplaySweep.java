package org.hubplan.replay;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.hubplan.worker.PeriodicTask;

/** Sees that no replay is left without a job. */
@Singleton
final class ReplaySweep implements PeriodicTask {
    private final ReplayQueue queue;

    ReplaySweep(ReplayQueue queue) {
        this.queue = queue;
    }

    @Override
    public Duration interval() {
        return Duration.ofSeconds(5);
    }

    @Override
    public void takeTurn() {
        queue.callWorkersAgain();
    }
}
