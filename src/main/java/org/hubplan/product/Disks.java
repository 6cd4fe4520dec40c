package org.hubplan.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    private static volatile @Nullable Path embeddedDatabase;

    private Disks() {}

    public static boolean isOutOfSpace(Throwable failure) {
        return failure instanceof IOException
                && NO_SPACE.matcher(Objects.toString(failure.getMessage(), "")).find();
    }

    /** Notes where this process keeps a database of its own. */
    public static void holdEmbeddedDatabase(Path folder) {
        embeddedDatabase = folder;
    }

    public static boolean isEmbeddedDatabaseOutOfSpace() {
        Path folder = embeddedDatabase;
        try {
            return folder != null && Files.getFileStore(folder).getUsableSpace() < LOG_SEGMENT_BYTES;
        } catch (IOException unknown) {
            return false;
        }
    }
}
