package org.hubplan.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hubplan.model.EveryRule.PLAN;
import static org.hubplan.model.EveryRule.SET;
import static org.hubplan.web.Forms.created;
import static org.hubplan.web.Forms.page;
import static org.hubplan.web.Forms.post;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hubplan.audit.Tampering;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.runs.HandMadeResults;
import org.hubplan.runs.Planner;
import org.hubplan.runs.RunInputs;
import org.hubplan.runs.RunService;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plans with backups, sizes and unserved terminals, from the store to every route and page that shows them. */
@QuarkusTest
class EveryRuleTest {
    /** Leaves T3 out as well, which makes it cheaper than rank 1: 2740.45 - 414 - 475.2 - 30 + 63 = 1884.25. */
    private static final Plan SERVES_LESS =
            new Plan(new int[] {0, 0, -1, -1}).with(DecisionKind.BACKUP, new int[] {2, 2, -1, -1});

    private final Planner api = Planner.inProcess();

    @Inject
    RunService runs;

    @Inject
    RunInputs inputs;

    private String network;
    private String id;
    private String run;

    @BeforeEach
    void store() throws IOException, SQLException {
        network = api.store(json());
        id = HandMadeResults.finished(network, SET, PLAN, SERVES_LESS);
        run = "/runs/" + id;
    }

    @Test
    void aStoredPlanKeepsItsBackupsSizesAndUnservedTerminals() {
        for (JsonPath best : List.of(
                api.get(run + "/result").setRootPath("alternatives[0]"),
                api.get(run + "/alternatives/1"),
                api.get(run + "/alternatives?include=assignment&include=loads").setRootPath("items[0]"))) {
            assertThat(best.getMap("assignment")).isEqualTo(Map.of("T1", "C1", "T2", "C1", "T3", "C2"));
            assertThat(best.getMap("backups")).isEqualTo(Map.of("T1", "C3", "T2", "C3", "T3", "C3"));
            assertThat(best.getMap("sizes")).isEqualTo(Map.of("C2", "small"));
            assertThat(best.getList("unserved")).containsExactly("T4");
            assertThat(best.getInt("unservedDemand")).isEqualTo(150);
            assertThat(best.getInt("resourceLoads.ports.C3")).isEqualTo(4);
        }
        assertThat(api.get(run + "/alternatives/2").getString("extraCost")).isEqualTo("-856.2");
        assertThat(api.get(run + "/alternatives/1").getList("moveList.terminal"))
                .containsExactly("T2");
    }

    @Test
    void theAuditChainCoversTheUnservedDemand() {
        api.api().get("/audit/verify").then().body("intact", equalTo(true));
        try (Tampering row = new Tampering("alternative", "run_id = '" + id + "' and rank = 2")) {
            row.set("unserved_demand = 150");
            api.api().get("/audit/verify").then().body("intact", equalTo(false));
        }
    }

    @Test
    void filtersAndPoolsRankByUnservedDemandFirst() throws SQLException {
        assertThat(ranks("served=T3")).containsExactly(1);
        assertThat(ranks("unused=C2")).containsExactly(2);
        assertThat(ranks("maxOpen=2")).containsExactly(2);
        assertThat(ranks("maxUnservedDemand=150")).containsExactly(1);
        assertThat(ranks("sort=-unservedDemand")).containsExactly(2, 1);
        assertThat(ranks("on=T1:C1")).containsExactly(1, 2);
        assertThat(api.get(run + "/alternatives?unused=C3").getMap("runRequest"))
                .as("C3 is required")
                .isNull();
        assertThat(api.get(run + "/alternatives?maxMoves=0").getMap("runRequest.rules"))
                .containsEntry("maxMoves", 0)
                .containsEntry("maxOpen", 3);

        HandMadeResults.finished(network, SET, SERVES_LESS);
        assertThat(api.get("/networks/" + network + "/revisions/1/alternatives?rulesOf=" + id)
                        .getList("items.unservedDemand"))
                .containsExactly(150, 159);
    }

    @Test
    void differencesAndChoicesTellUnservedFromRemoved() {
        JsonPath difference = api.get(run + "/alternatives/2/difference");
        assertThat(difference.getMap(""))
                .containsAllEntriesOf(Map.of("removed", 0, "moved", 0, "newlyUnserved", 1, "unservedDemandChange", 9));
        assertThat(difference.getList("backups.terminal")).containsExactly("T3");
        assertThat(difference.getList("sizes.from")).containsExactly("small");

        JsonPath choices = api.get(run + "/choices");
        assertThat(choices.getList("items.unserved")).containsExactly(0, 0, 1, 2);
        assertThat(choices.getList("items.agreed")).containsExactly(true, true, false, true);
    }

    @Test
    void aPlannersOwnPlanIsScoredWithBackupsAndSizes() {
        assertThat(score("\"baseRank\": 1, \"assignment\": {\"T3\": null}").getMap(""))
                .containsAllEntriesOf(Map.of("feasible", true, "cost", 1884.25f, "unservedDemand", 159));
        JsonPath added = score("\"baseRank\": 2, \"assignment\": {\"T3\": \"C2\"}");
        assertThat(added.getList("violations.kind")).containsExactly("backup");
        assertThat(added.getString("sizes.C2")).isEqualTo("small");
        assertThat(score("\"baseRank\": 1, \"sizes\": {\"C2\": \"large\"}").getInt("extraCost"))
                .isEqualTo(35);
        api.post(run + "/score", "{\"baseRank\": 1, \"sizes\": {\"C2\": \"huge\"}}")
                .then()
                .statusCode(400)
                .body("errors[0].field", equalTo("sizes.C2"));
    }

    @Test
    void exportsHoldAllOfThePlan() {
        assertThat(export("table=assignments"))
                .contains(
                        "x,y,price,backup,backupPrice,demand.ports,demand.power",
                        "T3,C2,23,9,,,,5,1,414,C3,475.2,2,0",
                        "T4,,,150,,,C1,6,5,,,,0,0");
        assertThat(export("table=loads"))
                .contains("size,openingCost,zone,load.ports,capacity.ports", "C2,9,10,9,90,1,,4,0,small,30,east,2,2");
        assertThat(export("table=backups")).contains("T1,C3,31,148.8");
        assertThat(export("table=unserved")).contains("T4,150,,C1");
        assertThat(export("table=moves")).contains("T2,C2,C1").doesNotContain("T4");
        assertThat(export("table=summary")).contains("unservedCost,1050");
        assertThat(new JsonPath(export("format=geojson")).getList("features.properties.role", String.class))
                .filteredOn(role -> role.equals("link") || role.equals("backup"))
                .hasSize(6);
        assertThat(export("format=xlsx")).startsWith("PK");
    }

    @Test
    void pagesShowThem() {
        assertThat(page(run + "/alternatives?rank=1&terminal=T4"))
                .contains(
                        "leaves 1 terminal unserved",
                        "small · ports 2 of 2 · zone east",
                        "Unserved in this plan",
                        "−856.2",
                        "Required")
                .contains(SET.sentences());
        assertThat(page(run + "/alternatives?rank=2&terminal=T1"))
                .contains("1 terminal differs", "small → unused", ">Backup<");
        assertThat(page(run + "/alternatives?rank=1&compare=2")).contains("1 terminal differs");
        assertThat(page(run + "/alternatives?compare=today")).contains("from today");
        assertThat(page(run + "/choices")).contains("Unserved <b>×1");
        assertThat(page(run + "/choices?settled=true")).contains("Unserved <b>×2");
        JsonPath map = new JsonPath(page(run + "/alternatives/1/map"));
        assertThat(map.getList("backup")).containsExactly(2, 2, 2, -1);
        assertThat(map.getString("size[1].name")).isEqualTo("small");
        assertThat(page("/networks/" + network)).contains("cheapest size that fits");
        assertThat(page("/networks/" + network + "/terminals")).contains("ports 2, power 0.2");
    }

    @Test
    void decisionsExplainThem() {
        assertThat(page("/decisions/new?runId=" + id + "&rank=2")).contains("Unserved demand", "Over rank 1");
        String first = created(post("/decisions", "runId", id, "rank", "1", "rationale", "Serves most"));
        String second = created(post("/decisions", "runId", id, "rank", "2", "rationale", "Cheaper"));

        assertThat(page("/decisions/" + first)).contains("<b>C2</b> small", "that serves as much");
        assertThat(page("/decisions/" + second)).contains("T3, T4", "small → unused", "only for plans that serve more");
        assertThat(api.get("/decisions/" + second + "/report").getList("ruleSentences"))
                .hasSameSizeAs(SET.inEffect());
        assertThat(page("/networks/" + network + "/homing?terminal=T3")).contains("Unserved", "Backup on C3");
        assertThat(page("/networks/" + network + "/homing?terminal=T4")).contains("Unserved");
        assertThat(page(run + "/alternatives?compare=decision")).contains("decision 2");
    }

    @Test
    void laterRunsKeepEveryRuleAndBuildOnThePlan() {
        UUID again = UUID.fromString(created(post(run + "/solve-again", "rank", "1", "terminal", "T3", "pin", "C2")));
        assertThat(runs.get(again).rules()).isEqualTo(SET.with(Rule.PINNED, Map.of("T1", "C1", "T3", "C2")));
        assertThat(inputs.startPlans(runs.get(again))).containsExactly(PLAN);

        UUID next =
                UUID.fromString(api.submit(network, Planner.FAR_OFF, "\"currentFrom\": {\"runId\": \"" + id + "\"}"));
        assertThat(inputs.scenario(runs.get(next)).network().currentPlan().toArray())
                .containsExactly(0, 0, 1, Network.NONE);
        runs.cancel(next);
    }

    @Test
    void revisionsDifferInTheFurtherFields() throws IOException {
        String changed = json().replace("\"power\": 0.1", "\"power\": 0.5")
                .replace("65", "66")
                .replace("\"minLoad\": 3", "\"zone\": \"west\"");
        api.post("/networks/" + network + "/revisions", changed).then().statusCode(201);

        assertThat(page("/networks/" + network + "/revisions"))
                .contains("Demand for power", "Least load", "west", "large: capacity 40, ports 8, cost 66");
    }

    @Test
    void anAlgorithmThatDoesNotHonourThemRefusesAtSubmission() {
        String request = Planner.request(network, Planner.GREEDY);
        String schedule =
                "{\"name\": \"s\", \"cron\": \"0 22 * * *\", \"timeZone\": \"UTC\", \"run\": " + request + "}";

        Map.of("/runs", request, "/studies", request, "/schedules", schedule)
                .forEach((route, body) ->
                        api.post(route, body).then().statusCode(400).body(containsString("sizes")));
    }

    private static String json() throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        NetworkJson.write(EveryRule.NETWORK, json);
        return json.toString(UTF_8);
    }

    private List<Integer> ranks(String query) {
        return api.get(run + "/alternatives?" + query).getList("items.rank");
    }

    private JsonPath score(String fields) {
        return api.post(run + "/score", "{" + fields + "}")
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }

    private String export(String query) {
        return api.api()
                .get(run + "/alternatives/1/export?" + query)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }
}
