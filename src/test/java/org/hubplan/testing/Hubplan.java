package org.hubplan.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The packaged product, run as a real process.
 *
 * @param launcher the command line up to Hubplan's own arguments
 */
public record Hubplan(List<String> launcher, Map<String, String> environment) {
    private static final String JAR =
            Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath().toString();

    public record Finished(int status, String out, String err) {}

    /** Uses only the quick compiler, which starts a short-lived server much sooner on few cores. */
    public static Hubplan packaged() {
        return quickToStart();
    }

    /** As above, with further options. */
    public static Hubplan quickToStart(String... javaOptions) {
        return packaged(Stream.concat(Stream.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), Stream.of(javaOptions))
                .toArray(String[]::new));
    }

    public static Hubplan packaged(String... javaOptions) {
        List<String> launcher = new ArrayList<>();
        launcher.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        launcher.addAll(List.of(javaOptions));
        launcher.add("-jar");
        launcher.add(JAR);
        return new Hubplan(launcher, Map.of());
    }

    public Hubplan with(Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        return new Hubplan(launcher, all);
    }

    public Hubplan on(TestPostgres postgres) {
        return with(postgres.environment());
    }

    /** Runs a command to its end. */
    public Finished run(String... arguments) {
        try {
            Path out = Files.createTempFile("hubplan-", ".out");
            Path err = Files.createTempFile("hubplan-", ".err");
            Process process = process(List.of(arguments))
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.onExit().orTimeout(5, TimeUnit.MINUTES).join();
                return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a server and waits until it is ready. */
    public ServerProcess serve(String... arguments) {
        return launch(arguments).awaitReady();
    }

    /** Starts a server without waiting for it. Unless the arguments say otherwise it gets its own port and folder. */
    public ServerProcess launch(String... arguments) {
        return new ServerProcess(this, List.of(arguments));
    }

    /** Whether it is the build under test, and not  an installed copy. */
    boolean isThisBuild() {
        return launcher.contains(JAR);
    }

    ProcessBuilder process(List<String> arguments) {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        // A developer's own settings must never point a test at their real database.
        builder.environment().keySet().removeIf(name -> name.startsWith("HUBPLAN_"));
        builder.environment().putAll(environment);
        return builder;
    }
}
