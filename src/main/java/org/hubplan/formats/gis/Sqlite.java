package org.hubplan.formats.gis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hubplan.product.TemporaryFiles;
import org.sqlite.SQLiteConfig;

/** Where every use of SQLite starts. */
public final class Sqlite {
    private static final String UNPACKS_INTO = "org.sqlite.tmpdir";

    private Sqlite() {}

    /** The driver unpacks its native library on first use, and a kill must not leave that behind. */
    public static SQLiteConfig config() {
        try {
            String folder = System.getProperty(UNPACKS_INTO);
            if (folder == null || !Files.isDirectory(Path.of(folder))) {
                System.setProperty(UNPACKS_INTO, TemporaryFiles.folder().toString());
            }
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
        return new SQLiteConfig();
    }
}
