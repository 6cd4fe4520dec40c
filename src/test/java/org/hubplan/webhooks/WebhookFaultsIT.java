package org.hubplan.webhooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.request;

import io.restassured.path.json.JsonPath;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.database.Backup;
import org.hubplan.database.DatabaseAddress;
import org.hubplan.database.Restore;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class WebhookFaultsIT {
    private static final int RUNS = 300;
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** The receiver refuses or drops the first try of every third event, and holds a call while the server is killed. */
    @Test
    void eventsOutliveAKilledServerAndAFailingReceiverOnHttps(@TempDir Path folder) throws Exception {
        SelfSigned certificate = SelfSigned.of("127.0.0.1", folder);
        Hubplan hubplan =
                Hubplan.quickToStart(certificate.javaOptions()).with(Map.of("HUBPLAN_WEBHOOK_HOSTS", "127.0.0.1"));
        Map<String, Integer> arrival = new ConcurrentHashMap<>();
        Set<String> taken = ConcurrentHashMap.newKeySet();
        try (TestPostgres postgres = new TestPostgres();
                Receiver receiver = new Receiver(500, certificate.context());
                Receiver silent = new Receiver(Receiver.SILENCE);
                ServerProcess server = hubplan.on(postgres).serve("--workers", "2")) {
            receiver.answer(call -> {
                int place = arrival.size() + 1;
                if (arrival.putIfAbsent(call.id(), place) == null) {
                    if (place == RUNS / 5) {
                        return Receiver.SILENCE;
                    }
                    if (place % 3 == 0) {
                        return place % 2 == 0 ? 503 : Receiver.HANG_UP;
                    }
                }
                taken.add(call.id());
                return 200;
            });
            Planner planner = Planner.at(server);
            add(planner, silent);
            String secret = add(planner, receiver);
            String seeds = IntStream.rangeClosed(1, RUNS).boxed().toList().toString();
            planner.post("/studies", request(planner.store(TINY), GREEDY, "\"seeds\": " + seeds))
                    .then()
                    .statusCode(202);

            await().atMost(PATIENCE).until(() -> arrival.size() >= RUNS / 5);
            server.kill();
            assertThat(taken).hasSizeLessThan(RUNS / 5);
            server.restart();
            await().atMost(PATIENCE).until(() -> taken.size() > RUNS);

            List<JsonPath> events = receiver.calls.stream()
                    .collect(Collectors.toMap(Receiver.Call::id, Receiver.Call::body, (first, again) -> {
                        assertThat(again).isEqualTo(first);
                        return first;
                    }))
                    .values()
                    .stream()
                    .map(JsonPath::from)
                    .toList();
            assertThat(events.stream()
                            .map(event -> event.getString("data.id"))
                            .sorted()
                            .toList())
                    .hasSize(RUNS + 1)
                    .isEqualTo(postgres.query("select id from run union all select id from study order by 1"));
            assertThat(receiver.calls).allMatch(call -> call.isSignedWith(secret));
            assertThat(receiver.calls)
                    .anyMatch(call -> call.body().contains(RUNS + " of " + RUNS + " runs succeeded."));
            await().atMost(PATIENCE)
                    .until(() -> postgres.query("select id from webhook_delivery where state = 'delivered'")
                                    .size()
                            == RUNS + 1);
            assertThat(planner.get("/audit/verify").getBoolean("intact")).isTrue();
            server.stop();
            assertThat(server.log()).doesNotContain("ERROR");

            Path backup = folder.resolve("backup.zip");
            DatabaseAddress copy = postgres.newDatabase("copy");
            Backup.write(postgres.address(), backup);
            Restore.of(backup).into(copy);
            for (String table : List.of("webhook", "webhook_delivery", "webhook_attempt")) {
                String rows = "select cast(t as text) from " + table + " t order by id";
                assertThat(TestPostgres.query(copy, rows)).isNotEmpty().isEqualTo(postgres.query(rows));
            }
        }
    }

    private static String add(Planner planner, Receiver receiver) {
        return planner.api()
                .body(Map.of("url", receiver.url(), "events", List.of("run.finished", "study.finished")))
                .post("/webhooks")
                .then()
                .statusCode(201)
                .extract()
                .path("secret");
    }
}
