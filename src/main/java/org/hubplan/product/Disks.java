package org.hubplan.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a full disk from other faults. */
public final class Disks {
    /** Java passes on only the system's words for ENOSPC and EDQUOT. A GeoPackage's writer has its own. */
    private static final Pattern NO_SPACE =
            Pattern.compile("No space left on device|quota exceeded|not enough space on the disk|SQLITE_FULL");

    /** PostgreSQL stops when it has no room for one more segment of its log. */
    private static final long LOG_SEGMENT_BYTES = 16 << 20;

    private static final long LEAST_FOR_TEMPORARY_FILES = 1 << 20;

    private static volatile boolean databaseRefused;
    private static volatile @Nullable Path embeddedDatabase;

    private Disks() {}

    public static boolean isOutOfSpace(Throwable failure) {
        return failure instanceof IOException
                && NO_SPACE.matcher(Objects.toString(failure.getMessage(), "")).find();
    }

    public static boolean isDatabaseFull(Throwable failure) {
        return failure instanceof SQLException sql && "53100".equals(sql.getSQLState());
    }

    /** Notes where this process keeps a database of its own. */
    public static void holdEmbeddedDatabase(Path folder) {
        embeddedDatabase = folder;
    }

    /** An external database tells of its full disk only by refusing a write. */
    public static void noteThatDatabaseRefused(boolean forWantOfSpace) {
        databaseRefused = forWantOfSpace;
    }

    public static boolean hasDatabaseRefused() {
        return databaseRefused;
    }

    public static boolean isEmbeddedDatabaseOutOfSpace() {
        Path folder = embeddedDatabase;
        return folder != null && hasLessThan(LOG_SEGMENT_BYTES, folder);
    }

    static boolean isTemporaryFolderOutOfSpace() {
        return hasLessThan(LEAST_FOR_TEMPORARY_FILES, Path.of(System.getProperty("java.io.tmpdir")));
    }

    private static boolean hasLessThan(long bytes, Path folder) {
        try {
            return Files.getFileStore(folder).getUsableSpace() < bytes;
        } catch (IOException unknown) {
            return false;
        }
    }
}
