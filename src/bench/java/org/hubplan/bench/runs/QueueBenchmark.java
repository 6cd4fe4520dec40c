package org.hubplan.bench.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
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

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectMapper json = new ObjectMapper();

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        try (TestPostgres postgres = new TestPostgres()) {
            Hubplan hubplan = Hubplan.packaged(new String[0]).on(postgres);
            if (rounds > 0) {
                try (ServerProcess server = hubplan.serve()) {
                    measureThroughput(server, postgres);
                }
            }
            if (starts > 0) {
                try (ServerProcess worker = hubplan.launch("--role", "worker");
                        ServerProcess api = hubplan.serve("--role", "api")) {
                    worker.awaitReady();
                    measureStarts(api);
                }
            }
        }
        return 0;
    }

    private void measureThroughput(ServerProcess server, TestPostgres postgres)
            throws IOException, InterruptedException, ExecutionException {
        String request = greedyRun(server);
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        MarkdownTable.header("round", "runs", "seconds to submit", "seconds to the last result", "runs a second");
        try {
            for (int round = 1; round <= rounds; round++) {
                Instant start = Instant.now();
                for (Future<JsonNode> answer : clients.invokeAll(
                        Collections.<Callable<JsonNode>>nCopies(runs, () -> post(server, "/runs", request)))) {
                    answer.get();
                }
                double submitting = secondsSince(start);
                while (hasAny(server, "queued") || hasAny(server, "running")) {
                    Thread.sleep(100);
                }
                double seconds = secondsSince(start);
                String stored = postgres.query(
                                "select count(*) from run where state = 'succeeded' and alternative_count > 0")
                        .get(0);
                if (Integer.parseInt(stored) != round * runs) {
                    throw new IllegalStateException(
                            "Only %s of %d runs stored a plan.".formatted(stored, round * runs));
                }
                MarkdownTable.row(
                        round,
                        runs,
                        "%.1f".formatted(submitting),
                        "%.1f".formatted(seconds),
                        "%.0f".formatted(runs / seconds));
            }
        } finally {
            clients.shutdownNow();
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

    private String greedyRun(ServerProcess server) throws IOException, InterruptedException {
        return Planner.request(
                post(server, "/networks", Planner.generated(terminals))
                        .get("id")
                        .asText(),
                "\"config\": \"greedy\"");
    }

    private boolean hasAny(ServerProcess server, String state) throws IOException, InterruptedException {
        return !get(server, "/runs?limit=1&state=" + state).get("items").isEmpty();
    }

    private JsonNode post(ServerProcess server, String path, String body) throws IOException, InterruptedException {
        return send(to(server, path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private JsonNode get(ServerProcess server, String path) throws IOException, InterruptedException {
        return send(to(server, path));
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() >= 300) {
            throw new IOException(answer.body());
        }
        return json.readTree(answer.body());
    }

    private static HttpRequest.Builder to(ServerProcess server, String path) {
        return HttpRequest.newBuilder(URI.create(server.url() + "/api/v1" + path));
    }

    private static double secondsSince(Instant start) {
        return Duration.between(start, Instant.now()).toMillis() / 1000.0;
    }
}
