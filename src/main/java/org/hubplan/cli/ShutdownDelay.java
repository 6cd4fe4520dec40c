package org.hubplan.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Keeps the JVM alive after a signal until this is closed. Shutdown hooks run in no order, so the database is not
 * stopped by one: the command stops it on its own thread, after all that uses it.
 */
final class ShutdownDelay implements AutoCloseable {
    private static final int MOST_SECONDS = 55;

    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean signalled;

    ShutdownDelay() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::hold, "shutdown-delay"));
    }

    /** Whether the JVM has been told to end. */
    boolean signalled() {
        return signalled;
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void hold() {
        signalled = true;
        try {
            if (!closed.await(MOST_SECONDS, TimeUnit.SECONDS)) {
                System.err.println("Hubplan did not stop within " + MOST_SECONDS + " s, and is ending anyway.");
                // Other hooks may wait for good, for a thread that has died.
                Runtime.getRuntime().halt(1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
