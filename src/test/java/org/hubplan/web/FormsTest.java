package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hubplan.web.Forms.created;
import static org.hubplan.web.Forms.page;
import static org.hubplan.web.Forms.post;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.nio.charset.StandardCharsets;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FormsTest {
    private final Planner api = Planner.inProcess();
    private String network;

    @BeforeEach
    void store() {
        network = api.store(Planner.TINY);
    }

    @Test
    void plainWordsBecomeTheRequestAndComeBackForTheNextRun() {
        String[] form = {
            "networkId",
            network,
            "name",
            "Zürich",
            "tags",
            "north, 2027",
            "config",
            "quick",
            "rules.demandFactor",
            "10",
            "rules.closed",
            "C1",
            "rules.pinned.terminal",
            "T1",
            "rules.pinned.concentrator",
            "C2",
            "solver.seed",
            "7",
            "start",
            "later",
            "notBefore",
            "2999-07-01T22:00",
            "timeZone",
            "Europe/Berlin"
        };
        String id = created(post("/runs", form));
        JsonPath run = api.run(id);
        assertThat(run.getString("name")).isEqualTo("Zürich");
        assertThat(run.getList("tags")).containsExactly("north", "2027");
        assertThat(run.getString("rules.demandFactor")).isEqualTo("1.1");
        assertThat(run.getString("rules.pinned.T1")).isEqualTo("C2");
        assertThat(run.getString("notBefore")).isEqualTo("2999-07-01T20:00:00Z");
        assertThat(created(post("/runs", form))).as("a double click").isEqualTo(id);

        assertThat(page("/runs/new?from=" + id))
                .contains("name=\"rules.demandFactor\" type=\"text\" value=\"10\"", "value=\"C1\" checked")
                .contains("value=\"quick\" checked", "name=\"solver.seed\" type=\"text\" value=\"7\"")
                .contains("name=\"solver.timeLimitSeconds\" type=\"text\" value=\"\"");
        assertThat(page("/runs/" + id)).contains("Not before");
        post("/runs/" + id + "/cancel").statusCode(303);
        assertThat(page("/runs/" + id)).contains("cancelled before it found a plan");
    }

    @Test
    void aStudySweepsARuleAndComparesTheSitesInUse() {
        String id = created(post(
                "/studies",
                "networkId",
                network,
                "configs",
                "greedy",
                "sweeps[0].rule",
                "maxLinkCost",
                "sweeps[0].from",
                "4",
                "sweeps[0].to",
                "9",
                "sweeps[0].step",
                "5"));
        api.awaitThat("/studies/" + id, study -> study.getString("state").equals("succeeded"));

        JsonPath rows = api.get("/studies/" + id + "/comparison");
        assertThat(rows.getList("items.scenario")).containsExactly("maxLinkCost 4", "maxLinkCost 9");
        assertThat(rows.getList("items.concentratorsUsed")).containsExactly(null, 2);
        assertThat(page("/studies/" + id + "?sort=concentratorsUsed"))
                .contains(": 9</a>")
                .doesNotContain("maxLinkCost");
        assertThat(post("/studies", "networkId", network, "sweeps[0].from", "4")
                        .statusCode(400)
                        .extract()
                        .asString())
                .contains("Rule to vary</a>: must be a numeric rule");
    }

    @Test
    void faultsComeTogetherAndNothingIsStored() {
        String again = post(
                        "/runs",
                        "networkId",
                        network,
                        "rules.demandFactor",
                        "-100",
                        "rules.reservePercent",
                        "101",
                        "alternatives.count",
                        "1e3",
                        "rules.pinned.terminal",
                        "T1",
                        "rules.pinned.concentrator",
                        "",
                        "start",
                        "later")
                .statusCode(400)
                .extract()
                .asString();
        assertThat(again)
                .contains("Demand growth</a>", "Capacity kept free</a>", "Number of alternatives</a>")
                .contains("Pinned terminals</a>", "Start</a>", "value=\"1e3\"", "value=\"T1\" list");
        assertThat(api.get("/runs?networkId=" + network).getList("items")).isEmpty();
    }

    @Test
    void aScheduleIsMadeFromDaysAndATime() {
        post("/schedules", "networkId", network, "name", "x", "repeat", "cron", "cron", "soon", "timeZone", "UTC")
                .statusCode(400)
                .body(containsString("value=\"soon\""));
        String id = created(post(
                "/schedules",
                "networkId",
                network,
                "name",
                "weekly",
                "repeat",
                "* * SUN",
                "time",
                "05:30",
                "timeZone",
                "Europe/Berlin",
                "submits",
                "study",
                "demandFactors",
                "0; 25%"));
        post("/schedules/" + id + "/state", "state", "paused").statusCode(303);
        JsonPath schedule = api.get("/schedules/" + id);
        assertThat(schedule.getString("cron")).isEqualTo("30 5 * * SUN");
        assertThat(schedule.getList("study.demandFactors", Double.class)).containsExactly(1.0, 1.25);
        assertThat(page("/schedules/" + id)).contains("Every Sunday at 05:30", "Paused");
        assertThat(page("/schedules")).contains("weekly");
    }

    @Test
    void changingAConfigKeepsItsOtherSettings() {
        String name = "ga " + network;
        post("/configs", "name", name, "solver.algorithm", "ga", "solver.encoding", "seeded-lc1")
                .statusCode(303);
        post("/configs", "name", name).statusCode(409).body(containsString("already a config"));
        assertThat(page("/configs/edit?replaces=" + name)).contains("value=\"seeded-lc1\" selected");
        post("/configs/archive", "name", name, "archived", "true").statusCode(303);
        assertThat(page("/configs?archived=true")).contains(name);
    }

    @Test
    void aFilterThatNothingFitsBecomesASearch() {
        String run = solved("\"alternatives\": {\"count\": 1}");
        String filter = "link.terminal=T1&link.is=on&link.concentrator=C2";
        assertThat(page("/runs/" + run + "/alternatives?" + filter)).contains("Search for such a plan");
        assertThat(page("/runs/" + run + "/alternatives?unused=C9")).contains("The filter was not applied", "C9");
        String search = created(post("/runs/" + run + "/solve-for-filter", filter.split("[&=]")));
        assertThat(api.awaitSuccess(search).getString("rules.pinned.T1")).isEqualTo("C2");

        String forbidden = created(post("/runs/" + search + "/solve-again", "terminal", "T1", "forbid", "C2"));
        assertThat(api.awaitSuccess(forbidden).getInt("cost"))
                .as("the pin gives way")
                .isEqualTo(8);
    }

    @Test
    void nobodySupersedesADecisionThatTheyHaveNotSeen() {
        String run = solved();
        String rationale = "long ".repeat(2000).strip();
        String first =
                created(post("/decisions", "runId", run, "rank", "1", "rationale", rationale, "supersedes", "none"));
        post("/decisions", "runId", run, "rank", "2", "rationale", "mine", "supersedes", "none")
                .statusCode(409)
                .body(containsString(">mine</textarea>"), containsString("value=\"" + first + "\""));
        assertThat(page("/runs/" + run + "/alternatives?rank=2&compare=decision"))
                .contains("from decision 1");

        String second =
                created(post("/decisions", "runId", run, "rank", "2", "rationale", "mine", "supersedes", first));
        post("/decisions/" + second + "/withdraw", "reason", " ").statusCode(400);
        post("/decisions/" + second + "/withdraw", "reason", "too soon").statusCode(303);
        assertThat(page("/decisions/" + second)).contains("Withdrawn by", "too soon", "decision 1</a>");
        assertThat(page("/decisions/" + first)).contains(rationale, "later decision");
    }

    @Test
    void aRevisionShowsWhatChanged() {
        Forms.browser()
                .multiPart("formToken", Forms.TOKEN)
                .multiPart("networkId", network)
                .multiPart(
                        "file",
                        "next.json",
                        Planner.TINY
                                .replace("\"capacity\": 3", "\"capacity\": 30")
                                .getBytes(StandardCharsets.UTF_8))
                .post("/networks/import")
                .then()
                .statusCode(303);
        assertThat(page("/networks/" + network + "/revisions")).contains("Concentrator C2", "3 → <b>30</b>");
        assertThat(page("/networks/" + network + "/revisions?to=9")).contains("numbered 1 to 2");
    }

    @Test
    void aRunShowsItsFreeChoicesAndIsReplayed() {
        String run = solved();
        assertThat(page("/runs/" + run + "/choices")).contains("terminal=T3");
        post("/runs/" + run + "/replays").statusCode(303);
        api.awaitThat("/runs/" + run + "/replays", replays -> replays.get("items[0].finishedAt") != null);
        assertThat(page("/runs/" + run + "/replays")).contains("Identical");
    }

    private String solved(String... fields) {
        String run = api.submit(network, fields);
        api.awaitSuccess(run);
        return run;
    }
}
