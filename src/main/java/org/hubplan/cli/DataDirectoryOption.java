package org.hubplan.cli;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --data-dir} flag of every command that opens the database. */
final class DataDirectoryOption {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where the embedded database lives. Default: HUBPLAN_DATA_DIR, or else hubplan in your data"
                    + " folder (~/.local/share, or ~/Library/Application Support). With HUBPLAN_DB_URL,"
                    + " HUBPLAN_DB_USER and HUBPLAN_DB_PASSWORD set, that PostgreSQL is used instead.")
    private @Nullable Path given;

    Path path() {
        Path chosen = given != null ? given : defaultPath(System.getenv(), System.getProperty("os.name"));
        return chosen.toAbsolutePath().normalize();
    }

    static Path defaultPath(Map<String, String> environment, String system) {
        String named = environment.getOrDefault("HUBPLAN_DATA_DIR", "");
        if (!named.isBlank()) {
            return Path.of(named);
        }
        Path dataHome = Path.of(environment.getOrDefault("XDG_DATA_HOME", ""));
        if (!dataHome.isAbsolute()) {
            Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
            dataHome = home.resolve(system.startsWith("Mac") ? "Library/Application Support" : ".local/share");
        }
        return dataHome.resolve("hubplan");
    }
}
