package org.hubplan.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Throwaway data directories. They share one unpacked PostgreSQL, which saves seconds on each. */
public final class Scratch {
    private Scratch() {}

    public static Path dataDirectory() {
        try {
            Path directory = Files.createTempDirectory("hubplan-test-");
            // Each test process has its own, because only a data directory's lock guards the unpacking.
            Path binaries =
                    Files.createDirectories(Path.of("target/postgres-binaries", System.getProperty("hubplan.fork", "1"))
                            .toAbsolutePath());
            Files.createSymbolicLink(
                    Files.createDirectory(directory.resolve("database")).resolve("binaries"), binaries);
            return directory;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void delete(Path directory) {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
