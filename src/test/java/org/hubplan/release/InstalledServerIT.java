package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.product.Product;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.hubplan.testing.TestPostgres;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The life of one installation: its results outlast a restart, a kill, and a move to an external database. */
class InstalledServerIT {
    /** In OR-Library's layout: 2 concentrators and 4 terminals, then costs, demands and capacities. */
    private static final String GENERALIZED_ASSIGNMENT = "1\n2 4\n4 9 3 8\n7 2 6 5\n3 2 4 2\n2 3 3 4\n8 8\n";

    private static Installation installation;

    /** What the server answered at first, by path. */
    private final Map<String, String> answers = new LinkedHashMap<>();

    @BeforeAll
    static void unpack() throws IOException {
        installation = new Installation();
    }

    @AfterAll
    static void remove() {
        installation.close();
    }

    @Test
    void itsCommandsPrintNothingButTheirAnswerOnEitherJava() throws IOException {
        Files.writeString(installation.file("small.json"), Planner.TINY);

        for (Hubplan hubplan : List.of(installation.onThisJava(), installation.onNewestJava())) {
            assertThat(hubplan.run("--version"))
                    .isEqualTo(new Hubplan.Finished(0, "hubplan " + Product.version() + "\n", ""));
            assertThat(JsonPath.from(
                                    hubplan.run("solve", "small.json", "--json").out())
                            .getDouble("cost"))
                    .isEqualTo(8);
        }
    }

    @Test
    @Tag("long")
    void aQuickStartHasTheLibrariesOfEveryFormatOnEitherJava() throws IOException {
        try (Installation own = new Installation()) {
            Path server = own.handedOver();
            for (Hubplan hubplan : List.of(own.onThisJava(), own.onNewestJava())) {
                assertThat(hubplan.run("generate", "--terminals", "20", "--output", "small.gpkg")
                                .status())
                        .isZero();
                Hubplan.Finished solved = hubplan.run("solve", "small.gpkg", "--json", "--export", "plan.xlsx");
                assertThat(JsonPath.from(solved.out()).getString("outcome"))
                        .as(solved.err())
                        .isEqualTo("optimal");
            }
            try (Stream<Path> files = Files.list(server)) {
                assertThat(files.filter(file -> file.getFileName().toString().startsWith("quick-start-")))
                        .isNotEmpty()
                        .allSatisfy(folder ->
                                assertThat(folder.resolve("classes.jsa")).exists());
            }
        }
    }

    @Test
    @Tag("long")
    void resultsReadBackUnchangedAfterARestartAKillAndAMove() throws IOException {
        String data = installation.file("data").toString();
        Path pidFile = Path.of(data, "database/cluster/postmaster.pid");
        Hubplan hubplan = installation.onThisJava();
        Hubplan newest = installation.onNewestJava();

        try (ServerProcess first = hubplan.serve("--data-dir", data)) {
            solveBothNetworksByBothAlgorithms(first);
            assertThat(hubplan.run("serve", "--port", "0", "--data-dir", data).err())
                    .contains("Another Hubplan is using");
            first.stop();
            assertThat(pidFile).doesNotExist();
            assertThat(first.log()).doesNotContain("ERROR", "WARN");
        }
        try (ServerProcess second = newest.serve("--data-dir", data)) {
            assertAnswersUnchanged(second);
            assertThat(second.log()).doesNotContain("ERROR", "WARN");
            solveAndRemember(second, Planner.at(second).store(Planner.TINY), "greedy");
            second.kill();
            assertThat(pidFile).exists();

            assertAnswersUnchanged(second.restart());
            assertThat(newest.run("backup", "backup.zip", "--data-dir", data).err())
                    .isEmpty();
        }
        try (TestPostgres external = new TestPostgres()) {
            assertThat(hubplan.on(external).run("restore", "backup.zip").err()).isEmpty();
            try (ServerProcess moved = hubplan.on(external).serve()) {
                assertAnswersUnchanged(moved);
                solveAndRemember(moved, Planner.at(moved).store(Planner.TINY), "greedy");
                moved.api().get("/audit/verify").then().body("intact", equalTo(true));
            }
        }
    }

    private void solveBothNetworksByBothAlgorithms(ServerProcess server) throws IOException {
        String paper = Planner.at(server).store(Files.readString(Path.of("src/test/resources/paper/t100-01.json")));
        String generalized = server.api()
                .contentType("multipart/form-data")
                .multiPart("file", "gap.txt", GENERALIZED_ASSIGNMENT.getBytes(StandardCharsets.US_ASCII))
                .post("/networks/import")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        for (String algorithm : List.of("greedy", "ga")) {
            assertIsAPlanFor(server, paper, solveAndRemember(server, paper, algorithm));
            assertThat(solveAndRemember(server, generalized, algorithm).getDouble("cost"))
                    .isEqualTo(4 + 2 + 3 + 5);
        }
    }

    private JsonPath solveAndRemember(ServerProcess server, String networkId, String algorithm) {
        Planner planner = Planner.at(server);
        String id = planner.submit(
                networkId, "\"solver\": {\"algorithm\": \"%s\", \"generations\": 150}".formatted(algorithm));
        planner.awaitSuccess(id);
        String run = "/runs/" + id;
        for (String path : List.of(run, run + "/result", "/networks/" + networkId + "/revisions/1/content")) {
            answers.put(path, read(server, path));
        }
        return JsonPath.from(answers.get(run + "/result"));
    }

    /** Adds the plan up from the network's JSON, with none of the product's code. */
    private static void assertIsAPlanFor(ServerProcess server, String networkId, JsonPath result) {
        JsonPath network = Planner.at(server).get("/networks/" + networkId + "/revisions/1/content");
        Map<String, String> assignment = result.getMap("alternatives[0].assignment");
        Map<Object, Map<String, Object>> hubs = new HashMap<>();
        network.<Map<String, Object>>getList("concentrators").forEach(hub -> hubs.put(hub.get("id"), hub));
        Map<Map<String, Object>, Double> loads = new HashMap<>();
        long cost = 0;
        for (Map<String, Object> terminal : network.<Map<String, Object>>getList("terminals")) {
            Map<String, Object> hub = hubs.get(assignment.get(terminal.get("id")));
            loads.merge(hub, number(terminal, "demand"), Double::sum);
            cost += Math.round(
                    Math.hypot(number(terminal, "x") - number(hub, "x"), number(terminal, "y") - number(hub, "y")));
        }
        assertThat(result.getDouble("cost")).isEqualTo(cost);
        assertThat(loads).allSatisfy((hub, load) -> assertThat(load).isLessThanOrEqualTo(number(hub, "capacity")));
    }

    private void assertAnswersUnchanged(ServerProcess server) {
        answers.forEach((path, answer) -> assertThat(read(server, path)).isEqualTo(answer));
    }

    private static String read(ServerProcess server, String path) {
        return server.api().get(path).then().statusCode(200).extract().asString();
    }

    private static double number(Map<String, Object> site, String field) {
        return ((Number) site.get(field)).doubleValue();
    }
}
