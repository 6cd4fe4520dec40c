package org.hubplan.cli;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.hubplan.access.AccessSettings;
import org.hubplan.database.Database;
import org.hubplan.database.Schema;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.product.Disks;
import org.hubplan.product.TemporaryFiles;
import org.hubplan.webhooks.ListedHosts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Opens the database, migrates it, runs Quarkus on it until a signal comes, and closes it last. */
@Command(name = "serve", description = "Starts the planning server: the web workspace, the REST API and the workers.")
final class ServeCommand implements Callable<Integer> {
    private static final int MOST_WORKERS = 256;

    private enum Role {
        ALL,
        API,
        WORKER
    }

    @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port; 0 takes a free one. Default: 8080.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback turns access control on. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Mixin
    private DataDirectoryOption dataDirectory;

    @Option(
            names = "--role",
            paramLabel = "all|api|worker",
            description = "An api node takes requests and solves nothing; a worker solves, and serves only health and"
                    + " metrics. Any number of each may share an external database. Default: all.")
    private Role role = Role.ALL;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "How many runs this node solves at once. Default: what the machine's cores allow.")
    private @Nullable Integer workers;

    @Override
    public Integer call() throws IOException {
        InputErrors errors = new InputErrors();
        errors.checkRange("--port", port, 0, 65535);
        errors.checkRange("--workers", workers, 1, MOST_WORKERS);
        errors.throwIfAny();
        AccessSettings.check(System.getenv());
        ListedHosts.check(System.getenv());
        port = freePort();

        Path directory = dataDirectory.path();
        settings(directory).forEach(System::setProperty);
        CompletableFuture<Void> loading =
                CompletableFuture.runAsync(ServeCommand::loadQuarkus, ServeCommand::inBackground);
        try (ShutdownDelay shutdown = new ShutdownDelay();
                Database database = Database.open(directory, System.getenv())) {
            Schema.migrate(database.address()).forEach(System::setProperty);
            if (shutdown.signalled()) {
                return ExitCode.OK;
            }
            if (database.isEmbedded()) {
                Disks.holdEmbeddedDatabase(directory.resolve("database"));
            }
            loading.join();
            database.address().serverSettings().forEach(System::setProperty);
            String data = database.isEmbedded()
                    ? directory.toString()
                    : database.address().toString();
            AtomicInteger status = new AtomicInteger();
            Quarkus.run(Announcer.class, (code, failure) -> status.set(code), greeting(), "Its data is in " + data);
            return status.get();
        }
    }

    /** Quarkus's static initialisation takes seconds and needs no database, so it runs while the database starts. */
    private static void loadQuarkus() {
        try {
            Class.forName("io.quarkus.runner.ApplicationImpl");
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("Only the packaged product can serve.", e);
        }
    }

    /** Unlike a thread of the common pool, this one inherits Quarkus's class loader. */
    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "hubplan-loading");
        thread.setDaemon(true);
        thread.start();
    }

    private Map<String, String> settings(Path directory) throws IOException {
        Map<String, String> settings = new HashMap<>();
        // Uploads and the libraries' own temporary files then go with this process too.
        settings.put("java.io.tmpdir", TemporaryFiles.folder().toString());
        settings.put("quarkus.http.host", host);
        settings.put("quarkus.http.port", Integer.toString(port));
        settings.put("hubplan.data-dir", directory.toString());
        settings.put("hubplan.role", role.name().toLowerCase(Locale.ROOT));
        if (workers != null) {
            settings.put("hubplan.workers", workers.toString());
        }
        return settings;
    }

    private String greeting() {
        String url = "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
        return (role == Role.WORKER ? "A Hubplan worker" : "Hubplan") + " is ready at " + url;
    }

    /** Tried first, so that a taken port is told at once and before any worker has claimed a run. */
    private int freePort() {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return probe.getLocalPort();
        } catch (UnknownHostException e) {
            throw new InvalidInputException("--host", host + " is not a known name or address");
        } catch (IOException e) {
            throw new InvalidInputException(
                    "--port",
                    "cannot listen on %s:%d (%s). Choose another --port or --host."
                            .formatted(host, port, e.getMessage()));
        }
    }

    /** Runs once Quarkus answers requests. */
    public static final class Announcer implements QuarkusApplication {
        @Override
        public int run(String... lines) {
            System.out.println(String.join(System.lineSeparator(), lines));
            Quarkus.waitForExit();
            return ExitCode.OK;
        }
    }
}
