package org.hubplan.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeftoversTest {
    @TempDir
    Path folder;

    /** Stops in the middle of a temporary file and a draft, until its input ends. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(TemporaryFiles.create(".input"), "half");
        try (AtomicFile draft = AtomicFile.of(Path.of(arguments[0], "plan.csv"))) {
            draft.out().write('x');
            draft.out().flush();
            System.out.println("writing");
            System.in.read();
        }
    }

    @Test
    void aKillLeavesNothing() throws IOException {
        Process writer = writer();
        assertThat(files()).hasSize(2);

        writer.destroyForcibly();

        await().atMost(Duration.ofMinutes(1)).until(() -> files().isEmpty());
    }

    @Test
    void theNextProcessRemovesWhatAPowerCutLeftAndNothingThatIsInUse() throws IOException {
        Process alive = writer();
        List<Path> inUse = files();
        Process cut = writer();
        for (ProcessHandle process :
                Stream.concat(cut.children(), Stream.of(cut.toHandle())).toList()) {
            process.destroyForcibly();
        }
        cut.onExit().join();
        assertThat(files()).hasSize(4);

        Process next = writer();
        next.getOutputStream().close();
        next.onExit().join();

        await().atMost(Duration.ofMinutes(1)).until(() -> files().equals(inUse));
        alive.getOutputStream().close();
        await().atMost(Duration.ofMinutes(1)).until(() -> files().isEmpty());
    }

    private Process writer() throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        "target/classes:target/test-classes",
                        LeftoversTest.class.getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.inputReader().readLine()).isEqualTo("writing");
        return process;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
