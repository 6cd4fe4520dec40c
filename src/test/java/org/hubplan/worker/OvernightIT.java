package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.busyFor;
import static org.hubplan.runs.Planner.generated;
import static org.hubplan.runs.Planner.request;

import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The faults of a long night, with real processes and real waits. */
@Tag("long")
class OvernightIT {
    private static final Duration MINUTE = Duration.ofSeconds(60);

    @Test
    void aLoneEmbeddedServerResumesAfterKill() {
        try (ServerProcess server = Hubplan.packaged().serve()) {
            Planner planner = Planner.at(server);
            String id = planner.submit(planner.store(generated(400)), busyFor(24));
            planner.awaitThat("/runs/" + id, run -> run.getDouble("solveSeconds") > 14);
            double checkpoint = planner.run(id).getDouble("cost");

            server.kill();
            server.restart();

            assertResumesOnce(planner, id, 24);
            assertThat(planner.run(id).getDouble("cost")).isLessThanOrEqualTo(checkpoint);
        }
    }

    @Test
    void aFrozenWorkerOverwritesNothingWhenItWakes() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess sleeper = cluster.launch("worker");
            Planner planner = Planner.at(cluster.launch("api").awaitReady());
            String id = planner.submit(planner.store(generated(400)), busyFor(15));
            planner.awaitPlan(id);
            sleeper.freeze();
            ServerProcess replacement = cluster.launch("worker");
            String run = planner.awaitSuccess(id).prettify();
            String result = planner.api().get("/runs/" + id + "/result").asString();
            sleeper.wake();
            await().atMost(Planner.PATIENCE).until(() -> sleeper.log().contains("was taken from this worker"));

            assertThat(planner.run(id).prettify()).isEqualTo(run);
            assertThat(planner.api().get("/runs/" + id + "/result").asString()).isEqualTo(result);
            assertThat(planner.endings(id)).containsExactly("crashed", "finished");
            assertThat(cluster.count("run_checkpoint")).isZero();
            replacement.stop();
            planner.awaitSuccess(planner.submit(planner.store(TINY), GREEDY));
        }
    }

    @Test
    void solvesCarryOnWhileTheDatabaseIsAway() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess one = cluster.launch("all");
            ServerProcess other = cluster.launch("worker");
            Planner planner = Planner.at(one.awaitReady());
            other.awaitReady();
            String network = planner.store(generated(200));
            String endsMeanwhile = planner.submit(network, busyFor(15));
            String goesOn = planner.submit(network, busyFor(3600));
            planner.awaitPlan(endsMeanwhile);
            planner.awaitPlan(goesOn);
            String waiting = planner.submit(network, GREEDY);

            cluster.postgres().stop();
            planner.post("/runs", request(network)).then().statusCode(503);
            // For longer than it takes to give a silent worker up.
            await().during(Duration.ofSeconds(15))
                    .atMost(Planner.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> planner.api().get("/runs/" + waiting).statusCode() == 503);
            cluster.postgres().resume();
            await().atMost(Planner.PATIENCE)
                    .until(() -> planner.api().get("/runs").statusCode() == 200);

            for (String id : List.of(endsMeanwhile, waiting)) {
                planner.awaitSuccess(id);
                assertThat(planner.endings(id)).containsExactly("finished");
            }
            planner.post("/runs/" + goesOn + "/cancel", "");
            planner.awaitEnd(goesOn);
            assertThat(planner.endings(goesOn)).containsExactly("cancelled");
            assertThat(cluster.count("run")).isEqualTo(3);
        }
    }

    @Test
    void quickRunsFinishExactlyOnceAmidKills() {
        try (Cluster cluster = new Cluster()) {
            List<ServerProcess> workers = List.of(cluster.launch("worker"), cluster.launch("worker"));
            Planner planner = Planner.at(cluster.launch("api").awaitReady());
            String network = planner.store(generated(100));
            Set<String> accepted = new HashSet<>();
            // A kill may fall between two runs, and then shows nothing.
            for (int kills = 0; kills < 3 || cluster.count("run_attempt where ending = 'crashed'") == 0; kills++) {
                // A batch arrives at once, so that each kill finds the workers busy.
                workers.forEach(ServerProcess::awaitReady);
                String study = planner.post(
                                "/studies",
                                request(
                                        network,
                                        GREEDY,
                                        "\"seeds\": "
                                                + IntStream.range(0, 125)
                                                        .boxed()
                                                        .toList()))
                        .path("id");
                int killAt = accepted.size() + 10;
                await().atMost(Planner.PATIENCE)
                        .pollInterval(Duration.ofMillis(20))
                        .until(() -> cluster.count("run_result") >= killAt);
                ServerProcess victim = workers.get(kills % 2);
                victim.kill();
                victim.launch();
                accepted.addAll(planner.get("/studies/" + study + "/comparison").getList("items.runId"));
                if (kills >= 2) {
                    await().atMost(Planner.PATIENCE).until(() -> cluster.count("run where finished_at is null") == 0);
                }
            }

            int total = accepted.size();
            assertThat(cluster.count("run where state = 'succeeded'")).isEqualTo(total);
            for (String once : List.of(
                    "select run_id from run_result",
                    "select run_id from run_attempt where ending = 'finished'",
                    "select subject_id from audit_event where action = 'run.finished'")) {
                assertThat(cluster.postgres().query(once)).hasSize(total).containsAll(accepted);
            }

            assertThat(planner.get("/audit/verify").getBoolean("intact")).isTrue();
        }
    }

    @Test
    void aLongSolveAndALongWaitBothFinishAndScheduleStaysOnTime() {
        try (Cluster cluster = new Cluster()) {
            Planner planner = Planner.at(cluster.launch("all").awaitReady());
            String network = planner.store(generated(100));
            String slow = planner.submit(network, busyFor(3600));
            planner.awaitPlan(slow);
            String patient = planner.submit(network, GREEDY);
            String schedule = scheduleDaily(planner, network, "\"priority\": 1");
            bringForward(cluster, Duration.ZERO);

            String urgent = planner.awaitThat(schedule, now -> now.get("lastRunId") != null)
                    .getString("lastRunId");
            assertThat(planner.run(slow).getString("state")).isEqualTo("running");

            // After a minute a transaction times out, and Quartz sets a trigger aside.
            Instant queued = time(planner.run(patient), "createdAt");
            await().atMost(Planner.PATIENCE)
                    .until(() -> Instant.now().isAfter(queued.plus(MINUTE).plusSeconds(2)));
            planner.post("/runs/" + slow + "/cancel", "").then().statusCode(200);
            assertThat(planner.awaitEnd(slow).getInt("alternativeCount")).isPositive();
            JsonPath waited = planner.awaitSuccess(patient);
            assertThat(Duration.between(time(waited, "createdAt"), time(waited, "startedAt")))
                    .isGreaterThan(MINUTE);
            assertThat(time(planner.awaitSuccess(urgent), "startedAt")).isBefore(time(waited, "startedAt"));
            assertThat(planner.endings(slow)).containsExactly("cancelled");
        }
    }

    @Test
    void aRunThatExhaustsTheHeapFailsBlocksNothingAndCanBeRetried() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess small = cluster.launch(Hubplan.packaged("-XX:TieredStopAtLevel=1", "-Xmx160m"), "worker");
            Planner planner = Planner.at(cluster.launch("api").awaitReady());
            String greedyForMemory = planner.submit(
                    planner.store(generated(1000)),
                    "\"solver\": {\"algorithm\": \"ga\", \"threads\": 1, \"population\": 60000, \"generations\": 0, \"timeLimitSeconds\": 100}");

            JsonPath failed = awaitEndRestarting(small, planner, greedyForMemory);
            assertThat(failed.getString("state")).isEqualTo("failed");
            assertThat(failed.getString("failure")).contains("out of memory");
            assertThat(planner.endings(greedyForMemory))
                    .filteredOn("crashed"::equals)
                    .hasSize(3);
            assertThat(awaitEndRestarting(small, planner, planner.submit(planner.store(TINY), GREEDY))
                            .getString("state"))
                    .isEqualTo("succeeded");

            small.stop();
            cluster.launch(Hubplan.packaged("-Xmx2g"), "worker");
            planner.post("/runs/" + greedyForMemory + "/retry", "").then().statusCode(202);
            planner.awaitSuccess(greedyForMemory);
        }
    }

    @Test
    void aFiringMissedByAllNodesHappensOnceOnReturn() {
        try (Cluster cluster = new Cluster()) {
            ServerProcess first = cluster.launch("all").awaitReady();
            Planner planner = Planner.at(first);
            String network = planner.store(TINY);
            String schedule = scheduleDaily(planner, network, "\"priority\": 0");
            first.stop();
            bringForward(cluster, Duration.ofHours(3));
            assertThat(cluster.count("run")).isZero();

            ServerProcess second = cluster.launch("all");
            first.restart();
            second.awaitReady();

            planner.awaitSuccess(planner.awaitThat(schedule, now -> now.get("lastRunId") != null)
                    .getString("lastRunId"));
            assertThat(cluster.count("run")).isEqualTo(1);
        }
    }

    /** For a run whose worker has just been killed. */
    private static void assertResumesOnce(Planner planner, String id, double timeLimit) {

        double checkpoint = planner.get("/runs/" + id + "/best").getDouble("cost");

        JsonPath run = planner.awaitSuccess(id);

        JsonPath attempts = planner.get("/runs/" + id + "/attempts");
        assertThat(attempts.getList("items.ending")).containsExactly("crashed", "finished");
        Instant resumed = time(attempts, "items[1].startedAt");

        assertThat(Duration.between(resumed, time(run, "finishedAt"))).isLessThan(Duration.ofSeconds((long) timeLimit));
        assertThat(run.getDouble("solveSeconds")).isGreaterThanOrEqualTo(timeLimit);
        assertThat(run.getDouble("cost")).isLessThanOrEqualTo(checkpoint);
        assertThat(run.getBoolean("resumed")).isTrue();
    }

    /** A full heap may strike any thread of the worker, which then ends. An operator's supervisor would start it again. */
    private static JsonPath awaitEndRestarting(ServerProcess worker, Planner planner, String id) {
        return planner.awaitThat("/runs/" + id, run -> {
            if (!worker.isAlive()) {
                assertThat(worker.awaitExit()).isEqualTo(1);
                worker.launch();
            }
            return run.get("finishedAt") != null;
        });
    }

    /** Makes every schedule and its trigger due since then. */
    private static void bringForward(Cluster cluster, Duration ago) {
        long due = Instant.now().minus(ago).toEpochMilli();
        cluster.postgres().query("update schedule set next_fire_at = to_timestamp(%d / 1000)".formatted(due));
        cluster.postgres()
                .query("update qrtz_triggers set next_fire_time = %d where trigger_name like 'schedule %%'"
                        .formatted(due));
    }

    /** Returns the path of a schedule that is half a day off. */
    private static String scheduleDaily(Planner planner, String network, String field) {
        OffsetDateTime time = OffsetDateTime.now(ZoneOffset.UTC).plusHours(12);
        String body = "{\"name\": \"daily\", \"cron\": \"%d %d %d * * ?\", \"timeZone\": \"UTC\", \"run\": %s}"
                .formatted(time.getSecond(), time.getMinute(), time.getHour(), request(network, GREEDY, field));
        return "/schedules/"
                + planner.post("/schedules", body)
                        .then()
                        .statusCode(201)
                        .extract()
                        .path("id");
    }

    private static Instant time(JsonPath json, String field) {
        return Instant.parse(json.getString(field));
    }
}
