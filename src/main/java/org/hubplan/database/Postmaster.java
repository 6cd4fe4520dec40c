package org.hubplan.database;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Creates, starts and stops the PostgreSQL server of one cluster, through PostgreSQL's own programs. */
final class Postmaster {
    static final String USER = "hubplan";

    /** Crash recovery replays up to a gigabyte of log, which takes minutes on a slow disk. */
    private static final String PATIENCE = "--timeout=1800";

    private static final long LOG_BYTES_KEPT = 10_000_000;

    /** Given on the command line, where they outrank any file in the cluster. */
    private static final List<String> FIXED_SETTINGS = List.of(
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "full_page_writes=on",
            // A failed statement's values may be a planner's confidential data.
            "log_min_error_statement=panic");

    private final ClusterFiles files;
    private final Path programs;
    private final Privileges privileges;

    Postmaster(ClusterFiles files, Privileges privileges) throws IOException {
        this.files = files;
        this.programs = PostgresBinaries.install(files.binaries());
        this.privileges = privileges;
    }

    /** The port of the server that runs on these files, if one does. */
    static OptionalInt runningPort(ClusterFiles files) throws IOException {
        List<String> lines;
        try {
            lines = Files.readAllLines(pidFile(files));
        } catch (NoSuchFileException e) {
            return OptionalInt.empty();
        }
        if (lines.size() < 4 || !lines.get(0).matches("\\d+") || !lines.get(3).matches("\\d+")) {
            return OptionalInt.empty();
        }
        // After a reboot the number may be another program's, and in a copied folder another cluster's.
        Program listing = commandLineOf(lines.get(0));
        boolean ours = listing.succeeded() && listing.output().contains(" -D " + files.cluster() + " ");
        return ours ? OptionalInt.of(Integer.parseInt(lines.get(3))) : OptionalInt.empty();
    }

    void createIfMissing() throws IOException {
        if (Files.isDirectory(files.cluster())) {
            return;
        }
        Path staging = files.root().resolve("creating");
        ClusterFiles.deleteTree(staging);
        Files.createDirectory(staging);
        privileges.takeOver(staging);
        files.generatePassword();
        Program initdb = run(
                "initdb",
                "--pgdata=" + staging,
                "--username=" + USER,
                "--pwfile=" + files.passwordFile(),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                // Built in: it knows the letter case of every script, and no system upgrade changes its order.
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8",
                "--data-checksums",
                "--set=shared_buffers=256MB",
                "--set=random_page_cost=1.1",
                "--set=jit=off");
        if (!initdb.succeeded()) {
            throw new DatabaseException("The embedded database could not be created:\n" + initdb.output());
        }
        Files.move(staging, files.cluster(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Starts a server on a cluster that has none. False where it gave up, with the reason in {@link #logTail}. */
    boolean start(int port) throws IOException {
        Files.deleteIfExists(pidFile(files));
        privileges.takeOver(files.cluster());
        // Kubernetes volumes and plain copies widen the permissions, which PostgreSQL refuses.
        Files.setPosixFilePermissions(files.cluster(), PosixFilePermissions.fromString("rwx------"));
        if (Files.exists(files.log()) && Files.size(files.log()) > LOG_BYTES_KEPT) {
            Files.move(files.log(), files.root().resolve("postgres.old.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        if (!Files.exists(files.log())) {
            Files.createFile(files.log());
        }
        String options = Stream.concat(Stream.of("port=" + port), FIXED_SETTINGS.stream())
                .map(setting -> "-c " + setting)
                .collect(Collectors.joining(" "));
        return control("start", "--log=" + files.log(), "--options=" + options).succeeded();
    }

    /** Rolls back open transactions, writes a checkpoint, and waits for the server to end. */
    void stop() throws IOException {
        if (runningPort(files).isEmpty()) {
            return;
        }
        Program stop = control("stop", "--mode=fast");
        if (!stop.succeeded() && runningPort(files).isPresent()) {
            throw new DatabaseException("The embedded database did not stop:\n" + stop.output());
        }
    }

    String logTail() throws IOException {
        List<String> lines = new String(Files.readAllBytes(files.log()), StandardCharsets.UTF_8)
                .lines()
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - 8), lines.size()));
    }

    private Program control(String action, String... options) throws IOException {
        Stream<String> common = Stream.of(action, "--pgdata=" + files.cluster(), "--wait", PATIENCE);
        return run("pg_ctl", Stream.concat(common, Stream.of(options)).toArray(String[]::new));
    }

    private Program run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(programs.resolve(program).toString()));
        command.addAll(List.of(arguments));
        return Program.run(privileges.command(command));
    }

    /** Java hides the arguments of a process in another user namespace, so they are read from the system. */
    private static Program commandLineOf(String pid) throws IOException {
        if (!Files.isDirectory(Path.of("/proc/self"))) {
            return Program.run(List.of("ps", "-ww", "-o", "command=", "-p", pid));
        }
        try {
            byte[] arguments = Files.readAllBytes(Path.of("/proc", pid, "cmdline"));
            return new Program(true, new String(arguments, StandardCharsets.UTF_8).replace('\0', ' '));
        } catch (IOException gone) {
            return new Program(false, "");
        }
    }

    private static Path pidFile(ClusterFiles files) {
        return files.cluster().resolve("postmaster.pid");
    }
}
