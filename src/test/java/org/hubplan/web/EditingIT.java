package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.Assertions;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Changing something small and understanding a plan, in a real browser against the packaged server. */
@Tag("long")
@EnabledIf(Chromium.IS_AT_HAND)
class EditingIT {
    private static final String MARKUP = "<img data-injected src=x onerror=alert(1)>";

    /** T2 stands at the centre of the map. The best plan has T1 and T2 on C1, which is then full, and costs 3 + 2 + 3. */
    private static final String NETWORK = """
        {"name": "valley",
         "terminals": [{"id": "T1", "name": "Mill", "x": 0, "y": 0, "demand": 1, "current": "C2", "demands": {"ports": 1}},
                       {"id": "T2", "name": "%s", "x": 5, "y": 0, "demand": 1},
                       {"id": "T3", "name": "School", "x": 7, "y": 0, "demand": 1}],
         "concentrators": [{"id": "C1", "name": "West", "x": 3, "y": 0, "capacity": 2, "zone": "west"},
                           {"id": "C2", "name": "East", "x": 10, "y": 0,
                            "sizes": [{"name": "S", "capacity": 3, "capacities": {"ports": 4}}]}]}""".formatted(MARKUP);

    private static ServerProcess server;
    private static Chromium chromium;
    private static Planner api;

    private Tab tab;
    private Page page;

    @BeforeAll
    static void start() {
        server = Hubplan.packaged().launch();
        chromium = new Chromium();
        api = Planner.at(server.awaitReady());
    }

    @AfterAll
    static void stop() {
        try (ServerProcess stopped = server) {
            chromium.close();
            Assertions.assertThat(stopped.log()).doesNotContain("ERROR");
        }
    }

    @BeforeEach
    void open() {
        tab = chromium.open(server.url());
        page = tab.page();
    }

    @AfterEach
    void close() {
        tab.close();
    }

    @Test
    void editsInTheTableAndOnTheMapAreOneRevision() {
        String id = api.store(NETWORK);
        page.navigate("/networks/" + id);
        tab.link("Edit").click();
        tab.awaitMap();
        tab.field("Demand of T1").fill("many");
        tab.button("Remove: T3").click();
        clickMap(0.5, 0.5);
        assertThat(tab.find("#rows [aria-current=true] th")).hasText("T2");
        tab.field("Move the chosen site").check();
        clickMap(0.5, 0.3);
        tab.shows("3 rows changed");
        tab.field("Add a terminal").check();
        clickMap(0.7, 0.7);
        tab.field("Demand of T4").fill("0.5");
        tab.button("Concentrators").click();
        tab.field("Capacity of size 1 of C2").fill("5");
        tab.field("Unit of demand").fill("Mbit/s");
        save();
        tab.shows("Terminal T1, Demand: must be a number");
        tab.wasRefusedWith(400);

        api.post("/networks/" + id + "/changes", """
        {"baseRevision": 1, "terminals": {"put": [{"id": "T1", "name": "Old mill", "x": 0, "y": 0, "demand": 1,
                                                   "current": "C2", "demands": {"ports": 1}}]}}""").then().statusCode(201);
        tab.button("Terminals").click();
        tab.field("Demand of T1").fill("1.5");
        save();
        tab.shows("Somebody saved revision 2");
        tab.wasRefusedWith(409);
        assertThat(tab.field("Name of T1")).hasValue("Old mill");
        save();
        page.waitForURL("**/revisions");

        JsonPath saved = api.get("/networks/" + id + "/revisions/3/content");
        Assertions.assertThat(saved.getList("terminals.id")).containsExactly("T1", "T2", "T4");
        Assertions.assertThat(saved.getString("terminals[0]"))
                .contains("Old mill", "demand:1.5", "ports:1", "current:C2");
        Assertions.assertThat(saved.getString("units.demand")).isEqualTo("Mbit/s");
        Assertions.assertThat(saved.getDouble("terminals[1].y")).isPositive();
        Assertions.assertThat(saved.getDouble("terminals[2].y")).isNegative();
        Assertions.assertThat(saved.getString("concentrators[1].sizes")).contains("capacity:5", "ports:4");
    }

    @Test
    void aPlanMovedByHandIsAdoptedAndBecomesToday() {
        String id = api.store(NETWORK);
        String run = solved(id);
        page.navigate("/runs/" + run + "/alternatives?terminal=School");
        tab.link("Move by hand").click();
        tab.link("Move here: West").click();
        tab.shows("This plan breaks 1 limit");
        tab.shows("West carries 3");
        tab.awaitMap();
        tab.field("Id or name of a terminal").fill("T2");
        tab.button("Find").click();
        assertThat(tab.find("#options h2")).containsText(MARKUP);
        tab.link("Move here: East").click();
        tab.shows("+4 on rank 1");
        tab.button("Keep this plan").click();
        tab.shows("made it by hand from rank 1");
        tab.link("Adopt rank 1").click();
        tab.find("textarea[name=rationale]").fill("The school asked for it.");
        tab.find("form button.primary").click();
        tab.shows("Edited by hand from");

        page.navigate("/runs/new?networkId=" + id);
        tab.field("Take the adopted plan as today’s homing").check();
        tab.button("Submit the run").click();
        page.waitForURL("**/alternatives");
        String next = page.url().replaceFirst(".*/runs/([0-9a-f-]{36}).*", "$1");
        Assertions.assertThat(api.awaitSuccess(next).getInt("moves")).isEqualTo(2);

        page.navigate("/networks/" + id);
        tab.button("Make the adopted plan today’s homing").click();
        page.waitForURL("**/revisions");
        Assertions.assertThat(
                        api.get("/networks/" + id + "/revisions/2/content").getList("terminals.current"))
                .containsExactly("C1", "C2", "C1");
        page.navigate("/runs/" + run + "/alternatives");
        tab.link("solve revision 2").click();
        tab.shows("Revision 2: 3 terminals");
    }

    @Test
    void aConcentratorIsFoundByNameAndOpened() {
        page.navigate("/runs/" + solved(api.store(NETWORK)) + "/alternatives/1/concentrators");
        tab.field("Id or name of a concentrator").fill("eas");
        tab.button("Search").click();
        tab.shows("1 concentrator,");
        tab.link("East").click();
        tab.awaitMap();
        tab.shows("0 of 4, headroom 4");
        assertThat(tab.find(".stats")).containsText("Headroom2");
        assertThat(tab.find("tbody th a")).hasText("School");
    }

    @Test
    void aCrowdIsGatheredUntilOneZoomsIn() {
        page.navigate("/networks/" + api.store(Planner.generated(10_000)));
        tab.awaitMap();
        assertThat(tab.find("#map canvas")).not().hasAttribute("data-groups", "0");
        for (int zoom = 0; zoom < 3; zoom++) {
            page.evaluate("""
        () => new Promise((drawn) => {
          new PerformanceObserver(() => drawn()).observe({type: 'measure'});
          document.querySelector('.leaflet-control-zoom-in').click();
        })""");
        }
        assertThat(tab.find("#map canvas")).hasAttribute("data-groups", "0");
    }

    @Test
    void aGeographicNetworkLiesOnTheBundledAtlas() {
        page.navigate("/networks/" + api.store("""
        {"terminals": [{"lat": 51.5, "lon": -0.1, "demand": 1}], "concentrators": [{"lat": 48.9, "lon": 2.3, "capacity": 1}]}"""));
        assertThat(tab.find("#map canvas")).hasAttribute("data-atlas", "true");
    }

    private String solved(String network) {
        String run = api.submit(network, "\"solver\": {\"threads\": 1}");
        api.awaitSuccess(run);
        return run;
    }

    private void save() {
        tab.button("Save as a new revision").click();
    }

    private void clickMap(double across, double down) {
        BoundingBox map = tab.find("#map").boundingBox();
        page.mouse().click(map.x + across * map.width, map.y + down * map.height);
    }

    @Test
    void importingAMendedFileKeepsTheCorrectionsAndStoresWhatWasShown(@TempDir Path folder) throws IOException {
        Path towns = Files.writeString(folder.resolve("towns.csv"), "id,x,y,lines\nA,0,0,many\n");
        page.navigate("/networks/import");
        tab.find("input[name=terminals]").setInputFiles(towns);
        tab.upload("concentrators", "hubs.csv", "id,x,y,capacity\nH,0,5,9\n");
        tab.find("#column-terminals-demand").selectOption("terminals.demand=lines");
        tab.shows("Must be a number");

        Files.writeString(towns, "");
        tab.find("input[name=terminals]").setInputFiles(towns);
        tab.shows("The demand of the terminals is in the column lines");
        Files.writeString(towns, "id,x,y,lines\nA,0,0,4\n");
        tab.find("input[name=terminals]").setInputFiles(towns);
        tab.shows("is ready to store");
        Files.writeString(towns, "id,x,y,lines\nA,0,0,7\n");
        tab.button("Store the network").click();
        tab.shows("Terminals need 4 in all");
    }

    @Test
    void importingPlacesFilesByTheirContentAndAnswersDoubtsWithButtons() {
        page.navigate("/networks/import");
        tab.find("input[name=file]").setInputFiles(new FilePayload[] {
            csv("customers.csv", "id,x,y,capacity,fixed cost (EUR)\nH,19.0412,69.6821,9,5000\nG,19.1,69.7,9,\n"),
            csv("hubs.csv", "id,x,y,demand\nA,18.9553,69.6492,4\nB,19.2117,69.7031,3\n")
        });
        assertThat(tab.find("output[for=terminals]")).hasText("hubs.csv");
        tab.button("Swap terminals and concentrators").click();
        tab.shows("Has no column for the demand");
        tab.button("Swap terminals and concentrators").click();
        tab.button("An empty opening cost is 0.").click();
        tab.shows("look like degrees");
        tab.button("They are longitude and latitude.").click();
        tab.shows("is ready to store");
        assertThat(tab.field("Distances")).hasValue("geodesic");
        assertThat(tab.find("input[name=assume][value=free]")).isChecked();
        tab.button("Store the network").click();
        tab.link("Solve").click();
        tab.button("Submit the run").click();
        tab.shows("What does one km of a link cost?");
        tab.wasRefusedWith(400);
    }

    @Test
    void importingOneTableOnTheMainDropZoneRevisesThatTable() {
        page.navigate("/networks/import?networkId=" + api.store(NETWORK));
        tab.upload("file", "march.csv", "id,x,y,demand\nT1,0,0,1\nT9,1,1,2\n");
        tab.shows("is ready to store");
        assertThat(tab.find("output[for=terminals]")).hasText("march.csv");
        tab.button("Store the revision").click();
        tab.shows("T9");
    }

    private static FilePayload csv(String name, String content) {
        return new FilePayload(name, "text/csv", content.getBytes(StandardCharsets.UTF_8));
    }
}
