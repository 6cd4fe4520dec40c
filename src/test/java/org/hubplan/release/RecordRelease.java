package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hubplan.database.Backup;
import org.hubplan.decisions.Planning;
import org.hubplan.product.Product;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.hubplan.webhooks.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes the {@link Release} of this version. Only {@code src/test/record-release} runs it. */
class RecordRelease {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Rows that last for one transaction or one sitting. */
    private static final Set<String> TRANSIENT_TABLES = Set.of("audit_pending", "browser_session");

    /** Keeps the names of the user and the machine out of the record. */
    private static final String[] ANONYMOUS = {"-Duser.name=planner", "-Djdk.net.hosts.file=/dev/null"};

    private static final String GEOGRAPHIC = """
            {"name": "Sønderby",
             "terminals": [{"id": "007", "name": "Mølle =1+1", "lat": 55.1, "lon": 9.1, "demand": 1.5, "current": "C2"},
                           {"id": "7", "lat": 55.2, "lon": 9.3, "demand": 2, "current": "C1"},
                           {"id": "T3", "lat": 55.3, "lon": 9.2, "demand": 2.25}],
             "concentrators": [{"id": "C1", "lat": 55.1, "lon": 9.2, "capacity": 6, "openingCost": 3},
                               {"id": "C2", "lat": 55.3, "lon": 9.3, "capacity": 6},
                               {"id": "C3", "lat": 55.2, "lon": 9.0, "capacity": 6}]}""";

    private static final String LINKED = """
            {"name": "linked", "terminals": [{"id": "A"}, {"id": "B", "demand": 2}],
             "concentrators": [{"id": "X", "capacity": 4}, {"id": "Y", "capacity": 3000000000}],
             "links": [{"terminal": "A", "concentrator": "X", "cost": 1.25, "demand": 3},
                       {"terminal": "B", "concentrator": "X", "cost": 1}, {"terminal": "B", "concentrator": "Y", "cost": 5}]}""";

    private static final String EVERY_RULE = """
            "rules": {"demandFactor": 1.1, "reservePercent": 5, "closed": ["C3"], "pinned": {"T3": "C2"},
                      "forbidden": [{"terminal": "7", "concentrator": "C1"}], "maxLinkCost": 90, "moveCost": 0.5}""";

    private final List<String> paths = new ArrayList<>();
    private Planner planner;

    @Test
    void recordClassesCommandsAndPlans(@TempDir Path scratch) throws IOException {
        Release release = new Release(Product.version());
        Files.createDirectories(release.commands().getParent());
        Commands.promises(scratch).write(release.commands());
        FoundPlans.search().write(release.plans());
    }

    @Test
    void recordApiAndData() throws IOException {
        Release release = new Release(Product.version());
        Files.createDirectories(release.backup().getParent());
        Files.deleteIfExists(release.backup());
        try (TestPostgres postgres = new TestPostgres();
                Receiver receiver = new Receiver(204);
                ServerProcess server = Hubplan.packaged(ANONYMOUS)
                        .with(Map.of("HOSTNAME", "node", "HUBPLAN_WEBHOOK_HOSTS", "127.0.0.1"))
                        .on(postgres)
                        .serve()) {
            planner = Planner.at(server);
            String network = storeNetworksAndConfigs();
            decide(network, solve(network));
            announce(receiver, decideUnderEveryRule(release.decisions()));
            planAhead(network);
            issueTokens();
            write(
                    release.openApi(),
                    JSON.readTree(server.http().get("/q/openapi?format=json").asString()));
            write(release.answers(), answers());

            // The backup is taken in mid-solve, so that it holds a running run and its checkpoint.
            planner.submit(planner.store(Planner.generated(30)), Planner.busyFor(20));
            await().atMost(Planner.PATIENCE)
                    .until(() -> !postgres.query("select 1 from run_checkpoint").isEmpty());
            Backup.write(postgres.address(), release.backup());
            assertThat(postgres.query("select tablename from pg_tables where schemaname = 'public'"))
                    .filteredOn(table -> !table.startsWith("qrtz_") && !TRANSIENT_TABLES.contains(table))
                    .noneMatch(table -> postgres.query("select 1 from " + table).isEmpty());
        }
    }

    private String storeNetworksAndConfigs() {
        String linked = create("/networks", LINKED);
        finish(planner.submit(linked, Planner.GREEDY));
        post("/networks/" + linked + "/archive", "");
        String network = create("/networks", GEOGRAPHIC);
        post("/networks/" + network + "/revisions", GEOGRAPHIC.replace("2.25", "2.5"));
        paths.add("/networks/" + linked + "/revisions/1/content");
        remember("/networks/" + network, "/revisions", "/revisions/1/content", "/difference", "/timeline");
        create("/configs", "{\"name\": \"small-ga\", \"solver\": {\"algorithm\": \"ga\", \"generations\": 5}}");
        create("/configs", "{\"name\": \"retired\", \"description\": \"Too slow\", \"solver\": {\"seed\": 4}}");
        post("/configs/retired/archive", "");
        return network;
    }

    private String solve(String network) {
        String best =
                create("/runs", Planner.request(network, "\"name\": \"base\", \"tags\": [\"2027\"], \"revision\": 1"));
        finish(best);
        remember("/runs/" + best, "/alternatives", "/alternatives/2");
        String from = "{\"runId\": \"" + best + "\", \"rank\": 2}";
        finish(planner.submit(network, EVERY_RULE, "\"currentFrom\": " + from, "\"startFrom\": " + from));
        finish(planner.submit(network, "\"config\": \"small-ga\""));
        finish(planner.submit(network, "\"rules\": {\"demandFactor\": 100}"));
        paths.add("/replays/" + post("/runs/" + best + "/replay", "").path("id"));
        planner.awaitThat(paths.get(paths.size() - 1), replay -> replay.get("report") != null);
        String study = create("/studies", Planner.request(network, "\"demandFactors\": [1, 1.5]", Planner.GREEDY));
        planner.get("/runs?studyId=" + study).<String>getList("items.id").forEach(this::finish);
        remember("/studies/" + study, "/comparison");
        return best;
    }

    private void decide(String network, String run) {
        for (int rank = 1; rank <= 3; rank++) {
            String decision = adopt(run, rank);
            if (rank == 2) {
                post("/decisions/" + decision + "/withdraw", "{\"reason\": \"The lease fell through.\"}");
            }
        }
        remember("/networks/" + network, "/decision", "/homing?terminal=007");
    }

    /** Adopts each kind of plan, and keeps the decisions' files. Returns the run. */
    private String decideUnderEveryRule(Path folder) throws IOException {
        String network = create("/networks", Planning.everyField());
        String run = planner.submit(network, Planning.everyRule());
        finish(run);
        remember("/networks/" + network, "/revisions/1/content");
        remember("/runs/" + run, "/alternatives", "/alternatives/1", "/notable");
        String later = planner.submit(
                network,
                "\"rules\": {\"allowUnserved\": true, \"moveCost\": 2}",
                "\"currentFrom\": {\"runId\": \"" + run + "\", \"rank\": 1}");
        finish(later);
        String byHand = post("/runs/" + later + "/edited-plans", "{\"assignment\": {\"T1\": \"C4\"}}")
                .path("id");
        finish(byHand);
        String ranked = adopt(run, 1);
        String notable = adopt(later, planner.get("/runs/" + later + "/notable").getInt("items[0].rank"));
        post("/decisions/" + notable + "/withdraw", "{\"reason\": \"The lease fell through.\"}");
        String edited = adopt(byHand, 1);
        keep(ranked, folder, "every-rule");
        keep(notable, folder, "notable-withdrawn");
        keep(edited, folder, "by-hand");
        return run;
    }

    private String adopt(String run, int rank) {
        String decision = create(
                "/decisions",
                "{\"runId\": \"%s\", \"rank\": %d, \"rationale\": \"Fewer moves.\\nAgreed with Zoë.\"}"
                        .formatted(run, rank));
        remember("/decisions/" + decision, "/report");
        return decision;
    }

    private void keep(String decision, Path folder, String name) throws IOException {
        Path file = Files.createDirectories(folder).resolve(name + ".zip");
        Files.write(
                file, planner.api().get("/decisions/" + decision + "/export").asByteArray());
        Hubplan.Finished verified = Hubplan.packaged().run("verify", file.toString(), "--json");
        assertThat(verified.status()).as(verified.toString()).isZero();
        Files.writeString(folder.resolve(name + ".json"), verified.out());
    }

    /** The webhook is archived, so that the backup holds no secret and a restored copy calls nobody. */
    private void announce(Receiver receiver, String run) {
        String webhook = "/webhooks/"
                + post("/webhooks", "{\"url\": \"%s\", \"events\": [\"decision.made\"]}".formatted(receiver.url()))
                        .path("id");
        adopt(run, 1);
        planner.awaitThat(webhook + "/deliveries", log -> "delivered".equals(log.getString("items[0].state")));
        post(webhook + "/archive", "");
        remember(webhook, "/deliveries");
    }

    private void planAhead(String network) {
        create("/runs", Planner.request(network, Planner.FAR_OFF));
        post("/runs/" + create("/runs", Planner.request(network, Planner.FAR_OFF)) + "/cancel", "");
        String schedule = "{\"name\": \"%s\", \"cron\": \"%s\", \"timeZone\": \"Europe/Berlin\", \"%s\": %s}";
        create("/schedules", schedule.formatted("far off", "0 0 22 1 1 ? 2099", "run", Planner.request(network)));
        String paused = create(
                "/schedules",
                schedule.formatted("yearly", "0 22 1 1 *", "study", Planner.request(network, "\"closeEach\": true")));
        post("/schedules/" + paused + "/pause", "");
    }

    /** Their secrets are thrown away. The one left in force is not asked about, since it will expire. */
    private void issueTokens() {
        post("/tokens", "{\"name\": \"auditor\", \"role\": \"viewer\"}");
        post("/tokens/" + create("/tokens", "{\"name\": \"script\", \"role\": \"planner\"}") + "/revoke", "");
    }

    private void finish(String run) {
        planner.awaitSuccess(run);
        remember("/runs/" + run, "", "/result", "/attempts", "/progress");
    }

    private String create(String collection, String body) {
        String id = post(collection, body).path("id");
        paths.add(collection + "/" + id);
        return id;
    }

    private Response post(String path, String body) {
        Response response = planner.api()
                .header("Idempotency-Key", UUID.randomUUID())
                .body(body)
                .post(path);
        assertThat(response.statusCode()).as(path + ": " + response.asString()).isBetween(200, 202);
        return response;
    }

    private void remember(String subject, String... endings) {
        List.of(endings).forEach(ending -> paths.add(subject + ending));
    }

    private JsonNode answers() throws IOException {
        ObjectNode answers = JSON.createObjectNode();
        for (String path : paths) {
            answers.set(
                    path,
                    JSON.readTree(planner.api()
                            .get(path)
                            .then()
                            .statusCode(200)
                            .extract()
                            .asString()));
        }
        return answers;
    }

    private static void write(Path file, JsonNode content) throws IOException {
        Files.writeString(file, content.toPrettyString() + "\n");
    }
}
