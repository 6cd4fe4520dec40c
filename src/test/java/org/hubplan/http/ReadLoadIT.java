package org.hubplan.http;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.hubplan.runs.Planner;
import org.hubplan.testing.ApiDocument;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Eight clients read all there is about a large run from a server with a small heap, while it solves another. They go on
 * until each address has had its answer, and for at least {@code hubplan.load.seconds}.
 */
@Tag("long")
class ReadLoadIT {
    private static final int TERMINALS = Integer.getInteger("hubplan.load.terminals", 200_000);
    private static final int OTHER_TERMINALS = Integer.getInteger("hubplan.load.otherTerminals", 5000);
    private static final Duration LEAST_TIME = Duration.ofSeconds(Integer.getInteger("hubplan.load.seconds", 0));
    private static final String HEAP = System.getProperty("hubplan.load.heap", "400m");
    private static final int CAPACITY = Integer.getInteger("hubplan.load.capacity", 96);
    private static final int CLIENTS = 8;

    private static final List<String> BESIDE_THE_DOCUMENT = List.of("""
            /api/v1/runs/{id}/alternatives/1/risk?errorPercent=8
            /api/v1/networks/{id}/homing?terminal=T1 /api/v1/networks/{id}/difference?from=1&to=1
            /api/v1/networks/{id}/revisions/1/export?format=xlsx /api/v1/runs/{id}/alternatives?include=assignment&limit=2
            /api/v1/runs/{id}/alternatives/1/export?format=xlsx /api/v1/runs/{id}/alternatives/1/export?format=geojson
            /api/v1/runs/{id}/alternatives/1/export?format=gpkg
            /networks/{id} /networks/{id}/terminals /networks/{id}/concentrators /networks/{id}/revisions/1/map-sites
            /runs/{id} /runs/{id}/alternatives /runs/{id}/alternatives/1/map /runs/{id}/alternatives/1/edit
            /runs/{id}/choices /runs/{id}/what-if /decisions/{id}""".split("\\s+"));

    private static final Pattern MUST_SUCCEED = Pattern.compile(
            "(?!/api/).*|.*\\?.*|.*/(result|estimates|outages|choices|alternatives|content|1|1/export)");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Queue<String> addresses = new ConcurrentLinkedQueue<>();
    private final Map<String, Integer> answered = new ConcurrentHashMap<>();
    private final AtomicInteger whole = new AtomicInteger();
    private final AtomicInteger refused = new AtomicInteger();

    @TempDir
    Path folder;

    @Test
    void eachAnswerIsWholeOrARefusalAndTheSolveGoesOn() throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try (ServerProcess server = Hubplan.packaged("-Xmx" + HEAP).serve()) {
            Planner planner = Planner.at(server);
            String network = planner.store(Planner.generated(TERMINALS, CAPACITY));
            String run = planner.submit(network, "\"solver\": {\"timeLimitSeconds\": 20, \"threads\": 1}");
            assertThat(planner.awaitSuccess(run).getInt("alternativeCount")).isPositive();
            String decision = planner.post(
                            "/decisions", "{\"runId\": \"%s\", \"rank\": 1, \"rationale\": \"r\"}".formatted(run))
                    .path("id");
            String other = planner.submit(planner.store(Planner.generated(OTHER_TERMINALS)), Planner.busyFor(3600));
            planner.awaitPlan(other);
            List<String> all = addresses(Map.of("networks", network, "runs", run, "decisions", decision));
            addresses.addAll(all);

            Instant start = Instant.now();
            Callable<Void> client = () -> read(server, start.plus(LEAST_TIME));
            for (Future<Void> each : clients.invokeAll(Collections.nCopies(CLIENTS, client), 15, MINUTES)) {
                each.get();
            }

            System.out.printf(
                    "%d addresses in %d s: %s whole answers, %s refusals with Retry-After%n",
                    all.size(), Duration.between(start, Instant.now()).toSeconds(), whole, refused);
            assertThat(answered).containsOnlyKeys(all);
            assertThat(planner.run(other).getMap(""))
                    .containsEntry("state", "running")
                    .containsEntry("attempt", 1);
            server.http().get("/q/health/ready").then().statusCode(200);
            assertThat(server.log()).doesNotContain("OutOfMemoryError", "ERROR");
        } finally {
            clients.shutdownNow();
        }
    }

    /** Each documented route about these things, and the heavier ways to ask. */
    private static List<String> addresses(Map<String, String> ids) {
        List<String> all = new ArrayList<>(Stream.concat(
                        ApiDocument.BUILT.root().get("paths").properties().stream()
                                .filter(route -> route.getValue().has("get"))
                                .map(Map.Entry::getKey),
                        BESIDE_THE_DOCUMENT.stream())
                .map(path -> path.replaceAll("\\{(rank|revision)}", "1"))
                .map(path -> ids.keySet().stream()
                        .reduce(path, (filled, kind) -> filled.replace(kind + "/{id}", kind + "/" + ids.get(kind))))
                .filter(path -> !path.contains("{"))
                .toList());
        Collections.shuffle(all, new Random(1));
        return all;
    }

    private Void read(ServerProcess server, Instant notBefore) throws IOException, InterruptedException {
        for (String address = addresses.poll(); address != null; address = addresses.poll()) {
            HttpResponse<InputStream> answer = http.send(
                    HttpRequest.newBuilder(URI.create(server.url() + address)).build(),
                    HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = answer.body()) {
                check(address, answer, body);
            } catch (IOException | AssertionError fault) {
                addresses.clear();
                throw new AssertionError(address + ": " + fault + "\n" + server.log(), fault);
            }
            if (!answered.containsKey(address) || Instant.now().isBefore(notBefore)) {
                addresses.add(address);
            }
        }
        return null;
    }

    private void check(String address, HttpResponse<InputStream> answer, InputStream body) throws IOException {
        String type = answer.headers().firstValue("Content-Type").orElse("");
        if (answer.statusCode() == 503) {
            assertThat(answer.headers().firstValue("Retry-After")).isPresent();
            assertThat(text(body)).contains("taken by other large requests");
            refused.incrementAndGet();
            return;
        }
        if (answer.statusCode() / 100 == 4 && !MUST_SUCCEED.matcher(address).matches()) {
            // A route may need a query, or more than this run has. Its 0-1 model is too large to export.
            System.out.println(address + ": " + text(body));
        } else if (answer.statusCode() != 200) {
            throw new AssertionError(answer.statusCode() + " " + text(body));
        } else if (type.contains("json")) {
            try (JsonParser json = new JsonFactory().createParser(body)) {
                json.nextToken();
                assertThat(json.skipChildren().nextToken()).isNull();
            }
        } else if (type.matches(".*(zip|sheet)")) {
            // The list of entries comes last. A ZipInputStream would stumble over the ZIP64 form of a streamed
            // workbook.
            Path file = folder.resolve(Thread.currentThread().getName());
            Files.copy(body, file, StandardCopyOption.REPLACE_EXISTING);
            try (ZipFile zip = new ZipFile(file.toFile())) {
                assertThat(zip.size()).isPositive();
            }
        } else if (type.contains("csv") && !address.contains("/audit/")) {
            assertThat(new BufferedReader(new InputStreamReader(body, StandardCharsets.UTF_8))
                            .lines()
                            .count())
                    .isGreaterThan(TERMINALS);
        } else if (type.contains("html")) {
            assertThat(text(body).stripTrailing().endsWith("</html>"))
                    .as("the closing tag")
                    .isTrue();
        } else {
            assertThat(body.readAllBytes().length).isPositive();
        }
        whole.incrementAndGet();
        answered.merge(address, 1, Integer::sum);
    }

    private static String text(InputStream body) throws IOException {
        return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    }
}
