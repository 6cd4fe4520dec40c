package org.hubplan.database;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The database of one command: the external one that the environment names, or else the embedded one. */
public final class Database implements AutoCloseable {
    private final DatabaseAddress address;
    private final @Nullable EmbeddedPostgres owned;

    private Database(DatabaseAddress address, @Nullable EmbeddedPostgres owned) {
        this.address = address;
        this.owned = owned;
    }

    /** For a command that needs the data directory to itself, and creates it if it is new. */
    public static Database open(Path dataDirectory, Map<String, String> environment) {
        return DatabaseAddress.external(environment)
                .map(external -> new Database(external, null))
                .orElseGet(() -> owning(EmbeddedPostgres.start(dataDirectory)));
    }

    /** For a command that works on existing data, whether or not a server is running on it. */
    public static Database visit(Path dataDirectory, Map<String, String> environment) {
        return DatabaseAddress.external(environment)
                .or(() -> EmbeddedPostgres.findRunning(dataDirectory))
                .map(running -> new Database(running, null))
                .orElseGet(() -> owning(EmbeddedPostgres.start(dataDirectory)));
    }

    public DatabaseAddress address() {
        return address;
    }

    /** Whether this command started PostgreSQL, and so stops it. */
    public boolean isEmbedded() {
        return owned != null;
    }

    @Override
    public void close() {
        if (owned != null) {
            owned.close();
        }
    }

    private static Database owning(EmbeddedPostgres postgres) {
        return new Database(postgres.address(), postgres);
    }
}
