package org.hubplan.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What one release promised, as {@link RecordRelease} wrote it down. */
record Release(String version) {
    private static final Path FOLDER = Path.of("src/test/resources/releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
        }
    }

    Path openApi() {
        return FOLDER.resolve(version).resolve("openapi.json");
    }

    /** Flags and exit codes. */
    Path commands() {
        return FOLDER.resolve(version).resolve("commands.txt");
    }

    /** What its search finds. */
    Path plans() {
        return FOLDER.resolve(version).resolve("plans.properties");
    }

    /** Data of every kind. */
    Path backup() {
        return FOLDER.resolve(version).resolve("backup.zip");
    }

    /** Exported decisions, each as NAME.zip beside NAME.json, which is what {@code verify} said. 1.0.0 has none. */
    Path decisions() {
        return FOLDER.resolve(version).resolve("decisions");
    }

    /** What the API answered about that data, by path. */
    Path answers() {
        return FOLDER.resolve(version).resolve("answers.json");
    }
}
