package org.hubplan.bench.audit;

import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The record is made of copies of one real run: three events, a request, and a result with ten plans of 100 terminals.
 * The copies' events go through the database's own linking, so the chain is a true one.
 */
@Command(
        name = "verify",
        description = "Times GET /audit/verify on the packaged server (mvn package -DskipTests) in a small heap.")
public final class VerifyBenchmark implements Callable<Integer> {
    private static final int EVENTS_PER_RUN = 3;
    private static final int RUNS_PER_TRANSACTION = 1000;

    @Option(names = "--events", split = ",", description = "The sizes of the record, rising.")
    private List<Integer> sizes = List.of(100_000);

    @Option(names = "--heap", description = "The server's heap.")
    private String heap = "96m";

    @Option(names = "--repeats", description = "How often each size is verified.")
    private int repeats = 3;

    @Override
    public Integer call() throws IOException {
        try (TestPostgres postgres = new TestPostgres();
                ServerProcess server = Hubplan.packaged("-Xmx" + heap, "-XX:+ExitOnOutOfMemoryError")
                        .on(postgres)
                        .serve()) {
            String run = solveOneRun(server);
            MarkdownTable.header("events", "covered items", "heap", "seconds");
            for (int size : sizes) {
                grow(postgres, run, size);
                for (int repeat = 0; repeat < repeats; repeat++) {
                    timeVerification(server);
                }
            }
        }
        return 0;
    }

    private void timeVerification(ServerProcess server) {
        long start = System.nanoTime();
        String answer = server.api().get("/audit/verify").asString();
        double seconds = (System.nanoTime() - start) / 1e9;
        JsonPath verification = JsonPath.from(answer);
        if (!Boolean.TRUE.equals(verification.get("intact"))) {
            throw new IllegalStateException("The record should be intact: " + answer);
        }
        MarkdownTable.row(
                verification.getLong("events"), verification.getLong("coveredItems"), heap, "%.2f".formatted(seconds));
    }

    private static String solveOneRun(ServerProcess server) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        NetworkJson.write(NetworkGenerator.generate(100, 12, 7, 1), json);
        String network = server.api().body(json.toByteArray()).post("/networks").path("id");
        String run = server.api()
                .body(Map.of(
                        "networkId",
                        network,
                        "solver",
                        Map.of("algorithm", "ga", "generations", 200, "timeLimitSeconds", 50),
                        "alternatives",
                        Map.of("minDifference", 1)))
                .post("/runs")
                .path("id");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> server.api().get("/runs/" + run).path("alternativeCount"), Integer.valueOf(10)::equals);
        return run;
    }

    private static void grow(TestPostgres postgres, String run, int size) {
        int stored = Integer.parseInt(
                postgres.query("select count(*) from audit_event").get(0));
        for (int left = (size - stored + EVENTS_PER_RUN - 1) / EVENTS_PER_RUN; left > 0; left -= RUNS_PER_TRANSACTION) {
            postgres.query(String.join(
                    ";",
                    "create temporary table fresh as select gen_random_uuid() as id from generate_series(1, %d)"
                            .formatted(Math.min(left, RUNS_PER_TRANSACTION)),
                    copy("run", "id", run),
                    copy("run_result", "run_id", run),
                    copy("alternative", "run_id", run),
                    """
                    insert into audit_pending
                        (actor, action, subject_id, network_id, content_kind, content_part, content_hash, details)
                    select actor, action, fresh.id, network_id, content_kind, content_part, content_hash, details
                    from audit_event, fresh where subject_id = '%s' order by fresh.id, sequence""".formatted(run)));
        }
        postgres.query("analyze");
    }

    private static String copy(String table, String key, String run) {
        return """
                insert into %s
                select copied.* from %1$s original, fresh, jsonb_populate_record(original, jsonb_build_object('%s', fresh.id)) copied
                where original.%2$s = '%s'""".formatted(table, key, run);
    }
}
