package org.hubplan.database;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.hubplan.product.Product;

/** Brings a database to the schema of this build, with the migrations in {@code db-migrations}. */
public final class Schema {
    static final String HISTORY_TABLE = "flyway_schema_history";

    private Schema() {}

    /**
     * Safe on several nodes at once: Flyway holds an advisory lock, and each migration is one transaction.
     *
     * @return the settings that hold the server's pool to this schema
     * @throws DatabaseException where the database is out of reach, an older Hubplan is using it, or a newer one has migrated it
     */
    public static Map<String, String> migrate(DatabaseAddress address) {
        return Map.of(
                PoolSetup.SCHEMA_SETTING,
                migrateTo(address, MigrationVersion.LATEST).getVersion());
    }

    /** Returns the newest version that this build knows. */
    static MigrationVersion migrateTo(DatabaseAddress address, MigrationVersion target) {
        try {
            MigrationInfo[] migrations = configure(address).load().info().all();
            MigrationVersion known = Arrays.stream(migrations)
                    .filter(migration -> migration.getState().isResolved())
                    .map(MigrationInfo::getVersion)
                    .max(Comparator.naturalOrder())
                    .orElse(MigrationVersion.EMPTY);
            for (MigrationInfo migration : migrations) {
                refuseIfNewer("The database", migration.getVersion(), known);
            }
            if (!target.equals(MigrationVersion.LATEST)) {
                refuseIfNewer("The backup", target, known);
            }
            configure(address).target(target).load().migrate();
            return known;
        } catch (FlywayException e) {
            throw new DatabaseException("Cannot use the database at " + address + ": " + reason(e), e);
        }
    }

    private static FluentConfiguration configure(DatabaseAddress address) {
        return Flyway.configure(Schema.class.getClassLoader())
                .dataSource(address.dataSource())
                .locations("classpath:db-migrations")
                .table(HISTORY_TABLE)
                .callbacks(new MigrationGuard())
                .placeholderReplacement(false)
                .validateMigrationNaming(true)
                // Wait for as long as another node's migration takes.
                .lockRetryCount(-1);
    }

    private static void refuseIfNewer(String subject, MigrationVersion found, MigrationVersion known) {
        if (found.compareTo(known) > 0) {
            throw new DatabaseException(
                    "%s has schema version %s, which is newer than Hubplan %s knows (%s). Nothing was changed. Use a newer Hubplan."
                            .formatted(subject, found, Product.version(), known));
        }
    }

    /** Flyway's own message for a failed connection repeats the whole URL. */
    private static String reason(FlywayException failure) {
        Throwable cause = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(SQLException.class::isInstance)
                .findFirst()
                .orElse(failure);
        if (cause instanceof SQLException sql && "55P03".equals(sql.getSQLState())) {
            return "another session holds a table that the upgrade must change. Let any backup finish, and start again.";
        }
        return Objects.toString(cause.getMessage());
    }
}
