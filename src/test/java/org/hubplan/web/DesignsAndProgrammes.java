package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

/** The pages of plans with tiers, trenches and periods. */
abstract class DesignsAndProgrammes extends InWorkspace {
    /** One street from the exchange past the cabinet to both homes: 100 of trench, 50 + 70 of cable and 40 of uplink. */
    private static final String STREET = """
            {"name": "street", "units": {"cost": "EUR"},
             "terminals": [{"id": "T1", "name": "Mill", "x": 80, "y": 10, "demand": 1},
                           {"id": "T2", "name": "Farm", "x": 100, "y": -10, "demand": 2}],
             "concentrators": [{"id": "S1", "name": "Cabinet", "x": 40, "y": 0, "capacity": 8, "openingCost": 400},
                               {"id": "K1", "name": "Exchange", "x": 0, "y": 0, "tier": 2, "capacity": 99, "openingCost": 900}],
             "routes": [{"points": [[0, 0], [120, 0]], "costPerLength": 1, "trenchPerLength": 45}]}""";

    /** West takes both until demand has doubled. Annex is there only from 2028 on. */
    private static final String TOWN = """
            {"name": "town", "units": {"cost": "EUR"},
             "terminals": [{"id": "T1", "name": "Mill", "x": 0, "y": 0, "demand": 2, "current": "C1"},
                           {"id": "T0", "name": "Annex", "x": 9, "y": 3, "demand": 0.5, "forecast": {"2027": 0}},
                           {"id": "T2", "name": "Farm", "x": 8, "y": 0, "demand": 2, "current": "C1"}],
             "concentrators": [{"id": "C1", "name": "West", "x": 1, "y": 0, "capacity": 7, "openingCost": 50, "installed": true},
                               {"id": "C2", "name": "East", "x": 9, "y": 0, "capacity": 9, "openingCost": 900}]}""";

    DesignsAndProgrammes(Planner api, Supplier<Tab> tabs) {
        super(api, tabs);
    }

    @Test
    void aDesignShowsItsTrenchesItsBillAndAHomesWayToTheExchange() {
        String run = solved(api.store(STREET), QUICK);
        page.navigate("/runs/" + run + "/alternatives?terminal=Farm");
        tab.awaitMap();

        assertThat(tab.find("#bill tbody tr")).containsText(new String[] {
            "Trench", "Cable, tier 1", "Cable, tier 2", "Equipment, tier 1", "Equipment, tier 2", "5,960.00"
        });
        assertThat(tab.find("#way"))
                .containsText("a length of 70 to Cabinet for 70 EUR, then a length of 40 to Exchange");
        tab.inspect("design");
        EveryLink.leadsToAPlainPage(page, "/runs/" + run, 15);

        page.navigate("/runs/" + run + "/alternatives");
        adoptWhatIsShown();
        assertThat(tab.find("#bill .total")).containsText("5,960.00");
        assertThat(tab.find(".paper-map .trench").first()).hasAttribute("d", Pattern.compile("^M.*L"));
        assertThat(tab.find("#loads")).containsText("fed by Exchange");
        tab.inspect("decision-design");
    }

    @Test
    void aProgrammeIsAskedForInYearsAndShownYearByYear() {
        page.navigate("/runs/new?networkId=" + api.store(TOWN));
        tab.find("details:has([name='rules.periods.name']) > summary").click();
        tab.field("Growth each year (%)").fill("50");
        tab.field("Year, or years").fill("2027 to 2028");
        tab.field("Budget for each").fill("0");
        tab.button("Add a year").click();
        tab.field("Year, or years").last().fill("2029");
        tab.inspect("programme-form");
        tab.button("Submit the run").click();
        page.waitForURL("**/alternatives");
        String run = page.url().replaceFirst(".*(/runs/[0-9a-f-]{36}).*", "$1");

        assertThat(tab.find("#programme .reason"))
                .containsText(new String[] {"Buys nothing.", "Buys nothing.", "Buys East."});
        assertThat(tab.find("#unserved")).hasCount(0);
        tab.find("#periods a:text('2029')").click();
        tab.shows("2 concentrators in use in 2029");
        tab.awaitMap();
        tab.inspect("programme");
        tab.link("Order of moves").click();
        assertThat(tab.find("tbody tr").last()).containsText(Pattern.compile("2029.*Farm.*West.*East"));
        tab.inspect("programme-moves");
        EveryLink.leadsToAPlainPage(page, run, 15);

        page.navigate(run + "/alternatives");
        adoptWhatIsShown();
        assertThat(tab.find("#programme")).containsText("Buys East.");
        assertThat(tab.find("#moves")).containsText("2029");
        assertThat(tab.find("main")).not().containsText("unserved");
        tab.inspect("decision-programme");
    }
}
