package org.hubplan.database;

import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.exceptionsorter.PostgreSQLExceptionSorter;
import io.quarkus.agroal.runtime.AgroalConnectionConfigurer;
import io.quarkus.agroal.runtime.JdbcDriver;
import io.quarkus.arc.Unremovable;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.postgresql.Driver;

/** What the pool needs beyond its settings. An operator's own SQL for new connections runs after Hubplan's. */
@Singleton
@Unremovable
@Alternative
@Priority(1)
@JdbcDriver("postgresql")
final class PoolSetup implements AgroalConnectionConfigurer {
    static final String SCHEMA_SETTING = "hubplan.schema-version";

    /**
     * A wait for a lock outlasts the grace that {@link SilentSessions} gives its holder, and ends within a request's time.
     * With fewer float digits the server would round the numbers that the audit chain hashes.
     */
    private static final String SESSION = """
            set lock_timeout = '15s';
            set idle_in_transaction_session_timeout = '30s';
            set extra_float_digits = 3;
            """;

    /** For a node that was cut off during an upgrade. With a state of class 57P it takes the database for away. */
    private static final String REFUSE_NEWER_SCHEMA = """
        do $$ begin
            if exists (select from flyway_schema_history where version::integer > %d) then
                raise exception 'A newer Hubplan has upgraded the database. Replace this node.' using errcode = '57P90';
            end if;
        end $$;
        """;

    /** A session can stay read-only after its server is writable again. The others are sessions that it has ended. */
    private static final Set<String> OF_NO_FURTHER_USE = Set.of("25006", "25P03", "25P04", "57P01", "57P02", "57P05");

    private final String sql;

    PoolSetup(
            @ConfigProperty(name = SCHEMA_SETTING) Optional<Integer> schema,
            @ConfigProperty(name = "quarkus.datasource.jdbc.new-connection-sql") Optional<String> operatorsSql) {
        sql = SESSION + schema.map(PoolSetup::refusalOfSchemaAbove).orElse("") + operatorsSql.orElse("");
    }

    static String refusalOfSchemaAbove(int version) {
        return REFUSE_NEWER_SCHEMA.formatted(version);
    }

    /** Quarkus's only call that shows the pool's configuration before it is built. */
    @Override
    public void setExceptionSorter(String kind, AgroalDataSourceConfigurationSupplier source) {
        PostgreSQLExceptionSorter usual = new PostgreSQLExceptionSorter();
        AgroalConnectionFactoryConfigurationSupplier connections = source.connectionPoolConfiguration()
                .exceptionSorter(failure -> usual.isFatal(failure) || endsSession(failure))
                .connectionFactoryConfiguration()
                .initialSql(sql);
        // Except in the package, Quarkus loads the driver where it cannot see Hubplan's classes.
        if (Driver.class.getClassLoader() == WatchedSockets.class.getClassLoader()) {
            connections.jdbcProperty("socketFactory", WatchedSockets.class.getName());
        }
    }

    private static boolean endsSession(SQLException failure) {
        return failure.getSQLState() != null && OF_NO_FURTHER_USE.contains(failure.getSQLState());
    }
}
