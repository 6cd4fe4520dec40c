package org.hubplan.database;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.hubplan.product.Disks;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/**
 * Asks the database each second how it is, on a connection of its own. Frees this node's threads from a database that
 * has fallen silent, and the database's locks from nodes that have.
 */
@Singleton
final class Watchdog {
    private static final Logger LOG = Logger.getLogger(Watchdog.class);
    private static final int SECONDS_BETWEEN_LOOKS = 1;
    private static final int SECONDS_FOR_AN_ANSWER = 5;
    /** As long as the pool's connections wait for an answer. */
    private static final Duration LONGEST_CLOG = Duration.ofSeconds(25);

    /** What the database said. */
    enum Condition {
        WRITABLE,
        READ_ONLY,
        UNREACHABLE,
        SILENT
    }

    private final String url;
    private final Properties settings = new Properties();
    private final Thread thread = new Thread(this::watch, "hubplan-database-watchdog");
    private final Semaphore asked = new Semaphore(0);
    private final AtomicReference<CompletableFuture<Condition>> nextLook =
            new AtomicReference<>(new CompletableFuture<>());
    private @Nullable Connection connection;
    private @Nullable Long silentAt;
    private boolean hasWarned;

    Watchdog(AgroalDataSource pool, @Named("hubplan-database") PoolCredentials credentials) {
        AgroalConnectionFactoryConfiguration pooled =
                pool.getConfiguration().connectionPoolConfiguration().connectionFactoryConfiguration();
        url = pooled.jdbcUrl();
        settings.putAll(pooled.jdbcProperties());
        settings.putAll(credentials.getCredentials(""));
        settings.remove("socketFactory");
        settings.remove("loginTimeout");
        settings.setProperty("connectTimeout", String.valueOf(SECONDS_FOR_AN_ANSWER));
        settings.setProperty("socketTimeout", String.valueOf(SECONDS_FOR_AN_ANSWER));
        thread.setDaemon(true);
    }

    /** First, since the rest of the start may meet the locks of this node's last life. */
    void start(@Observes @Priority(1) StartupEvent event) {
        thread.start();
    }

    void stop(@Observes ShutdownEvent event) {
        thread.interrupt();
    }

    /** The outcome of a look that begins after this call. Callers share it. */
    CompletableFuture<Condition> ask() {
        CompletableFuture<Condition> answer =
                Objects.requireNonNull(nextLook.get()).copy();
        asked.release();
        return answer;
    }

    private void watch() {
        try {
            while (true) {
                asked.drainPermits();
                try {
                    Objects.requireNonNull(nextLook.getAndSet(new CompletableFuture<>()))
                            .complete(takeTurn());
                } catch (RuntimeException | OutOfMemoryError failure) {
                    disconnect();
                }
                asked.tryAcquire(silentAt == null ? SECONDS_BETWEEN_LOOKS : 0, TimeUnit.SECONDS);
            }
        } catch (InterruptedException stopped) {
            disconnect();
        }
    }

    private Condition takeTurn() {
        Condition condition = look();
        // A connection gets one more look's time to be heard. If the database answers a new connection meanwhile, it
        // was the old ones that were lost, as to a firewall or a failover.
        int dropped = silentAt == null ? 0 : WatchedSockets.closeUnheardSince(silentAt);
        dropped += WatchedSockets.closeClogged(LONGEST_CLOG);
        silentAt = condition == Condition.SILENT ? System.nanoTime() : null;
        if (dropped > 0) {
            LOG.warnf("The database fell silent, so %d connections to it were dropped.", dropped);
        }
        return condition;
    }

    private Condition look() {
        boolean isFresh = connection == null;
        try {
            Connection open = connect();
            if (Sql.holds(open, "current_setting('transaction_read_only')::boolean")) {
                disconnect();
                return Condition.READ_ONLY;
            }
            endSilentSessions(open);
            if (Disks.hasDatabaseRefused()) {
                Disks.noteThatDatabaseRefused(isFull(open));
            }
            return Condition.WRITABLE;
        } catch (SQLException failure) {
            disconnect();
            if (Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                    .anyMatch(SocketTimeoutException.class::isInstance)) {
                return Condition.SILENT;
            }
            // The connection may date from before a restart.
            return isFresh ? Condition.UNREACHABLE : look();
        }
    }

    /** Has it write a megabyte or so, which goes at once. */
    private static boolean isFull(Connection open) {
        try {
            Sql.execute(open, "create temporary table room on commit drop as select generate_series(1, 30000)");
            return false;
        } catch (SQLException failure) {
            return Disks.isDatabaseFull(failure);
        }
    }

    private void endSilentSessions(Connection open) throws SQLException {
        try {
            int ended = SilentSessions.end(open);
            if (ended > 0) {
                LOG.warnf("Ended %d transactions that held locks while their nodes were silent.", ended);
            }
        } catch (SQLException failure) {
            if (open.isClosed()) {
                throw failure;
            }
            if (!hasWarned) {
                hasWarned = true;
                LOG.warnf(
                        "A node that is cut off may keep its locks, since this one cannot end sessions: %s",
                        failure.getMessage());
            }
        }
    }

    private Connection connect() throws SQLException {
        if (connection == null) {
            connection = Objects.requireNonNull(new Driver().connect(url, settings));
            // The URL outranks the settings.
            connection.setNetworkTimeout(Runnable::run, SECONDS_FOR_AN_ANSWER * 1000);
        }
        return connection;
    }

    private void disconnect() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException broken) {
            LOG.debug("The watchdog's connection did not close cleanly.", broken);
        } finally {
            connection = null;
        }
    }
}
