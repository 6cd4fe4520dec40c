package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.busyFor;
import static org.hubplan.runs.Planner.generated;
import static org.hubplan.runs.Planner.request;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.result.Figure;
import org.hubplan.runs.Planner;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Kills, freezes, cut links, read-only spells and database restarts over three nodes, with ten runs for each fault.
 * {@code src/test/fault-storm} runs it at full size. The seed fixes the faults and the requests, not their timing.
 */
@Tag("long")
class FaultStormIT {
    private static final long SEED = Long.getLong("hubplan.storm.seed", 1);
    private static final int FAULTS = Integer.getInteger("hubplan.storm.faults", 30);
    private static final int RUNS_PER_STUDY = 9;
    private static final String ENDINGS = "('run.finished', 'run.cancelled', 'run.failed')";

    private final Random requests = new Random(SEED);
    private final ExecutorService senders = Executors.newFixedThreadPool(8);
    private final ExecutorService batterers = Executors.newCachedThreadPool();
    private final Queue<CompletableFuture<String>> studies = new ConcurrentLinkedQueue<>();
    private final Queue<CompletableFuture<String>> runs = new ConcurrentLinkedQueue<>();

    @Test
    void eachRunEndsExactlyOnce() throws InterruptedException {
        try (Cluster cluster = new Cluster();
                DatabaseFaults database = new DatabaseFaults(cluster.postgres())) {
            List<Link> links = Stream.generate(cluster::link).limit(3).toList();
            List<ServerProcess> nodes =
                    links.stream().map(link -> cluster.launchBehind(link, 2)).toList();
            nodes.forEach(ServerProcess::awaitReady);
            PatientClient client = new PatientClient(nodes);
            String network = client.post("/networks", generated(40)).get("id").asText();
            String schedule = client.post("/schedules", """
                            {"name": "often", "cron": "*/5 * * * * ?", "timeZone": "UTC", "overlap": "skip", "run": %s}""".formatted(request(network, GREEDY)))
                    .get("id")
                    .asText();
            Instant start = Instant.now();
            Storm storm = new Storm(() -> submitTenRuns(client, network));

            try {
                List<CompletableFuture<Void>> series = new ArrayList<>();
                int each = FAULTS * 4 / 15;
                for (int index = 0; index < nodes.size(); index++) {
                    int node = index;
                    Random random = new Random(requests.nextLong());
                    series.add(CompletableFuture.runAsync(
                            () -> storm.batter(nodes.get(node), links.get(node), each, random), batterers));
                }
                Random random = new Random(requests.nextLong());
                series.add(CompletableFuture.runAsync(
                        () -> storm.batter(cluster.postgres(), database, FAULTS - 3 * each, random), batterers));
                series.forEach(CompletableFuture::join);
                Stream.concat(studies.stream(), runs.stream()).forEach(CompletableFuture::join);
            } finally {
                senders.shutdownNow();
                batterers.shutdownNow();
                batterers.awaitTermination(1, TimeUnit.MINUTES);
            }
            client.post("/schedules/" + schedule + "/pause", "");
            await().atMost(Duration.ofMinutes(10))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> cluster.count("run where finished_at is null") == 0);

            report(cluster, storm, Duration.between(start, Instant.now()));
            assertEachEndedOnce(cluster);
            for (ServerProcess node : nodes) {
                await().atMost(Planner.PATIENCE)
                        .until(() -> node.http().get("/q/health/ready").statusCode() == 200);
            }
            assertAllWorkersWork(cluster, Planner.at(nodes.get(0)), network);
            assertThat(Planner.at(nodes.get(0)).get("/audit/verify").getBoolean("intact"))
                    .isTrue();
            assertThat(client.wrongAnswers()).isEmpty();
            System.out.println("Each run ended exactly once, all workers still work, and the audit chain is intact.");
        }
    }

    /** A study of quick runs, and a run that may last for a checkpoint or two and may be cancelled. */
    private synchronized void submitTenRuns(PatientClient client, String network) {
        String seeds =
                "\"seeds\": " + IntStream.range(0, RUNS_PER_STUDY).boxed().toList();
        String solver = requests.nextInt(10) == 0 ? busyFor(1.7) : GREEDY;
        boolean isCancelled = requests.nextInt(10) == 0;
        studies.add(CompletableFuture.supplyAsync(
                () -> client.post("/studies", request(network, GREEDY, seeds))
                        .get("id")
                        .asText(),
                senders));
        runs.add(CompletableFuture.supplyAsync(
                () -> {
                    String id = client.post("/runs", request(network, solver))
                            .get("id")
                            .asText();
                    if (isCancelled) {
                        client.post("/runs/" + id + "/cancel", "");
                    }
                    return id;
                },
                senders));
    }

    private void assertEachEndedOnce(Cluster cluster) {
        assertThat(cluster.postgres().query("select id from study"))
                .hasSize(FAULTS)
                .containsAll(studies.stream().map(CompletableFuture::join).toList());
        assertThat(cluster.count("run where study_id is not null")).isEqualTo(FAULTS * RUNS_PER_STUDY);
        assertThat(cluster.postgres().query("select id from run where study_id is null and schedule_id is null"))
                .hasSize(FAULTS)
                .containsAll(runs.stream().map(CompletableFuture::join).toList());
        assertThat(cluster.count("run where schedule_id is not null"))
                .isEqualTo(
                        cluster.count(
                                "(select distinct details::json ->> 'dueAt' from audit_event where action = 'schedule.fired') due"));
        for (String breach : List.of(
                "run r where 1 <> (select count(*) from audit_event where subject_id = r.id::text and action in "
                        + ENDINGS + ")",
                "run r where state = 'succeeded' and 1 <> (select count(*) from run_attempt"
                        + " where run_id = r.id and ending = 'finished')",
                "run r where state = 'succeeded' and not exists (select from run_result where run_id = r.id)",
                "run r where alternative_count <> (select count(*) from alternative where run_id = r.id and rank <= "
                        + Figure.LAST_RANK + ")",
                "run where state = 'cancelled' and (study_id is not null or schedule_id is not null)",
                "run where state = 'failed'",
                "run_attempt where ending is null",
                "run_attempt where ending = 'crashed' and cause not like '%stopped answering.'",
                "audit_event where action = 'schedule.failed'",
                "run_checkpoint")) {
            assertThat(cluster.postgres().query("select * from " + breach))
                    .as(breach)
                    .isEmpty();
        }
    }

    private static void assertAllWorkersWork(Cluster cluster, Planner planner, String network) {
        String study = planner.post("/studies", request(network, busyFor(600), "\"seeds\": [1, 2, 3, 4, 5, 6]"))
                .path("id");
        await().atMost(Planner.PATIENCE).until(() -> cluster.count("run where state = 'running'") == 6);
        planner.post("/studies/" + study + "/cancel", "").then().statusCode(200);
    }

    private static void report(Cluster cluster, Storm storm, Duration took) {
        System.out.printf("Seed %d: %d faults in %d s%n", SEED, FAULTS, took.toSeconds());
        storm.dealt().forEach((fault, count) -> System.out.printf("%7d %s%n", count, fault));
        cluster.postgres().query("""
                select format('%7s runs %s', count(*), state) from run group by state
                union all select format('%7s attempts lost with their worker', count(*)) from run_attempt where ending = 'crashed'
                union all select format('%7s audit events', count(*)) from audit_event""").forEach(System.out::println);
    }
}
