package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Route;
import io.restassured.path.json.JsonPath;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

/** What a planner has typed survives colleagues, failures, tabs and Back. */
abstract class NoWorkIsLost extends InWorkspace {
    NoWorkIsLost(Planner api, Supplier<Tab> tabs) {
        super(api, tabs);
    }

    @Test
    void twoWhoEachAddAConcentratorGetTwoAndEveryClashIsNamed() {
        String id = api.store(VALLEY);
        page.navigate("/networks/" + id + "/edit");
        tab.awaitMap();
        tab.field("Add a concentrator").check();
        tab.find("#map").click();
        tab.field("Capacity of C4").fill("7");
        tab.button("Remove: C3").click();
        tab.button("Terminals").click();
        tab.field("Demand of T1").fill("0.5");
        tab.field("Concentrator today of T1").fill("C4");
        tab.field("Demand of T2").fill("0.25");
        change(id, 1, """
                "terminals": {"put": [{"id": "T1", "name": "Mill", "x": 0, "y": 0, "demand": 2, "current": "C2"}],
                              "remove": ["T2"]},
                "concentrators": {"put": [{"id": "C4", "name": "Theirs", "x": 1, "y": 1, "capacity": 9},
                                          {"id": "C3", "name": "Hill", "x": 6, "y": 9, "capacity": 1}]}""");

        save();
        assertThat(tab.find("#overtaken li")).containsText(new String[] {
            "They added a concentrator C4 too. Theirs stays, and yours is now C5.",
            "They changed concentrator C3, which you removed.",
            "Demand of terminal T1: they saved “2”, and you typed “0.5”.",
            "They removed terminal T2, which you changed."
        });
        tab.wasRefusedWith(409);
        tab.inspect("edit-clashes");
        tab.button("Concentrators").click();
        tab.field("Id of C5").fill("C1");
        save();
        tab.shows("There is already a concentrator C1.");
        tab.field("Id of C5").fill("Quarry");
        save();

        page.waitForURL("**/revisions");
        JsonPath saved = api.get("/networks/" + id + "/revisions/3/content");
        Assertions.assertThat(saved.getList("concentrators.id")).containsExactly("C1", "C2", "C4", "Quarry");
        Assertions.assertThat(saved.getList("concentrators.capacity")).containsExactly(2, 3, 9, 7);
        Assertions.assertThat(saved.getString("terminals[0].current")).isEqualTo("Quarry");
    }

    @Test
    void aDraftOutlivesAFailedSaveAndAReload() {
        String id = api.store(VALLEY);
        page.navigate("/networks/" + id + "/edit");
        tab.button("Concentrators").click();
        tab.field("Opening cost of C1").fill("500");
        tab.field("Installed of C1").fill("yes");
        tab.field("Running cost of C1").fill("40");
        tab.field("Cost per unit of load of C2").fill("1.5");
        page.route("**/edit", route -> route.fulfill(new Route.FulfillOptions().setStatus(502)));

        save();
        tab.shows("Your changes are still here");
        tab.wasRefusedWith(502);
        page.unroute("**/edit");
        page.reload();
        assertThat(tab.field("Installed of C1")).hasValue("yes");
        save();

        page.waitForURL("**/revisions");
        assertThat(tab.find("tr:has-text('West (C1)')"))
                .containsText(Pattern.compile("Installed.*yes.*Running cost.*40", Pattern.DOTALL));
        page.navigate("/networks/" + id);
        tab.shows("links 18 km, carrying load 4.50 km");
        page.navigate("/networks/" + id + "/concentrators?concentrator=C1");
        tab.shows("installed, running cost 40");
        tab.shows("is paid already");
        tab.inspect("concentrator-installed");
    }

    @Test
    void theSolveFormKeepsWhatWasTypedThroughItsTabsAndBack() {
        String id = api.store(VALLEY);
        page.navigate("/runs/new?networkId=" + id);
        tab.field("Name").fill("Demand up");
        tab.field("Demand growth (%)").fill("15");
        tab.find("summary:text('Close concentrators')").click();
        tab.find("[name='rules.closed'][value=C3]").check();
        tab.find("summary:text('Pin terminals')").click();
        tab.find("[name='rules.pinned.terminal']").fill("T1");
        tab.find("[name='rules.pinned.concentrator']").fill("C1");
        tab.find("[data-add-row]").first().click();
        tab.find("[name='rules.pinned.terminal']").last().fill("T3");
        tab.find("[name='rules.pinned.concentrator']").last().fill("C2");
        tab.find("[name=config][value=quick]").check();

        tab.link("A study of many").click();
        assertThat(tab.find("[name=configs][value=quick]")).isChecked();
        assertThat(tab.field("Growth steps (%)")).hasValue("");
        tab.field("Growth steps (%)").fill("0, 20");
        tab.button("Submit the study").click();
        tab.shows("Demand growth: would hold in no scenario");
        tab.wasRefusedWith(400);
        tab.inspect("study-form-refused");
        tab.link("One run").click();
        tab.button("Submit the run").click();
        page.waitForURL("**/alternatives");
        tab.shows("Demand +15%");

        page.navigate("/networks/" + id);
        while (!page.url().contains("/runs/new")) {
            page.goBack();
        }
        assertThat(tab.field("Name")).hasValue("Demand up");
        assertThat(tab.find("[name='rules.closed'][value=C3]")).isChecked();
        assertThat(tab.find("[name='rules.pinned.terminal']").nth(1)).hasValue("T3");
    }

    @Test
    void reloadingIssuesNoSecondToken() {
        String name = "holder " + UUID.randomUUID().toString().substring(0, 8);
        page.navigate("/tokens");
        tab.field("Held by").fill(name);
        tab.button("Issue token").click();
        tab.shows("Copy it now");

        page.reload();

        tab.shows("That token was issued already");
        Assertions.assertThat(api.get("/tokens").<String>getList("items.name")).containsOnlyOnce(name);
    }

    @Test
    void everyRemedyThatIsOfferedGivesAPlan() {
        // A search of no steps has only the plan that it starts from.
        String network = api.store(Planner.generated(60));
        String stuck =
                solved(network, "\"rules\": {\"demandFactor\": 1.5}", "\"solver\": {\"threads\": 1, \"workLimit\": 0}");
        page.navigate("/runs/" + stuck);
        int remedies = tab.find("#remedies button").count();
        Assertions.assertThat(remedies).isGreaterThan(1);
        tab.inspect("remedies");

        for (int remedy = remedies - 1; remedy >= 0; remedy--) {
            page.navigate("/runs/" + stuck);
            tab.find("#remedies button").nth(remedy).click();
            page.waitForURL("**/alternatives");
        }
    }

    private void save() {
        tab.button("Save as a new revision").click();
    }
}
