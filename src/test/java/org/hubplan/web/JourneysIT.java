package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** The walk-through's four journeys, from a night's results to a signed decision, in a browser. It takes that page's pictures. */
@Tag("long")
@EnabledIf(Chromium.IS_AT_HAND)
class JourneysIT {
    private static final String BRIEF = "\"solver\": {\"timeLimitSeconds\": 3, \"threads\": 1}";

    private final Inspection inspection = new Inspection();
    private Planner api;
    private Tab tab;
    private Page page;
    private String network;

    @Test
    void fromTheMorningsResultsToASignedDecision() {
        try (ServerProcess server = Hubplan.packaged().serve();
                Chromium chromium = new Chromium();
                Tab opened = chromium.open(server.url())) {
            api = Planner.at(server);
            tab = opened;
            page = tab.page();
            theEveningBefore();
            theMorningAfter();
            aRunWithoutAPlan();
            aStudy();
            aSchedule();
            changeSomethingSmall();
            understandAPlan();
            putItOnRecord();
            everyOtherPage();
            inspection.assertNoFaults();
            Assertions.assertThat(server.log()).doesNotContain("ERROR");
        }
    }

    private void theEveningBefore() {
        page.navigate("/");
        inspection.of(page, "welcome");
        tab.button("Solve the example network").click();
        page.waitForURL("**/alternatives");
        tab.awaitMap();
        inspection.of(page, "alternatives");
        network = api.get("/networks").getString("items[0].id");
        String rough = api.submit(network, "\"name\": \"Quick sketch\"", Planner.GREEDY);
        api.awaitSuccess(rough);
        api.post("/decisions", "{\"runId\": \"%s\", \"rank\": 1, \"rationale\": \"A first plan.\"}".formatted(rough))
                .then()
                .statusCode(201);
        api.awaitSuccess(api.submit(
                network,
                "\"name\": \"Growth with a reserve\"",
                "\"rules\": {\"demandFactor\": 1.1, \"reservePercent\": 5, \"moveCost\": 1.5}",
                BRIEF));
        api.awaitSuccess(api.submit(
                network,
                "\"name\": \"Outage at Marworth Central\"",
                "\"rules\": {\"demandFactor\": 1.2, \"closed\": [\"C1\"]}",
                // Remedies are tried within the time limit.
                "\"solver\": {\"timeLimitSeconds\": 10}"));
        api.submit(
                network,
                "\"name\": \"Weekend search\", \"config\": \"overnight\"",
                "\"notBefore\": \"" + Instant.now().plus(Duration.ofHours(12)) + "\"");
    }

    private void theMorningAfter() {
        page.navigate("/");
        assertThat(tab.find("#challenges")).containsText(Pattern.compile("First look.*Saves \\d", Pattern.DOTALL));
        assertThat(tab.find("#pending")).containsText(Pattern.compile("Weekend search.*until \\d", Pattern.DOTALL));
        inspection.of(page, "home");

        tab.link("Growth with a reserve").click();
        tab.shows("could still be gained");
        tab.awaitMap();
        inspection.of(page, "unproved");
        tab.button("Search longer").click();
        tab.shows("Growth with a reserve (longer)");
        assertThat(tab.find("#progress dd").first()).hasText(Pattern.compile("\\d"));
        inspection.of(page, "running");
        tab.button("Cancel this run").click();
        tab.shows("What it had found is kept");

        tab.link("Compare runs").click();
        inspection.of(page, "compare-with");
        tab.link("First look").click();
        assertThat(tab.find("#rules .differs")).hasCount(3);
        tab.awaitMap();
        inspection.of(page, "compare");
    }

    private void aRunWithoutAPlan() {
        tab.link("Runs").click();
        inspection.of(page, "runs");
        tab.field("Words or id").fill("central outage");
        tab.button("Search").click();
        assertThat(tab.find("#runs tbody tr")).hasCount(1);
        tab.link("Outage at Marworth Central").click();
        tab.awaitMap();
        tab.shows("Closed: Marworth Central");
        inspection.of(page, "remedies");
        tab.button("Find the best partial plan").click();
        page.waitForURL("**/alternatives");
        assertThat(tab.find("#unserved")).containsText("Mbit/s in all");
        assertThat(tab.find(".stats")).not().containsText("Saving on today");
        tab.awaitMap();
        inspection.of(page, "partial");
        page.navigate("/");
        tab.link("Outage at Marworth Central").click();
        tab.button("Change the rules and solve").first().click();
        page.waitForURL("**/alternatives");
        tab.shows("(remedied)");
    }

    private void aStudy() {
        page.navigate("/studies/new?networkId=" + network);
        assertThat(tab.find("#estimate")).containsText("1 run: up to");
        tab.field("Name").fill("How much growth can we take?");
        tab.field("Growth steps (%)").fill("0, 5, 10, 15, 30");
        tab.find("summary:text('Override these settings')").click();
        tab.find("[name='solver.timeLimitSeconds']").fill("3");
        assertThat(tab.find("#estimate")).containsText("5 runs: up to");
        inspection.of(page, "study-form");
        tab.button("Submit the study").click();
        tab.shows("5 of 5");
        assertThat(tab.find(".curve data[data-cost='']")).hasCount(1);
        assertThat(tab.find(".curve canvas")).hasCount(1);
        inspection.of(page, "study");
    }

    private void aSchedule() {
        page.navigate("/schedules/new?networkId=" + network);
        tab.field("Name").fill("Weeknights");
        tab.field("Capacity kept free (%)").fill("5");
        tab.button("Create the schedule").click();
        tab.link("Edit").click();
        assertThat(tab.field("Capacity kept free (%)")).hasValue("5");
        inspection.of(page, "schedule-form");
        tab.field("Time").fill("23:30");
        tab.button("Save the schedule").click();
        tab.shows("Monday to Friday at 23:30");
        tab.shows("5% of capacity kept free");
        inspection.of(page, "schedule");
        tab.button("Run now").click();
        page.waitForURL("**/alternatives");
    }

    private void changeSomethingSmall() {
        page.navigate("/networks/" + network);
        tab.link("Edit").click();
        tab.awaitMap();
        tab.field("Demand of T3").fill("2400");
        tab.field("Add a terminal").check();
        tab.find("#map").click();
        tab.field("Name of T341").fill("Marworth Airfield");
        tab.field("Demand of T341").fill("400");
        tab.shows("2 rows changed");
        page.mouse().move(0, 0);
        assertThat(tab.find(".map-tip")).isHidden();
        inspection.of(page, "edit");
        tab.button("Save as a new revision").click();
        tab.shows("Terminal Marworth Airfield (T341)");
        inspection.of(page, "revisions");

        page.navigate("/");
        tab.link("First look").click();
        tab.link("solve revision 2").click();
        tab.field("Name").fill("Fewer moves");
        tab.field("What would you pay more for?").selectOption("moves");
        inspection.of(page, "run-form");
        tab.button("Submit the run").click();
        page.waitForURL("**/alternatives");

        String alternatives = page.url();
        tab.field("Id or name of a terminal").fill("Marworth College");
        tab.button("Find").click();
        tab.link("Move by hand").click();
        tab.find("a[aria-label^='Move here']").first().click();
        assertThat(tab.find("#verdict")).containsText("This plan");
        tab.awaitMap();
        inspection.of(page, "by-hand");
        page.navigate(alternatives);
    }

    private void understandAPlan() {
        String alternatives = page.url();
        tab.find("#dot-2").press("Enter");
        assertThat(tab.find("#plan-title")).containsText(Pattern.compile("Rank 2 costs [\\d,.]+\\skm"));
        tab.awaitMap();
        inspection.of(page, "trade-off");

        tab.link("Concentrators").click();
        tab.link("Marworth North").click();
        assertThat(tab.find(".stats")).containsText(Pattern.compile("Headroom[\\d,]+\\sMbit/s"));
        tab.awaitMap();
        inspection.of(page, "concentrator");

        page.navigate(alternatives);
        tab.link("What if").click();
        assertThat(tab.find("#outages")).containsText("Marworth North");
        inspection.of(page, "what-if");
        page.navigate(alternatives);
    }

    private void putItOnRecord() {
        tab.link("Rank 2").click();
        tab.link("Adopt rank 2").click();
        tab.field("Why this plan?")
                .fill("It costs little more than the cheapest, and spares the field team some moves.");
        inspection.of(page, "adopt");
        tab.button("Adopt this plan").click();
        assertThat(tab.find(".paper-map")).containsText("Marworth");
        assertThat(tab.find("#loads")).containsText("Marworth Central");
        assertThat(tab.find("#moves")).containsText("moves, in order");
        assertThat(tab.find(".reason").first()).containsText("It ");
        assertThat(tab.find("main")).not().containsText("{");
        // Today's cost lacks the new terminal.
        assertThat(tab.find(".stats")).not().containsText("Saving on today");
        inspection.of(page, "decision");
        inspection.print(page, "decision");
        String file =
                page.waitForDownload(() -> tab.link("Workbook (xlsx)").click()).suggestedFilename();
        Assertions.assertThat(file).isEqualTo("Westmarch-example-Fewer-moves-rank-2.xlsx");
    }

    private void everyOtherPage() {
        String run = "/runs/" + api.get("/decisions").getString("items[0].runId");
        String own = "/networks/" + network;
        for (String address : List.of(
                "/networks",
                "/networks/import",
                own,
                own + "/terminals",
                own + "/timeline",
                run,
                run + "/choices",
                run + "/replays",
                run + "/alternatives?terminal=T3&compare=today",
                "/studies",
                "/schedules",
                "/decisions",
                "/audit",
                "/audit/chain",
                "/configs",
                "/tokens",
                "/webhooks")) {
            page.navigate(address);
            inspection.of(
                    page, "other" + address.replaceAll("/[0-9a-f-]{36}", "/one").replaceAll("\\W+", "-"));
        }
    }
}
