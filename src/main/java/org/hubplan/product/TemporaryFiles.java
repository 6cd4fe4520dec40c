package org.hubplan.product;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** This process's private folder under {@code java.io.tmpdir}. It goes with the process, however that ends. */
public final class TemporaryFiles {
    private static final String PREFIX = "hubplan-process-";
    private static final String LOCK = "lock";
    private static final Path PARENT = Path.of(System.getProperty("java.io.tmpdir"));

    private static @Nullable Path folder;

    /** Held, because the lock would go with it. */
    private static @Nullable Leftovers leftovers;

    private TemporaryFiles() {}

    /** A new, empty file. A server should delete it when done, and not leave that to its own end. */
    public static Path create(String suffix) throws IOException {
        return Files.createTempFile(folder(), null, suffix);
    }

    public static synchronized Path folder() throws IOException {
        // The system may clear out old temporary files under a server that has run for weeks.
        if (folder == null || !Files.isDirectory(folder)) {
            if (leftovers != null) {
                leftovers.close();
            }
            Path fresh = Files.createTempDirectory(Files.createDirectories(PARENT), PREFIX);
            leftovers = new Leftovers(fresh, fresh.resolve(LOCK));
            leftovers.sweepBeside(PREFIX + "*", other -> other.resolve(LOCK));
            markAsLocked(leftovers);
            fresh.toFile().deleteOnExit();
            fresh.resolve(LOCK).toFile().deleteOnExit();
            folder = fresh;
        }
        return folder;
    }

    private static void markAsLocked(Leftovers lock) {
        try {
            lock.channel()
                    .write(ByteBuffer.wrap((ProcessHandle.current().pid() + "\n").getBytes(StandardCharsets.UTF_8)));
        } catch (IOException fullDisk) {
            // A sweep then leaves the folder alone for its first minute. A server can still start, and say what is
            // full.
        }
    }
}
