package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hubplan.web.Forms.created;
import static org.hubplan.web.Forms.page;
import static org.hubplan.web.Forms.post;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.util.Map;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

/** Trade-offs, notable plans and what-ifs, from the request to the pages. */
@QuarkusTest
class TradeOffTest {
    /** Everybody is on East today. A, B and C would save 8, 6 and 0.2 by moving to West, which has room for all three. */
    private static final String LINE = """
            {"name": "line",
             "terminals": [{"id": "A", "x": 1, "y": 0, "demand": 1, "current": "E"},
                           {"id": "B", "x": 2, "y": 0, "demand": 1, "current": "E"},
                           {"id": "C", "x": 4.9, "y": 0, "demand": 1, "current": "E"},
                           {"id": "D", "x": 110, "y": 0, "demand": 1, "current": "E"}],
             "concentrators": [{"id": "W", "name": "<b>West", "x": 0, "y": 0, "capacity": 3},
                               {"id": "E", "name": "East", "x": 10, "y": 0, "capacity": 4}]}""";

    private static final String SOLVER = "\"solver\": {\"threads\": 1, \"workLimit\": 5000}";

    private final Planner api = Planner.inProcess();

    private String solve(String network, String... fields) {
        String run = api.submit(api.store(network), SOLVER + ", " + String.join(", ", fields));
        api.awaitSuccess(run);
        return "/runs/" + run;
    }

    @Test
    void theFormAsksForACurveAndThePagePlotsIt() {
        String id = created(post("/runs", "networkId", api.store(LINE), "alternatives.tradeOff", "moves"));
        assertThat(api.awaitSuccess(id).getString("alternatives.tradeOff")).isEqualTo("moves");
        String run = "/runs/" + id;

        JsonPath result = api.get(run + "/result");
        assertThat(result.getString("ranking")).isEqualTo("proved");
        assertThat(result.getList("alternatives.moves")).containsExactly(3, 2, 1, 0);
        assertThat(result.getString("alternatives[3].summary"))
                .startsWith("13% dearer; does without <b>West; moves 0 terminals, not 3");
        assertThat(api.get(run + "/alternatives").getList("items.summary"))
                .isEqualTo(result.getList("alternatives.summary"));
        assertThat(page(run + "/alternatives"))
                .contains("id=\"dot-4\"", "<polyline", "does without &lt;b&gt;West")
                .doesNotContain("<b>West");
        assertThat(page(run)).contains("trading cost against moves");
        assertThat(page("/runs/new?from=" + id)).contains("value=\"moves\" selected");
    }

    @Test
    void aNotablePlanServesWhereverARankDoes() {
        String run = solve(LINE, "\"alternatives\": {\"count\": 2, \"minDifference\": 3}");

        JsonPath notable = api.get(run + "/notable");
        assertThat(notable.getList("items.figure"))
                .containsExactly("moves", "concentratorsUsed", "peakUtilisationPercent", "longestLink");
        assertThat(notable.getMap("items[0]")).containsAllEntriesOf(Map.of("rank", 1001, "moves", 2));
        assertThat(api.get(run + "/result").getString("notable[0].assignment.C"))
                .isEqualTo("E");
        assertThat(api.get(run + "/alternatives?unused=W").getList("items.rank"))
                .containsExactly(2);
        assertThat(api.get(run + "/alternatives/1001").getString("figure")).isEqualTo("moves");
        assertThat(api.get(run + "/alternatives/1001/difference").getList("items.terminal"))
                .containsExactly("C");
        assertThat(page("/api/v1" + run + "/alternatives/1/export?fromRank=1001&table=moves"))
                .contains("C");
        assertThat(page(run + "/alternatives?rank=1001&against=longestLink"))
                .contains("The plan with the fewest moves costs 108.10");

        String decision = api.post(
                        "/decisions",
                        "{\"runId\": \"%s\", \"rank\": 1001, \"rationale\": \"C may stay\"}"
                                .formatted(run.substring("/runs/".length())))
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        assertThat(page("/decisions/" + decision)).contains("adopted the plan with the fewest moves");
    }

    @Test
    void agreeingPlansDoNotSettleATerminal() {
        String run = solve(LINE, "\"alternatives\": {\"count\": 1}");

        JsonPath choices = api.get(run + "/choices");

        assertThat(choices.getList("items.agreed")).containsOnly(true);
        assertThat(choices.getList("items.settled")).containsExactly(true, true, false, true);
        assertThat(page(run + "/choices?agreed=true")).contains("terminal=C").doesNotContain("terminal=A");
    }

    @Test
    void eachEstimateHasARunThatTestsIt() {
        String run =
                solve(LINE.replace("\"capacity\": 3", "\"capacity\": 1"), "\"rules\": {\"pinned\": {\"A\": \"E\"}}");
        String plan = run + "/alternatives/1";

        JsonPath estimates = api.get(plan + "/estimates");
        assertThat(estimates.getList("capacity.concentrator")).containsExactly("W");
        assertThat(estimates.getMap("rules[0]")).containsAllEntriesOf(Map.of("rule", "pinned", "estimatedSaving", 2));
        assertThat(api.get(plan + "/outages").getList("items.strandedTerminals"))
                .containsExactly(3, 0);
        assertThat(page(run + "/what-if")).contains("Estimates", "&lt;b&gt;West", "Solve without it");

        String unpinned = api.post(plan + "/trials", "{\"rule\": \"pinned\"}")
                .then()
                .statusCode(202)
                .extract()
                .path("id");
        String enlarged = created(post(run + "/trials", "rank", "1", "concentrator", "W", "extraCapacity", "1"));

        assertThat(api.awaitSuccess(unpinned).getDouble("cost")).isEqualTo(114.1);
        assertThat(api.awaitSuccess(enlarged).getDouble("cost")).isEqualTo(115.9);
        assertThat(api.run(enlarged).getString("networkId"))
                .isNotEqualTo(api.get(run).getString("networkId"));
        api.post(plan + "/trials", "{\"rule\": \"closed\"}")
                .then()
                .statusCode(400)
                .body("detail", containsString("pinned"));
    }

    @Test
    void aPlanThatFillsASiteGetsARunWithAReserve() {
        String plan = solve(LINE, "\"alternatives\": {\"count\": 1}") + "/alternatives/1";

        JsonPath risk = api.get(plan + "/risk?errorPercent=8");
        String safer = api.post(plan + "/safer-run?errorPercent=8", "")
                .then()
                .statusCode(202)
                .extract()
                .path("id");

        assertThat(risk.getDouble("concentrators[0].chancePercent")).isEqualTo(50);
        assertThat(api.awaitSuccess(safer).getDouble("rules.reservePercent"))
                .isEqualTo(risk.getDouble("reservePercent"));
        String saferPlan = "/runs/" + safer + "/alternatives/1";
        assertThat(api.get(saferPlan + "/risk?errorPercent=8&errorBy=area").getDouble("chancePercent"))
                .isLessThan(5);
        api.post(saferPlan + "/safer-run?errorPercent=8", "").then().statusCode(409);
        api.post(saferPlan + "/safer-run", "").then().statusCode(400).body("detail", containsString("errorPercent"));
    }

    @Test
    void whatCannotBeHonouredIsRefusedAtOnce() {
        String network = api.store(Planner.TINY);
        Map.of(
                        "\"alternatives\": {\"tradeOff\": \"moves\"}",
                        "today's homing",
                        "\"alternatives\": {\"tradeOff\": \"cost\"}",
                        "peakUtilisationPercent",
                        "\"alternatives\": {\"differBy\": \"sites\"}, " + Planner.GREEDY,
                        "differBy")
                .forEach((fields, why) -> api.post("/runs", "{\"networkId\": \"%s\", %s}".formatted(network, fields))
                        .then()
                        .statusCode(400)
                        .body("detail", containsString(why)));
    }
}
