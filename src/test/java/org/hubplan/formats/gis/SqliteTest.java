package org.hubplan.formats.gis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.hubplan.product.TemporaryFiles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteTest {
    private static final String UNPACKS_INTO = "org.sqlite.tmpdir";

    @TempDir
    Path folder;

    @AfterEach
    void forgetTheFolder() {
        System.clearProperty(UNPACKS_INTO);
    }

    @Test
    void theOperatorsFolderIsKept() {
        System.setProperty(UNPACKS_INTO, folder.toString());

        Sqlite.config();

        assertThat(System.getProperty(UNPACKS_INTO)).isEqualTo(folder.toString());
    }

    @Test
    void aFolderThatIsGoneIsReplaced() throws IOException {
        System.setProperty(UNPACKS_INTO, folder.resolve("gone").toString());

        Sqlite.config();

        assertThat(Path.of(System.getProperty(UNPACKS_INTO))).isDirectory().isEqualTo(TemporaryFiles.folder());
    }
}
