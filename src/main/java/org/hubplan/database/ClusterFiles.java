package org.hubplan.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The embedded database's files: a folder that only its owner can enter, inside the data directory. */
record ClusterFiles(Path root) {
    /** Closing any channel to a file drops the process's lock on it, so a held lock file is never opened again. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    static boolean existIn(Path dataDirectory) {
        return Files.isDirectory(new ClusterFiles(dataDirectory.resolve("database")).cluster());
    }

    static ClusterFiles in(Path dataDirectory) throws IOException {
        Path root = Files.createDirectories(dataDirectory.resolve("database"));
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
        return new ClusterFiles(root.toRealPath());
    }

    Path cluster() {
        return root.resolve("cluster");
    }

    Path binaries() {
        return root.resolve("binaries");
    }

    Path log() {
        return root.resolve("postgres.log");
    }

    Path passwordFile() {
        return root.resolve("password");
    }

    String password() throws IOException {
        return Files.readString(passwordFile()).strip();
    }

    void generatePassword() throws IOException {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        Files.deleteIfExists(passwordFile());
        Files.createFile(
                passwordFile(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(passwordFile(), HexFormat.of().formatHex(secret) + "\n", StandardOpenOption.SYNC);
    }

    /** Empty where another holds the lock. The operating system frees it when its holder dies, however it dies. */
    Optional<Lock> tryLock() throws IOException {
        if (!LOCKED_HERE.add(root)) {
            return Optional.empty();
        }
        FileChannel channel;
        try {
            channel = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            LOCKED_HERE.remove(root);
            throw e;
        }
        Lock lock = new Lock(root, channel);
        boolean held = false;
        try {
            held = channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return Optional.empty();
        } finally {
            if (!held) {
                lock.close();
            }
        }
        return held ? Optional.of(lock) : Optional.empty();
    }

    static void deleteTree(Path folder) throws IOException {
        if (Files.exists(folder)) {
            List<Path> deepestFirst;
            try (Stream<Path> paths = Files.walk(folder)) {
                deepestFirst = paths.sorted(Comparator.reverseOrder()).toList();
            }
            for (Path path : deepestFirst) {
                Files.delete(path);
            }
        }
    }

    record Lock(Path root, FileChannel channel) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            channel.close();
            LOCKED_HERE.remove(root);
        }
    }
}
