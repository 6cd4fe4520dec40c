package org.hubplan.worker;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Supplier;
import org.hubplan.audit.Actors;
import org.hubplan.http.Problems;
import org.jboss.logging.Logger;

/** Waits out an absence of the database. */
@Singleton
public final class DatabaseRetry {
    private static final Logger LOG = Logger.getLogger(DatabaseRetry.class);
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(500);
    private static final int TRIES_WHILE_STOPPING = 3;

    private final Node node;

    DatabaseRetry(Node node) {
        this.node = node;
    }

    /**
     * Repeats a step until the database is there for it, or this node shuts down. The step must be safe to repeat,
     * because a commit can succeed and its answer be lost.
     */
    public <T> T call(Supplier<T> step) {
        int triesLeft = TRIES_WHILE_STOPPING;
        for (boolean first = true; ; first = false) {
            try {
                return Actors.callAs(node.actor(), step);
            } catch (RuntimeException failure) {
                if (!Problems.isDatabaseAway(failure) || (node.isStopping() && --triesLeft == 0)) {
                    throw failure;
                }
                if (first) {
                    LOG.warn(
                            Problems.isDatabaseDiskFull(failure)
                                    ? "The database's disk is full. This worker keeps what it has, and waits for room."
                                    : "The database is away. This worker keeps what it has, and waits for it.");
                }
                pause(failure);
            }
        }
    }

    private static void pause(RuntimeException failure) {
        try {
            Thread.sleep(BETWEEN_TRIES.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw failure;
        }
    }
}
