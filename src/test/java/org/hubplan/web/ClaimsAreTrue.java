package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

/** Pages and signed documents say what is so. */
abstract class ClaimsAreTrue extends InWorkspace {
    ClaimsAreTrue(Planner api, Supplier<Tab> tabs) {
        super(api, tabs);
    }

    @Test
    void aPlanMadeByHandIsHeldAgainstTheSearchThatItCameFrom() {
        String run = solved(api.store(VALLEY), QUICK, "\"rules\": {\"closed\": [\"C3\"]}");
        page.navigate("/runs/" + run + "/alternatives/1/edit?terminal=T2");
        assertThat(tab.find("#options tbody th")).hasText(new String[] {"West", "East"});
        tab.link("Move here: East").click();
        tab.button("Keep this plan").click();
        tab.shows("Made by hand; uses 2 concentrators");
        tab.inspect("by-hand-kept");

        adoptWhatIsShown();

        assertThat(tab.find(".stats")).containsText("Over the search’s best+3 km");
        assertThat(tab.find(".reason").first()).containsText("costs 3 km less");
        assertThat(tab.find("main")).not().containsText(Pattern.compile("cheapest plan found|best that the search"));
        tab.inspect("decision-by-hand");
    }

    @Test
    void aPlanOfAnOutdatedRevisionSaysSoAndErasesNoHome() {
        String network = api.store(VALLEY.replace("\"capacity\": 3}", "\"capacity\": 3, \"openingCost\": 1}"));
        String run = solved(network, QUICK);
        change(network, 1, "\"concentrators\": {\"remove\": [\"C1\"]}");
        String removed = "West (C1) has been removed, but the plan homes 2 terminals on it: Mill, Farm.";

        page.navigate("/decisions/new?rank=1&runId=" + run);
        tab.shows(removed);
        tab.inspect("adopt-outdated");
        page.navigate("/runs/" + run + "/alternatives");
        adoptWhatIsShown();
        tab.shows("the network was at revision 2 when it was adopted");
        tab.shows(removed);
        tab.inspect("decision-outdated");

        page.navigate("/networks/" + network);
        tab.shows("Nothing changes for 2 terminals");
        tab.inspect("network-outdated");
        tab.button("Make the adopted plan today’s homing").click();
        page.waitForURL("**/revisions");
        JsonPath stored = JsonPath.from(page.request()
                .get("/api/v1/networks/" + network + "/revisions/3/content")
                .text());
        Assertions.assertThat(stored.getList("terminals.current")).containsExactly("C2", "C2", "C2");
        Assertions.assertThat(stored.getBoolean("concentrators[0].installed")).isTrue();
    }

    @Test
    void theDocumentShowsTheUnservedAndTheReserve() {
        String rules = "\"rules\": {\"reservePercent\": 40, \"allowUnserved\": true}";
        page.navigate("/runs/" + solved(api.store(VALLEY), QUICK, rules) + "/alternatives");

        adoptWhatIsShown();

        assertThat(tab.find("#loads thead")).containsText("Kept free");
        assertThat(tab.find("#loads tr:has-text('West') td"))
                .containsText(new String[] {"1", "1", "2", "0.80", "0.20"});
        Assertions.assertThat(page.evaluate(
                        "[...document.querySelectorAll('.paper-map path')].every(path => path.getTotalLength() > 0)"))
                .as("whether every stroke has a length, without which Poppler and Ghostscript drop it")
                .isEqualTo(true);
        assertThat(tab.find(".paper-map .left-out")).hasCount(1);
        tab.inspect("decision-unserved");
    }

    @Test
    void aStudyNamesItsCheapestAndOnlyTheRulesThatHeld() {
        String study = made("/studies", Planner.request(api.store(VALLEY), QUICK, """
                "rules": {"demandFactor": 1.15, "allowUnserved": true},
                "demandFactors": [1, 2.5, 1.2], "scenarios": [{"name": "Hill only", "rules": {"allowUnserved": true, "closed": ["C1", "C2"]}},
                                                             {"name": "No West", "rules": {"allowUnserved": true, "closed": ["C1"]}}]"""));
        page.navigate("/studies/" + study);

        tab.shows("5 of 5");
        assertThat(tab.find(".heading")).not().containsText("15%");
        assertThat(tab.find(".stats")).containsText("Cheapest that serves most8 km0% growth");
        assertThat(tab.find("#scenario-bars")).containsText("Leaves 2 unserved");
        assertThat(tab.find(".curve canvas")).hasCount(1);
        tab.inspect("study-unserved");
    }

    @Test
    void theOverviewShowsWhatCameToNothing() {
        String network = api.store(VALLEY);
        String study = made("/studies", Planner.request(network, QUICK, "\"demandFactors\": [5, 6]"));
        api.awaitThat("/studies/" + study, ended -> ended.getString("state").equals("succeeded"));
        String cancelled = api.submit(network, Planner.FAR_OFF);
        api.post("/runs/" + cancelled + "/cancel", "");
        String config = "c" + UUID.randomUUID().toString().substring(0, 8);
        api.post("/configs", "{\"name\": \"%s\", \"solver\": {}}".formatted(config))
                .then()
                .statusCode(201);
        String schedule = made("/schedules", """
                {"name": "Nightly", "cron": "0 3 1 1 *", "timeZone": "UTC", "run": %s}""".formatted(Planner.request(network, "\"config\": \"" + config + "\"")));
        page.navigate("/configs");
        tab.find("tr:has-text('" + config + "') button:text('Archive')").click();

        page.navigate("/");
        assertThat(tab.find("li:has(#study-" + study + ") .badge")).hasText("No plan in any run");
        assertThat(tab.find("#cancelled-" + cancelled)).isVisible();
        assertThat(tab.find("li:has(#stuck-" + schedule + ")")).containsText(config + "” is archived");
        tab.inspect("overview");

        page.navigate("/networks/" + network);
        tab.find("summary:text('More')").click();
        tab.button("Archive this network").click();
        tab.shows("Archived");
        page.navigate("/schedules/" + schedule + "/edit");
        assertThat(tab.find(".heading .badge")).hasText("Cannot submit");
        tab.shows("Its network is archived");
        tab.inspect("schedule-blocked");
    }

    @Test
    void aTestShowsItsSavingAndADearerPlanClaimsNone() {
        String run = solved(api.store(VALLEY), QUICK, "\"rules\": {\"closed\": [\"C2\"]}");
        page.navigate("/runs/" + run + "/alternatives");
        assertThat(tab.find(".stats")).containsText("More than today27.14 km");
        assertThat(tab.find("#notable-rank-1"))
                .containsText("Rank 1 itself has the fewest moves, fewest concentrators");

        tab.link("What if").click();
        tab.button("Test it").first().click();

        assertThat(tab.find("#start")).containsText("Saves 36.14 km on the plan that this run started from");
        tab.inspect("trial");
    }

    @Test
    void aFullSiteIsAnEvenBetAndTheReserveOfferedMendsThat() {
        page.navigate("/runs/" + solved(api.store(VALLEY), QUICK) + "/what-if");
        tab.field("Typical error (%)").fill("8");
        tab.button("Work it out").click();

        assertThat(tab.find("#risk tr:has-text('West')")).containsText("50%");
        tab.inspect("risk");
        tab.find("#risk form[method=post] button").click();

        page.waitForURL("**/alternatives");
        tab.shows("of capacity kept free");
    }

    @Test
    void theAuditFindsARunByTheIdThatPagesShow() {
        String run = solved(api.store(VALLEY), QUICK);
        page.navigate("/audit");

        tab.field("Id of what changed").fill(run.substring(0, 8));
        tab.button("Search").click();

        page.waitForURL("**/audit?*");
        Assertions.assertThat(tab.find("tbody th a").all())
                .isNotEmpty()
                .allMatch(link -> link.getAttribute("href").equals("/runs/" + run));
    }
}
