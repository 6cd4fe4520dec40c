package org.hubplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class HubplanCommandTest {
    private final StringWriter printed = new StringWriter();

    @Test
    void printsItsVersion() {
        assertThat(run("--version")).isZero();
        assertThat(printed.toString()).matches("hubplan \\d+\\.\\d+\\.\\d+\\S*\\R");
    }

    @Test
    void everyCommandExplainsItselfAndEachOfItsArguments() {
        for (CommandLine command : HubplanCommand.commandLine().getSubcommands().values()) {
            assertThat(run(command.getCommandName(), "--help")).isZero();
            assertThat(printed.toString()).contains("hubplan " + command.getCommandName());
            assertThat(command.getCommandSpec().args())
                    .allSatisfy(argument -> assertThat(argument.description()).isNotEmpty());
        }
    }

    @Test
    void solveListsItsFlagsByTaskWithTheGeneticOnesLast() {
        assertThat(run("solve", "--help")).isZero();
        assertThat(printed.toString())
                .containsSubsequence(
                        "Read the files:",
                        "--column=",
                        "Prepare the network:",
                        "--routes=",
                        "Limit the search:",
                        "--time-limit=",
                        "Get the result:",
                        "--export=",
                        "genetic algorithm:",
                        "--population=")
                .containsOnlyOnce("--population=");
    }

    @ParameterizedTest
    @CsvSource({
        "serve --port 70000, --port",
        "serve --workers 0, --workers",
        "serve --role boss, --role",
        "serve --por 1, --port",
        "restore no-such-backup.zip, no such file",
        "restore pom.xml, not a Hubplan backup",
        "backup pom.xml, already exists"
    })
    void badInputEndsWithStatusTwoAndItsCause(String line, String cause) {
        assertThat(run(line.split(" "))).isEqualTo(2);
        assertThat(printed.toString()).contains(cause).doesNotContain("Exception");
    }

    @Test
    void aTakenPortIsToldBeforeAnythingStarts() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            assertThat(run("serve", "--port", "" + taken.getLocalPort())).isEqualTo(2);
            assertThat(printed.toString()).contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
    }

    @Test
    void dataLivesInTheUsersDataFolderByDefault() {
        assertThat(DataDirectoryOption.defaultPath(Map.of("HOME", "/home/ann"), "Linux"))
                .isEqualTo(Path.of("/home/ann/.local/share/hubplan"));
        assertThat(DataDirectoryOption.defaultPath(Map.of("HOME", "/Users/ann"), "Mac OS X"))
                .isEqualTo(Path.of("/Users/ann/Library/Application Support/hubplan"));
        assertThat(DataDirectoryOption.defaultPath(Map.of("XDG_DATA_HOME", "/data"), "Linux"))
                .isEqualTo(Path.of("/data/hubplan"));
    }

    private int run(String... arguments) {
        PrintWriter writer = new PrintWriter(printed, true);
        return HubplanCommand.commandLine().setOut(writer).setErr(writer).execute(arguments);
    }
}
