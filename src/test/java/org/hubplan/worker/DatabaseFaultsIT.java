package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.busyFor;
import static org.hubplan.runs.Planner.generated;
import static org.hubplan.runs.Planner.request;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hubplan.runs.Planner;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** All tests take turns on two nodes that are never restarted, so each also shows that they recovered unaided. */
@Tag("long")
class DatabaseFaultsIT {
    private static final String READY = "/q/health/ready";

    /** Well over the waits that the manual promises, so that a busy machine is not taken for a request that hangs. */
    private static final Duration HANG = Duration.ofSeconds(90);

    private static Cluster cluster;
    private static DatabaseFaults database;
    private static Link firstLink;
    private static Link secondLink;
    private static ServerProcess first;
    private static ServerProcess second;
    private static Planner planner;
    private static String tiny;
    private static String hard;

    @BeforeAll
    static void startTwoNodes() {
        cluster = new Cluster();
        database = new DatabaseFaults(cluster.postgres());
        firstLink = cluster.link();
        secondLink = cluster.link();
        first = cluster.launchBehind(firstLink, 1);
        second = cluster.launchBehind(secondLink, 1);
        planner = Planner.at(first.awaitReady());
        second.awaitReady();
        tiny = planner.store(TINY);
        hard = planner.store(generated(200));
    }

    @AfterEach
    void bothNodesSolveAgain() {
        database.wake();
        database.setReadOnly(false);
        firstLink.mend();
        secondLink.mend();
        awaitReadiness(first, 200);
        awaitReadiness(second, 200);
        await().atMost(Planner.PATIENCE).until(() -> planner.api().get("/runs").statusCode() == 200);
        List<String> both = occupyBothWorkers(600);
        both.forEach(id -> planner.post("/runs/" + id + "/cancel", ""));
        both.forEach(planner::awaitEnd);
        assertThat(planner.get("/audit/verify").getBoolean("intact")).isTrue();
    }

    @AfterAll
    static void stop() {
        database.close();
        cluster.close();
    }

    @Test
    void aReadOnlySpellLosesNoSolve() {
        List<String> both = occupyBothWorkers(12);

        database.setReadOnly(true);
        awaitReadiness(first, 503);
        await().during(Duration.ofSeconds(15))
                .atMost(Planner.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> planner.post("/runs", request(tiny)).statusCode() == 503);
        database.setReadOnly(false);

        assertEachFinishesItsFirstAttempt(both);
    }

    @Test
    void aFrozenDatabaseHangsNoRequestAndLosesNoSolve() {
        List<String> both = occupyBothWorkers(12);

        database.freeze();
        assertAnswersThatTheDatabaseIsAway();
        database.wake();

        assertEachFinishesItsFirstAttempt(both);
    }

    @Test
    void aSilentNetworkHangsNoRequestEvenIfItsConnectionsNeverReturn() {
        firstLink.silence();

        assertAnswersThatTheDatabaseIsAway();

        firstLink.forgetConnections();
    }

    @Test
    void anUploadThatCannotBeSentIsGivenUp() {
        String large = generated(20_000);
        // A revision is stored gzipped, which begins so.
        CompletableFuture<Void> sprung = firstLink.silenceInTheMiddleOf("\u001f\u008b\b");

        CompletableFuture<Integer> upload =
                inBackground(() -> planner.post("/networks", large).statusCode());
        sprung.orTimeout(3, TimeUnit.MINUTES).join();
        // Only that connection stays dead, so the database looks well.
        firstLink.mend();

        assertThat(upload).succeedsWithin(HANG).isEqualTo(503);
    }

    @Test
    void aWorkerCutOffInMidCheckpointHoldsUpNothingAndLosesItsRun() {
        List<String> both = occupyBothWorkers(600);
        String stuck = both.stream()
                .filter(id -> planner.get("/runs/" + id + "/attempts")
                        .getString("items[0].node")
                        .endsWith("/" + second.pid()))
                .findFirst()
                .orElseThrow();
        String other = both.get(1 - both.indexOf(stuck));
        secondLink
                .silenceInTheMiddleOf("planLengths")
                .orTimeout(3, TimeUnit.MINUTES)
                .join();
        assertThat(cluster.count("pg_stat_activity where state = 'active' and wait_event = 'ClientRead'"
                        + " and backend_xid is not null"))
                .isPositive();

        planner.post("/runs/" + other + "/cancel", "").then().statusCode(200);
        String schedule = planner.post(
                        "/schedules",
                        "{\"name\": \"often\", \"cron\": \"*/2 * * * * ?\", \"timeZone\": \"UTC\", \"run\": %s}"
                                .formatted(request(tiny, GREEDY)))
                .path("id");
        planner.awaitSuccess(planner.awaitThat("/schedules/" + schedule, now -> now.get("lastRunId") != null)
                .getString("lastRunId"));
        planner.post("/schedules/" + schedule + "/pause", "").then().statusCode(200);

        planner.awaitThat("/runs/" + stuck, run -> run.getInt("attempt") == 2);
        planner.post("/runs/" + stuck + "/cancel", "").then().statusCode(200);
        planner.awaitEnd(stuck);
        assertThat(planner.endings(stuck)).containsExactly("crashed", "cancelled");
    }

    @Test
    void aNodeThatFallsSilentWithQuartzsLockStopsNoOther() throws SQLException {
        try (Connection node = cluster.postgres().address().connect()) {
            node.createStatement().execute("set application_name = 'hubplan'");
            node.setAutoCommit(false);
            node.createStatement().execute("select from qrtz_locks for update");

            planner.awaitSuccess(planner.submit(tiny, GREEDY));

            assertThat(node.isValid(5)).isFalse();
        }
    }

    @Test
    void readinessAndAMetricSayThatDueRunsWaitForIdleWorkers() throws SQLException {
        String waiting;
        try (Connection operator = cluster.postgres().address().connect()) {
            operator.setAutoCommit(false);
            operator.createStatement().execute("select from qrtz_locks where sched_name = 'workers' for update");
            waiting = planner.submit(tiny, GREEDY);

            awaitReadiness(first, 503);

            first.http().get(READY).then().body(containsString("Due runs wait although workers are idle"));
            first.http().accept("text/plain").get("/q/metrics").then().body(containsString("hubplan_queue_stalled 1"));
            assertThat(first.log()).contains("Run " + waiting + " is due and waits");
        }
        planner.awaitSuccess(waiting);
        awaitReadiness(first, 200);
        first.http().accept("text/plain").get("/q/metrics").then().body(containsString("hubplan_queue_stalled 0"));
    }

    /** More requests are sent than the node has threads. */
    private static void assertAnswersThatTheDatabaseIsAway() {
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpRequest submission = HttpRequest.newBuilder(URI.create(first.url() + "/api/v1/runs"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(request(tiny, GREEDY)))
                .build();
        List<CompletableFuture<Integer>> requests = Stream.generate(
                        () -> http.sendAsync(submission, HttpResponse.BodyHandlers.discarding())
                                .thenApply(HttpResponse::statusCode))
                .limit(300)
                .toList();
        CompletableFuture<Void> all = CompletableFuture.allOf(requests.toArray(CompletableFuture[]::new))
                .orTimeout(HANG.toSeconds(), TimeUnit.SECONDS);
        do {
            assertThat(inBackground(() -> first.http().get(READY).statusCode()))
                    .succeedsWithin(HANG)
                    .isEqualTo(503);
            first.http().get("/q/health/live").then().statusCode(200);
        } while (!all.isDone());
        all.join();
        assertThat(requests).allMatch(request -> request.join() == 503);
    }

    private static void assertEachFinishesItsFirstAttempt(List<String> runs) {
        await().atMost(Planner.PATIENCE).until(() -> cluster.count("run where finished_at is null") == 0);
        await().atMost(Planner.PATIENCE).until(() -> planner.api().get("/runs").statusCode() == 200);
        for (String id : runs) {
            assertThat(planner.awaitSuccess(id).getBoolean("resumed")).isFalse();
            assertThat(planner.endings(id)).containsExactly("finished");
        }
    }

    private static List<String> occupyBothWorkers(int seconds) {
        List<String> both = List.of(planner.submit(hard, busyFor(seconds)), planner.submit(hard, busyFor(seconds)));
        both.forEach(planner::awaitPlan);
        return both;
    }

    private static void awaitReadiness(ServerProcess node, int status) {
        await().atMost(Planner.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> node.http().get(READY).statusCode() == status);
    }

    private static <T> CompletableFuture<T> inBackground(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, work -> new Thread(work).start());
    }
}
