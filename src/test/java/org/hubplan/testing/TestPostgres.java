package org.hubplan.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hubplan.database.DatabaseAddress;
import org.hubplan.database.EmbeddedPostgres;

/** An empty PostgreSQL that the test owns. To the servers that it starts, this is an external database. */
public final class TestPostgres implements AutoCloseable {
    private final Path directory = Scratch.dataDirectory();
    private final EmbeddedPostgres postgres = EmbeddedPostgres.start(directory);

    public DatabaseAddress address() {
        return postgres.address();
    }

    /** Another empty database on this server, owned by a user with no special rights and an awkward password. */
    public DatabaseAddress newDatabase(String name) {
        String password = "a${b}$$ c\\d";
        query("CREATE USER " + name + " PASSWORD '" + password + "'");
        query("CREATE DATABASE " + name + " OWNER " + name);
        return new DatabaseAddress(address().url().replace("/postgres?", "/" + name + "?"), name, password);
    }

    public Map<String, String> environment() {
        return environment(address());
    }

    public static Map<String, String> environment(DatabaseAddress address) {
        return Map.of(
                "HUBPLAN_DB_URL", address.url(),
                "HUBPLAN_DB_USER", address.user(),
                "HUBPLAN_DB_PASSWORD", address.password());
    }

    /** Runs any SQL, and returns the first column of its rows as text. */
    public List<String> query(String sql) {
        return query(address(), sql);
    }

    public static List<String> query(DatabaseAddress address, String sql) {
        try (Connection connection = address.connect();
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    public void stop() {
        postgres.stop();
    }

    /** Starts it again, at the same address. */
    public void resume() {
        postgres.resume();
    }

    @Override
    public void close() {
        postgres.close();
        Scratch.delete(directory);
    }
}
