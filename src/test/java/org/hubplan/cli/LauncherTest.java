package org.hubplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.hubplan.testing.Hubplan;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real script through a symbolic link, in a toy checkout whose Maven and Java only say how they were called. */
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;
    private Hubplan launcher;

    @BeforeEach
    void layOutCheckout() throws IOException {
        checkout = Files.createDirectory(folder.resolve("my checkout")).toRealPath();
        Files.copy(Path.of("hubplan"), checkout.resolve("hubplan"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createFile(checkout.resolve("pom.xml"));
        source = Files.createFile(
                Files.createDirectories(checkout.resolve("src/main")).resolve("Main.java"));
        script("java", "printf '%s\\n' \"$@\"; exit 3");
        script(
                "mvn",
                "echo compiling; mkdir -p target/quarkus-app;"
                        + " touch target/quarkus-app/quarkus-run.jar target/quarkus-artifact.properties");
        Path link = Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/hubplan"));
        launcher = new Hubplan(
                List.of(link.toString()),
                Map.of("JAVA_HOME", folder.toString(), "PATH", folder.resolve("bin") + ":" + System.getenv("PATH")));
    }

    @Test
    void buildsOnFirstUseAndAfterAChangeButNotInBetween() throws IOException {
        Hubplan.Finished first = launcher.run("solve");
        assertThat(first.err()).contains("compiling");
        assertThat(first.out()).doesNotContain("compiling");

        assertThat(launcher.run("solve").err()).isEmpty();

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        assertThat(launcher.run("solve").err()).contains("compiling");
    }

    @Test
    void passesOptionsArgumentsAndStatusThrough() {
        Hubplan.Finished run =
                launcher.with(Map.of("HUBPLAN_JAVA_OPTS", "-Xmx1g -Da=*")).run("solve", "my file.json");

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out().lines().toList())
                .endsWith(
                        "-Xmx1g",
                        "-Da=*",
                        "-jar",
                        checkout + "/target/quarkus-app/quarkus-run.jar",
                        "solve",
                        "my file.json");
    }

    @Test
    void onlyAShortSolveHoldsTheOptimisingCompilerBack() {
        for (String line : List.of("solve a --time-limit 1", "solve --time-limit=3.5 a", "solve a --time-limit .5")) {
            assertThat(launcher.run(line.split(" ")).out()).as(line).contains("-XX:TieredStopAtLevel=1");
        }
        for (String line : List.of("solve a", "solve a --time-limit 4", "solve a --time-limit=60")) {
            assertThat(launcher.run(line.split(" ")).out())
                    .as(line)
                    .contains("-XX:Tier4")
                    .doesNotContain("TieredStop");
        }
        for (String line : List.of(
                "serve",
                "submit a --time-limit 1",
                "solve a --time-limit 3600",
                "solve a --time-limit 1.5e4",
                "solve a --work-limit 9",
                "solve a --routes=b --time-limit 1")) {
            assertThat(launcher.run(line.split(" ")).out()).as(line).doesNotContain("-XX:Tier");
        }
    }

    @Test
    void aFailedBuildStartsNothing() throws IOException {
        script("mvn", "exit 1");

        Hubplan.Finished run = launcher.run("solve");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("the build failed");
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
