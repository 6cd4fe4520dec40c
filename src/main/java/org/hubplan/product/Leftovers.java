package org.hubplan.product;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sees to it that a file or folder does not outlive this process. A shell removes it as soon as its pipe from this
 * process closes, which even kill -9 does. If the shell dies too, as in a power cut, the next process that works in the
 * same place finds the lock free and removes it.
 */
final class Leftovers implements AutoCloseable {
    private static final String REMOVE_AT_END_OF_INPUT = "trap '' HUP INT TERM; read -r nothing; rm -rf -- \"$0\"";
    private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

    /** Closing any channel of a file drops this process's lock on it, so a sweep must not open our own. */
    private static final Set<Path> OWN_NAMES = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel locked;
    private final @Nullable Process remover;

    /** @param lockFile the file itself, or one in the folder */
    Leftovers(Path path, Path lockFile) throws IOException {
        this.path = path;
        OWN_NAMES.add(path.getFileName());
        remover = startRemover(path);
        locked = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            locked.tryLock();
        } catch (IOException noLocksHere) {
            // Some network file systems have none. A sweep fails there in the same way, and so removes nothing.
        }
    }

    /** The only channel through which the lock file may be written. */
    FileChannel channel() {
        return locked;
    }

    /** Removes what matches beside this one, has the same owner, and is in no process's use. */
    void sweepBeside(String glob, UnaryOperator<Path> lockFileOf) {
        try (DirectoryStream<Path> others =
                Files.newDirectoryStream(path.toAbsolutePath().getParent(), glob)) {
            for (Path other : others) {
                if (!OWN_NAMES.contains(other.getFileName())) {
                    removeIfAbandoned(other, lockFileOf.apply(other));
                }
            }
        } catch (IOException unlisted) {
            // A folder that may be written but not read. The work itself can go on.
        }
    }

    private void removeIfAbandoned(Path other, Path lockFile) {
        try {
            boolean mayBeUnlockedYet = Files.size(lockFile) == 0
                    && Files.getLastModifiedTime(lockFile)
                            .toInstant()
                            .isAfter(Instant.now().minus(TIME_TO_LOCK));
            if (mayBeUnlockedYet
                    || !Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path))) {
                return;
            }
            try (FileChannel probe = FileChannel.open(lockFile, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                if (probe.tryLock() != null) {
                    deleteTree(other);
                }
            }
        } catch (IOException | UncheckedIOException | OverlappingFileLockException goneOrNotOurs) {
            // Another process swept it first, or it belongs to somebody else, such as another class loader of this one.
        }
    }

    @Override
    public void close() throws IOException {
        try (locked) {
            if (Files.exists(path)) {
                deleteTree(path);
            }
        } finally {
            OWN_NAMES.remove(path.getFileName());
            if (remover != null) {
                remover.getOutputStream().close();
            }
        }
    }

    private static void deleteTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path each : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        }
    }

    private static @Nullable Process startRemover(Path path) {
        try {
            return new ProcessBuilder(
                            "/bin/sh",
                            "-c",
                            REMOVE_AT_END_OF_INPUT,
                            path.toAbsolutePath().toString())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException noShell) {
            return null;
        }
    }
}
