package org.hubplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    @Test
    void everyWayOfPrintingEscapesWhatWouldSteerATerminal() {
        Screen terminal = new Screen(screen);

        terminal.print("a\033[2J");
        terminal.printf("%s%n", "\u009b1m\rb");
        terminal.append('\7').append("\u202ec\177");
        terminal.println("Mølle\t漢\r\n".toCharArray());

        assertThat(screen.toString(UTF_8))
                .isEqualTo("a\\u001b[2J\\u009b1m\\u000db\n\\u0007\\u202ec\\u007fMølle\t漢\r\n\n");
    }

    @Test
    void aFileIsShownWithItsLinesAndLettersWhole() throws IOException {
        Screen.show(
                out -> {
                    for (byte next : "id\r\nø\033[2J".getBytes(UTF_8)) {
                        out.write(new byte[] {next});
                    }
                },
                screen);

        assertThat(screen.toString(UTF_8)).isEqualTo("id\r\nø\\u001b[2J");
    }

    @Test
    void theProgressLineAloneReturnsToItsStart() {
        new ProgressLine(new Screen(screen), true).show("a\rb");

        assertThat(screen.toString(UTF_8)).isEqualTo("\ra\\u000db");
    }

    @Test
    void anIdInAnErrorIsEscaped(@TempDir Path folder) throws IOException {
        Path network = Files.writeString(folder.resolve("n.json"), """
                {"terminals": [{"id": "T1", "x": 0, "y": 0, "demand": 1, "current": "C\\u001b]0;x\\u0007"}],
                 "concentrators": [{"id": "C1", "x": 1, "y": 1, "capacity": 5}]}""");
        PrintStream realErr = System.err;
        try {
            System.setErr(new PrintStream(screen));
            assertThat(HubplanCommand.commandLine().execute("solve", network.toString()))
                    .isEqualTo(2);
        } finally {
            System.setErr(realErr);
        }

        assertThat(screen.toString(UTF_8)).contains("C\\u001b]0;x\\u0007").doesNotContain("\033", "\7");
    }
}
