package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts that were written against a release keep working. */
class PromisesTest {
    @TempDir
    Path scratch;

    @Test
    void keepsTheFlagsAndExitCodesOfEveryRelease() throws IOException {
        Promises today = Commands.promises(scratch);

        for (Release release : Release.all()) {
            assertThat(Promises.read(release.commands()).brokenBy(today))
                    .as("what scripts of %s would miss", release.version())
                    .isEmpty();
        }
    }

    @Test
    void aBrokenPromiseWouldBeCaught() throws IOException {
        Promises before = new Promises();
        before.add("solve", "--seed");
        before.add("solve", "--threads");
        before.add("check", "--rules");
        Path file = scratch.resolve("commands.txt");
        before.write(file);
        Promises after = new Promises();
        after.add("solve", "--seed");
        after.add("solve", "--quiet");
        after.add("solve", Promises.DEMANDS + "--rules");

        assertThat(Promises.read(file).brokenBy(after))
                .containsExactly("check is gone", "solve lost: --threads", "solve now demands --rules");
    }
}
