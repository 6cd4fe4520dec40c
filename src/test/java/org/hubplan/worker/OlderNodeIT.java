package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.request;

import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.List;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ReleasedBuild;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The released 1.0.0 goes on running while this build migrates its database and joins it. */
@Tag("long")
class OlderNodeIT {
    /** Without it the best plan costs 8. With it all three terminals share C2, for 20. */
    private static final String NEW_RULE = "\"rules\": {\"maxOpen\": 1}";

    private static final String NEW_NETWORK = TINY.replace("\"capacity\": 2", "\"capacity\": 2, \"maxTerminals\": 1");

    @Test
    void theReleasedBuildSolvesWhatItUnderstandsAndLeavesTheRestWhole() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess released = cluster.launch(ReleasedBuild.like(Hubplan.packaged()), "all")
                    .awaitReady();
            Planner old = Planner.at(released);
            String network = old.store(TINY);
            String revised = old.store(TINY);
            ServerProcess api = cluster.launch("api").awaitReady();
            Planner planner = Planner.at(api);

            String ruled = planner.submit(network, NEW_RULE, "\"priority\": 9");
            planner.post("/networks/" + revised + "/revisions", NEW_NETWORK)
                    .then()
                    .statusCode(201);
            String limited = planner.submit(revised, "\"priority\": 9");
            String limitedByOld = old.submit(revised);
            String study = planner.post("/studies", request(network, NEW_RULE)).path("id");
            String studied = planner.get("/studies/" + study + "/comparison").getString("items[0].runId");
            List<String> left = List.of(ruled, limited, limitedByOld, studied);

            String plain = planner.submit(network);
            assertThat(planner.awaitSuccess(plain).getDouble("cost")).isEqualTo(8);

            // With no upgraded node at hand, a schedule of theirs stays due.
            String schedule = planner.post(
                            "/schedules",
                            "{\"name\": \"n\", \"cron\": \"0 0 1 1 *\", \"timeZone\": \"UTC\", \"run\": %s}"
                                    .formatted(request(network, NEW_RULE)))
                    .path("id");
            api.freeze();
            cluster.postgres().query("update schedule set next_fire_at = now()");
            cluster.postgres()
                    .query("update qrtz_triggers set next_fire_time = 1 where trigger_name like 'schedule %'");
            await().atMost(Planner.PATIENCE)
                    .until(() -> cluster.count("qrtz_triggers where trigger_name like 'schedule %'") == 0);
            assertThat(cluster.count("schedule where last_fired_at is null and next_fire_at < now()"))
                    .isOne();
            assertThat(cluster.count("run where schedule_id is not null")).isZero();
            api.wake();
            String fired = planner.awaitThat("/schedules/" + schedule, now -> now.get("lastRunId") != null)
                    .getString("lastRunId");

            await().atMost(Planner.PATIENCE).until(() -> isStalled(api));
            for (String id : left) {
                assertThat(planner.run(id).getMap(""))
                        .containsEntry("state", "queued")
                        .containsEntry("attempt", 0);
            }

            ServerProcess upgraded = cluster.launch("worker");
            for (String id : List.of(ruled, studied, fired)) {
                assertThat(planner.awaitSuccess(id).getDouble("cost")).isEqualTo(20);
            }
            for (String id : List.of(limited, limitedByOld)) {
                assertThat(planner.awaitSuccess(id).getDouble("cost")).isEqualTo(13);
                assertThat(planner.endings(id)).containsExactly("finished");
            }

            upgraded.stop();
            String replay = "/replays/"
                    + planner.post("/runs/" + ruled + "/replay?waitSeconds=0", "")
                            .path("id");
            await().atMost(Planner.PATIENCE).until(() -> released.log().contains("stored by a later release"));
            assertThat(planner.get(replay).getString("state")).isEqualTo("queued");
            old.awaitSuccess(old.submit(network, GREEDY));
            upgraded.launch();
            JsonPath replayed = planner.awaitThat(replay, now -> now.get("finishedAt") != null);
            assertThat(replayed.getBoolean("identical")).isTrue();
            assertThat(planner.get("/audit/verify").getBoolean("intact")).isTrue();
        }
    }

    @Test
    void aDatabaseThatTheReleasedBuildLeftStuckAtTimeZeroHeals() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess released = cluster.launch(ReleasedBuild.like(Hubplan.packaged()), "all")
                    .awaitReady();
            Planner old = Planner.at(released);
            String network = old.store(TINY);
            List<String> stuck = List.of(
                    old.submit(network, GREEDY, "\"notBefore\": \"1970-01-01T00:00:00Z\""),
                    old.submit(network, GREEDY));
            await().during(Duration.ofSeconds(6))
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> cluster.count("run where state = 'queued'") == 2);
            released.stop();

            stuck.forEach(Planner.at(cluster.launch("all").awaitReady())::awaitSuccess);
        }
    }

    private static boolean isStalled(ServerProcess node) {
        return node.http().accept("text/plain").get("/q/metrics").asString().contains("hubplan_queue_stalled 1");
    }
}
