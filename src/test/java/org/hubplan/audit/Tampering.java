package org.hubplan.audit;

import io.quarkus.arc.Arc;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Changes rows of the test database as its superuser could, past every trigger, and puts them back on closing. */
public final class Tampering implements AutoCloseable {
    private final String table;
    private final String rows;

    /** @param rows a condition that holds for the rows concerned both before and after the change */
    public Tampering(String table, String rows) {
        this.table = table;
        this.rows = rows;
        unguarded("create table untampered_%s as select * from %1$s where %s".formatted(table, rows));
    }

    public Tampering set(String assignments) {
        unguarded("update %s set %s where %s".formatted(table, assignments, rows));
        return this;
    }

    public Tampering delete() {
        unguarded("delete from %s where %s".formatted(table, rows));
        return this;
    }

    @Override
    public void close() {
        unguarded("delete from %s where %s; insert into %1$s table untampered_%1$s; drop table untampered_%1$s"
                .formatted(table, rows));
    }

    static void unguarded(String sql) {
        execute("begin; set local session_replication_role = replica; " + sql + "; commit");
    }

    static void execute(String sql) {
        try (Connection connection =
                        Arc.container().select(DataSource.class).get().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
