package org.hubplan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Hubplan 1.0.0, built once from its commit. The property {@code hubplan.released} names a checkout to use instead. */
public final class ReleasedBuild {
    private static final String COMMIT = "41c2037d5b99403421c63d90a72e3cc9ffd5df6d";

    private ReleasedBuild() {}

    /** Started with the same Java options as this build. */
    public static Hubplan like(Hubplan thisBuild) {
        Path home = Path.of(System.getProperty("hubplan.released", "target/released-1.0.0"))
                .toAbsolutePath();
        if (!Files.exists(home.resolve("target/quarkus-artifact.properties"))) {
            build(home);
        }
        List<String> launcher = new ArrayList<>(thisBuild.launcher());
        launcher.set(
                launcher.size() - 1,
                home.resolve("target/quarkus-app/quarkus-run.jar").toString());
        return new Hubplan(launcher, Map.of());
    }

    private static void build(Path home) {
        try {
            Files.createDirectories(home);
            run(Path.of("."), home, "git", "archive", "--output=" + home.resolve("source.tar"), COMMIT);
            run(home, home, "tar", "-xf", "source.tar");
            run(home, home, "mvn", "--batch-mode", "--quiet", "-Dmaven.test.skip", "package");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(Path folder, Path home, String... command) throws IOException {
        Path log = home.resolve("build.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(process.onExit().join().exitValue())
                .as("%s, which needs a clone with its history:%n%s", command[0], Files.readString(log))
                .isZero();
    }
}
