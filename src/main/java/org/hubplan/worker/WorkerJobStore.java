package org.hubplan.worker;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.quartz.JobPersistenceException;
import org.quartz.impl.jdbcjobstore.InvalidConfigurationException;
import org.quartz.impl.jdbcjobstore.JobStoreCMT;
import org.quartz.impl.jdbcjobstore.PostgreSQLDelegate;
import org.quartz.utils.ConnectionProvider;
import org.quartz.utils.DBConnectionManager;

/** Quartz's clustered JDBC store, set up for the workers. What is scheduled on it commits with the caller's transaction. */
final class WorkerJobStore extends JobStoreCMT {
    private static final String CONNECTIONS = "hubplan-workers";

    /** Quartz takes a node for dead once it has missed a check-in by 7.5 s. */
    private static final Duration CHECK_IN_EVERY = Duration.ofSeconds(3);

    private static final Duration RETRY_EVERY = Duration.ofSeconds(1);

    WorkerJobStore(DataSource pool) throws InvalidConfigurationException {
        DBConnectionManager.getInstance().addConnectionProvider(CONNECTIONS, new Pool(pool));
        setDataSource(CONNECTIONS);
        setNonManagedTXDataSource(CONNECTIONS);
        setDriverDelegateClass(PostgreSQLDelegate.class.getName());
        setUseProperties("true");
        setIsClustered(true);
        setClusterCheckinInterval(CHECK_IN_EVERY.toMillis());
        setDbRetryInterval(RETRY_EVERY.toMillis());
        // Or each submission would hold the whole cluster's trigger lock until it commits.
        setLockOnInsert(false);
    }

    /** Has this node look for work now. The others find it at their next look. */
    void wake() {
        signalSchedulingChangeImmediately(0);
    }

    // A solve that fills the heap can make any thread run out of memory. Quartz's own two would die of that, and leave
    // a node that looks well and takes no work. They do try again after a fault of the store.

    @Override
    protected <T> T executeInNonManagedTXLock(
            String lock, TransactionCallback<T> work, TransactionValidator<T> validator)
            throws JobPersistenceException {
        try {
            return super.executeInNonManagedTXLock(lock, work, validator);
        } catch (OutOfMemoryError passing) {
            throw new JobPersistenceException("Out of memory", passing);
        }
    }

    @Override
    protected boolean doCheckin() throws JobPersistenceException {
        try {
            return super.doCheckin();
        } catch (OutOfMemoryError passing) {
            throw new JobPersistenceException("Out of memory", passing);
        }
    }

    /** The server's own pool, which Quarkus opens and closes. */
    private record Pool(DataSource pool) implements ConnectionProvider {
        @Override
        public Connection getConnection() throws SQLException {
            return pool.getConnection();
        }

        @Override
        public void initialize() {}

        @Override
        public void shutdown() {}
    }
}
