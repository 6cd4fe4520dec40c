package org.hubplan.bench.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How many small runs a server gets through, and how soon a worker on another node starts one. */
@Command(
        name = "queue",
        description =
                "Runs a second from submission to stored result, and the delay before an idle worker starts. Needs 'mvn package'.")
public final class QueueBenchmark implements Callable<Integer> {
    private static final int CLIENTS = 4;

    @Option(names = "--runs", description = "Runs in each round. The first round meets a cold server.")
    int runs = 1500;

    @Option(names = "--rounds", description = "Rounds on one server.")
    int rounds = 3;

    @Option(names = "--terminals", description = "The size of the network.")
    int terminals = 100;

    @Option(names = "--starts", description = "Runs for which the delay is measured.")
    int starts = 30;

    private final ObjectMapper json = new ObjectMapper();

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        Hubplan build = Hubplan.packaged(new String[0]);
        try (TestPostgres postgres = new TestPostgres()) {
            if (rounds > 0) {
                try (Load ours = new Load(build, postgres)) {

                    MarkdownTable.header("round", "runs a second");
                    for (int round = 1; round <= rounds; round++) {
                        MarkdownTable.row(round, Math.round(ours.runsASecond()));
                    }
                }
            }
            if (starts > 0) {
                try (ServerProcess worker = build.on(postgres).launch("--role", "worker");
                        ServerProcess api = build.on(postgres).serve("--role", "api")) {
                    worker.awaitReady();
                    measureStarts(api);
                }
            }
        }
        return 0;
    }

    /** A server with its own database, and the clients that keep it busy. */
    private final class Load implements AutoCloseable {
        private final TestPostgres postgres;
        private final ServerProcess server;
        private final ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        private String request;
        private int submitted;

        Load(Hubplan build, TestPostgres postgres) {
            this.postgres = postgres;
            server = build.on(postgres).serve();
        }

        double runsASecond() throws IOException, InterruptedException, ExecutionException {
            request = request == null ? greedyRun(server) : request;
            Instant start = Instant.now();
            for (Future<byte[]> answer : clients.invokeAll(
                    Collections.<Callable<byte[]>>nCopies(runs, () -> send(server, "/runs", request)))) {
                answer.get();
            }
            while (hasAny(server, "queued") || hasAny(server, "running")) {
                Thread.sleep(100);
            }
            double seconds = secondsSince(start);
            submitted += runs;
            String stored = postgres.query(
                            "select count(*) from run where state = 'succeeded' and alternative_count > 0")
                    .get(0);
            if (Integer.parseInt(stored) != submitted) {
                throw new IllegalStateException("Only %s of %d runs stored a plan.".formatted(stored, submitted));
            }
            return runs / seconds;
        }

        @Override
        public void close() {
            clients.shutdownNow();
            server.close();
        }
    }

    private void measureStarts(ServerProcess api) throws IOException, InterruptedException {
        String request = greedyRun(api);
        Random random = new Random(1);
        List<Long> delays = new ArrayList<>();
        while (delays.size() < starts) {
            // At any moment of the worker's round of looking.
            Thread.sleep(100 + random.nextInt(250));
            Instant sent = Instant.now();
            JsonNode run = post(api, "/runs", request);
            while (run.get("finishedAt").isNull()) {
                Thread.sleep(50);
                run = get(api, "/runs/" + run.get("id").asText());
            }
            delays.add(Duration.between(sent, Instant.parse(run.get("startedAt").asText()))
                    .toMillis());
        }
        long first = delays.get(0);
        Collections.sort(delays);
        MarkdownTable.header("runs", "ms from request to start: first", "median", "longest");
        MarkdownTable.row(starts, first, delays.get(starts / 2), delays.get(starts - 1));
    }

    private String greedyRun(ServerProcess server) throws IOException {
        return Planner.request(
                post(server, "/networks", Planner.generated(terminals))
                        .get("id")
                        .asText(),
                "\"config\": \"greedy\"");
    }

    private boolean hasAny(ServerProcess server, String state) throws IOException {
        return !get(server, "/runs?limit=1&state=" + state).get("items").isEmpty();
    }

    private JsonNode post(ServerProcess server, String path, String body) throws IOException {
        return json.readTree(send(server, path, body));
    }

    private JsonNode get(ServerProcess server, String path) throws IOException {
        return json.readTree(send(server, path, null));
    }

    /** By the JDK's blocking client, which takes less of the cores that it shares with the server than its newer one. */
    private static byte[] send(ServerProcess server, String path, String body) throws IOException {
        HttpURLConnection call = (HttpURLConnection)
                URI.create(server.url() + "/api/v1" + path).toURL().openConnection();
        call.setRequestProperty("Accept", "application/json");
        if (body != null) {
            call.setDoOutput(true);
            call.setRequestProperty("Content-Type", "application/json");
            call.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
        }
        if (call.getResponseCode() >= 400) {
            throw new IOException(new String(call.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
        }
        try (InputStream answer = call.getInputStream()) {
            return answer.readAllBytes();
        }
    }

    private static double secondsSince(Instant start) {
        return Duration.between(start, Instant.now()).toMillis() / 1000.0;
    }
}
