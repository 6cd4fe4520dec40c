package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.web.Forms.created;
import static org.hubplan.web.Forms.page;
import static org.hubplan.web.Forms.post;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

/** What the pages between a night's results and a signed decision say. {@link JourneysIT} walks them in a browser. */
@QuarkusTest
class MorningAfterTest {
    private static final String EVERY_PLAN = "\"alternatives\": {\"count\": 3, \"minDifference\": 1}";
    private static final String QUICK = "\"solver\": {\"threads\": 1}";

    private final Planner api = Planner.inProcess();
    private final String word = "w" + UUID.randomUUID().toString().substring(0, 8);

    @Test
    void theHomePagePricesTheAdoptedPlanUnderEachRunsRules() {
        String network = network();
        String adopted = solved(network, EVERY_PLAN);
        adopt(adopted, 2);
        String dearer = solved(network, "\"rules\": {\"linkCostFactor\": 10}");
        String outage = solved(network, "\"rules\": {\"closed\": [\"C1\"]}");

        String home = page("/");
        assertThat(item(home, "better-" + adopted)).contains("Saves 4", "33.3% of");
        assertThat(item(home, "better-" + dearer)).contains("Saves 40", "Not the decision’s rules");
        assertThat(home).doesNotContain("better-" + outage).contains("run-" + outage);

        adopt(adopted, 1);
        assertThat(page("/")).doesNotContain("better-" + adopted, "better-" + dearer);
        api.post("/networks/" + network + "/revisions", Planner.TINY.replace("\"capacity\": 2", "\"capacity\": 1"))
                .then()
                .statusCode(201);
        String shrunk = solved(network, QUICK);
        assertThat(item(page("/"), "better-" + shrunk)).contains("no longer does");
    }

    @Test
    void aLongerSearchGoesOnFromEveryPlanOfAnUnprovedOne() {
        String network = network();
        String rough = solved(network, Planner.GREEDY, "\"name\": \"rough\"");
        assertThat(page("/runs/" + rough)).contains("Plan not proved", "this search gave no bound", "Search longer");

        String longer = created(post("/runs/" + rough + "/search-longer", "solver.timeLimitSeconds", "600"));
        JsonPath run = api.awaitSuccess(longer);
        assertThat(run.getString("name")).isEqualTo("rough (longer)");
        assertThat(run.getString("startFrom.runId")).isEqualTo(rough);
        assertThat(run.getDouble("solver.timeLimitSeconds")).isEqualTo(600);
        assertThat(page("/runs/" + longer)).contains("Proved optimal").doesNotContain("Search longer");
        api.post("/runs/" + longer + "/search-longer", "").then().statusCode(409);
        api.awaitSuccess(api.post("/runs/" + rough + "/search-longer", "")
                .then()
                .statusCode(202)
                .extract()
                .path("id"));

        // Greedy alone finds one plan here, so the others can only have been handed on.
        String all = solved(network, EVERY_PLAN);
        String next = solved(network, Planner.GREEDY, EVERY_PLAN, "\"startFrom\": {\"runId\": \"" + all + "\"}");
        assertThat(api.get("/runs/" + next + "/result").getList("alternatives.cost"))
                .containsExactly(8, 12, 13);
    }

    @Test
    void everyRemedyLeadsToAPlanAndNoneUndoesALaterRevision() {
        String network = network();
        String stuck = solved(network, "\"rules\": {\"closed\": [\"C2\"]}");
        List<List<Object>> changes = api.get("/runs/" + stuck + "/result").getList("diagnosis.remedies.concentrators");
        assertThat(changes).anyMatch(List::isEmpty).anyMatch(sites -> !sites.isEmpty());
        assertThat(page("/runs/" + stuck)).contains("Change the rules and solve", "Change the network and solve");

        int newest = 1;
        for (int index = 0; index < changes.size(); index++) {
            String number = String.valueOf(index + 1);
            boolean revises = !changes.get(index).isEmpty();
            if (!revises || newest == 1) {
                JsonPath mended = api.awaitSuccess(created(post("/runs/" + stuck + "/remedy", "remedy", number)));
                assertThat(mended.getString("outcome")).isEqualTo("optimal");
                assertThat(mended.getInt("startFrom.rank")).isEqualTo(2001 + index);
                assertThat(page("/runs/" + mended.getString("id"))).contains("The plan that proved remedy " + number);
                assertThat(mended.getInt("revision")).isEqualTo(revises ? ++newest : 1);
            }
            if (revises) {
                post("/runs/" + stuck + "/remedy", "remedy", number, "formId", "again")
                        .statusCode(409);
            }
        }
        assertThat(api.get("/networks/" + network).getInt("revision")).isEqualTo(2);
        assertThat(page("/runs/" + stuck)).contains("The network has changed since this run");
        post("/runs/" + stuck + "/remedy", "remedy", "99").statusCode(404);
    }

    @Test
    void searchTakesIdsAndWordsInAnyOrder() {
        String network = network();
        String named = solved(network, Planner.GREEDY, "\"name\": \"Growth of 5% north\", \"tags\": [\"q3\"]");
        String unnamed = solved(network, Planner.GREEDY);

        assertThat(found("NORTH " + word + "  growth #q3")).containsExactly(named);
        assertThat(found(word + " south")).isEmpty();
        assertThat(found(word + " g%h")).isEmpty();
        assertThat(found(word)).containsExactly(unnamed, named);
        assertThat(found(named)).containsExactly(named);
        assertThat(found("Run " + unnamed.substring(0, 8).toUpperCase(Locale.ROOT)))
                .containsExactly(unnamed);
        assertThat(page("/runs?name=" + named.substring(0, 13)))
                .contains("run-" + named)
                .doesNotContain("run-" + unnamed);
    }

    @Test
    void aStudyIsEstimatedBeforehandAndChartedAfterwards() {
        String network = network();
        String study = Planner.request(
                network,
                "\"name\": \"next year\", \"demandFactors\": [1, 1.5, 5], \"closeEach\": true",
                "\"solver\": {\"timeLimitSeconds\": 100, \"threads\": 1}");
        JsonPath before = api.post("/studies/estimate", study).jsonPath();
        assertThat(before.getInt("runs")).isEqualTo(5);
        assertThat(before.getDouble("longestSeconds")).isEqualTo(100 * Math.ceil(5.0 / before.getInt("workers")));
        assertThat((Object) before.get("likelySeconds")).isNull();
        assertThat(api.get("/runs?networkId=" + network).getList("items")).isEmpty();

        String id = api.post("/studies", study).path("id");
        api.awaitThat("/studies/" + id, now -> now.getString("state").equals("succeeded"));
        assertThat(page("/studies/" + id))
                .contains("Cost against demand growth", "value=\"50.0\" data-cost=\"13\" data-outcome=\"optimal\"")
                .contains(
                        "value=\"400.0\" data-cost=\"\" data-outcome=\"infeasible\"",
                        "Cost over the cheapest scenario");
        assertThat(api.post("/studies/estimate", study).jsonPath().getDouble("likelySeconds"))
                .isLessThan(100);
        assertThat(fileName("/studies/" + id + "/export")).contains(word + "-next-year.csv");
    }

    @Test
    void anyTwoRunsAreCompared() {
        String plain = solved(network(), QUICK);
        String pinned = solved(network(), "\"rules\": {\"pinned\": {\"T1\": \"C2\"}}");
        String stuck = solved(network(), "\"rules\": {\"demandFactor\": 9}");

        assertThat(page("/runs/" + pinned + "/compare?with=" + plain))
                .contains("14 <small>+6</small>", "T1 to C2", "2 terminals homed differently", "different questions");
        assertThat(page("/runs/" + stuck + "/compare?with=" + plain))
                .contains("No plan exists", "Only this one has a plan");
        assertThat(page("/runs/" + plain + "/compare?q=" + stuck)).contains("compare?with=" + stuck);
    }

    @Test
    void aScheduleRunsNowAndKeepsWhatItsFormCannotShow() {
        String network = network();
        String simple =
                schedule("\"run\": " + Planner.request(network, Planner.GREEDY, "\"rules\": {\"moveCost\": 2.5}"));
        assertThat(page("/schedules/" + simple + "/edit")).contains("value=\"2.5\"", "Save the schedule");
        String due = api.get("/schedules/" + simple).getString("nextFireAt");
        String run = created(post("/schedules/" + simple + "/run", "schedule", simple));
        assertThat(created(post("/schedules/" + simple + "/run", "schedule", simple)))
                .isEqualTo(run);
        assertThat(api.awaitSuccess(run).getString("scheduleId")).isEqualTo(simple);
        assertThat(api.get("/schedules/" + simple).getString("nextFireAt")).isEqualTo(due);

        String rich = schedule("\"study\": "
                + Planner.request(network, "\"scenarios\": [{\"name\": \"lean\", \"rules\": {\"maxOpen\": 1}}]"));
        Object work = api.get("/schedules/" + rich).get("study");
        assertThat(page("/schedules/" + rich + "/edit")).contains("It stays as it is");
        created(post(
                "/schedules/" + rich + "/edit",
                "name",
                "later",
                "repeat",
                "cron",
                "cron",
                "5 4 29 2 *",
                "timeZone",
                "UTC"));
        assertThat(api.get("/schedules/" + rich).getString("cron")).isEqualTo("5 4 29 2 *");
        assertThat((Object) api.get("/schedules/" + rich).get("study")).isEqualTo(work);

        for (String schedule : List.of(simple, rich)) {
            api.post("/schedules/" + schedule + "/archive", "").then().statusCode(200);
            api.post("/schedules/" + schedule + "/run", "").then().statusCode(409);
        }
    }

    @Test
    void theDecisionIsADocumentInWords() {
        String network = api.store(Planner.TINY
                .replace("tiny", word)
                .replace("\"id\": \"T2\"", "\"id\": \"T2\", \"name\": \"Mill\", \"current\": \"C1\""));
        String run = solved(
                network,
                EVERY_PLAN,
                "\"name\": \"Plan B\", \"rules\": {\"reservePercent\": 0, \"required\": [\"C2\"]}");
        String decision = adopt(run, 2);

        assertThat(page("/decisions/" + decision))
                .contains("paper-map", "Load on the 2 concentrators in use", "Mill (T2)", "Approved by")
                .contains("33.3% of the cost", "costs 4 less", "It costs 1 more", ": C2.")
                .doesNotContain("&quot;");
        JsonPath report = api.get("/decisions/" + decision + "/report");
        assertThat(report.getDouble("premium.couldSavePercent")).isBetween(33.33, 33.34);
        assertThat(fileName("/runs/" + run + "/alternatives/2/export?table=moves"))
                .contains(word + "-Plan-B-rank-2-moves.csv");
    }

    private String network() {
        return api.store(Planner.TINY.replace("tiny", word));
    }

    private String solved(String network, String... fields) {
        String run = api.submit(network, fields);
        api.awaitSuccess(run);
        return run;
    }

    private String adopt(String run, int rank) {
        return created(post("/decisions", "runId", run, "rank", String.valueOf(rank), "rationale", "It suits us."));
    }

    private String schedule(String work) {
        return api.post(
                        "/schedules",
                        "{\"name\": \"leap\", \"cron\": \"0 3 29 2 *\", \"timeZone\": \"UTC\", " + work + "}")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
    }

    private List<String> found(String words) {
        return api.api()
                .queryParam("q", words)
                .get("/runs")
                .then()
                .statusCode(200)
                .extract()
                .path("items.id");
    }

    private String fileName(String path) {
        return api.api().get(path).then().statusCode(200).extract().header("Content-Disposition");
    }

    /** The list item from the element with this id on. */
    private static String item(String html, String id) {
        assertThat(html).contains(id);
        return html.substring(html.indexOf(id), html.indexOf("</li>", html.indexOf(id)));
    }
}
