package org.hubplan.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Media;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.hubplan.formats.imports.Layers;
import org.hubplan.runs.Planner;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.ServerProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;

/** A planner's work in a real browser, against the packaged server. */
@EnabledIf(Chromium.IS_AT_HAND)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WorkspaceIT {
    private static final String MARKUP = "<img data-injected src=x onerror=alert(1)>";

    /** T2 stands at the centre of the map, and is a little nearer to C1 than to C2. */
    private static final String TERMINALS =
            "id,name,x,y,connections,current\nT1,West,0,0,%s,C1\nT2," + MARKUP + ",50,50,2,C2\nT3,East,100,100,2,C2\n";

    private static final String CONCENTRATORS = "id,name,x,y,capacity\nC1," + MARKUP + "hub,20,50,6\nC2,Far,90,50,6\n";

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

    @Nested
    class Work extends NoWorkIsLost {
        Work() {
            super(WorkspaceIT.api, () -> WorkspaceIT.this.tab);
        }
    }

    @Nested
    class Claims extends ClaimsAreTrue {
        Claims() {
            super(WorkspaceIT.api, () -> WorkspaceIT.this.tab);
        }
    }

    @Nested
    class Designs extends DesignsAndProgrammes {
        Designs() {
            super(WorkspaceIT.api, () -> WorkspaceIT.this.tab);
        }
    }

    @Test
    @Order(0)
    void everyLinkOfAnEmptyServerLeadsToAPage() {
        EveryLink.leadsToAPlainPage(page, "/", 10);
    }

    @Test
    @Order(2)
    void everyLinkOfSmallAndUnsolvedNetworksLeadsToAPage() {
        api.store(Planner.TINY);
        String valley = api.store(InWorkspace.VALLEY);
        String run = api.submit(valley, InWorkspace.QUICK);
        api.submit(valley, Planner.FAR_OFF);
        String sweep = "\"sweeps\": [{\"rule\": \"maxMoves\", \"values\": [0, 3]}], \"rules\": {\"closed\": [\"C2\"]}";
        String study = api.post("/studies", Planner.request(valley, InWorkspace.QUICK, sweep))
                .path("id");
        api.awaitSuccess(run);
        api.awaitThat("/studies/" + study, ended -> ended.getString("state").equals("succeeded"));
        api.post("/networks/" + valley + "/changes", "{\"baseRevision\": 1, \"terminals\": {\"remove\": [\"T1\"]}}")
                .then()
                .statusCode(201);

        EveryLink.leadsToAPlainPage(page, "/", 100);
    }

    @Test
    @Order(1)
    void oneClickTakesANewcomerToAlternativesOnAMap() {
        page.navigate("/");
        tab.button("Solve the example network").click();
        page.waitForURL("**/alternatives");
        tab.awaitMap();
        tab.shows("Saving on today");
        assertThat(tab.find("#ranked tbody tr:has(th)")).hasCount(10);
        Assertions.assertThat(page.evaluate("""
                () => {
                  const canvas = document.querySelector('#map canvas');
                  const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                  return new Set(new Uint32Array(pixels.buffer)).size > 100;
                }"""))
                .as("the canvas holds many colours")
                .isEqualTo(true);

        tab.find("#plot a:not([aria-current])").last().click();
        page.waitForURL("**/alternatives?rank=*");
        assertThat(tab.find("#plot a[aria-current]")).not().hasId("dot-1");
        tab.awaitMap();

        page.setViewportSize(768, 1024);
        Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth"))
                .isEqualTo(768);
    }

    @Test
    void fromUploadToAuditWithMarkupInEveryName() throws IOException {
        uploadAndMend();
        solve();
        compare();
        pinFromTheMap();
        decide();
        audit();
    }

    private void uploadAndMend() {
        page.navigate("/networks/import");
        tab.field("Name").first().fill(MARKUP);
        tab.upload("terminals", "sites.csv", TERMINALS.formatted("many"));
        tab.shows("Now add the concentrators");
        tab.upload("concentrators", "hubs.csv", CONCENTRATORS);
        tab.shows("choose its column below");
        tab.find("#column-terminals-demand").selectOption("terminals.demand=connections");
        assertThat(tab.find("#understood tr:has-text('sites.csv')"))
                .containsText(Pattern.compile("2\\s*connections.*many"));

        tab.upload("terminals", "sites.csv", TERMINALS.formatted("2"));
        tab.shows("is ready to store");
        tab.button("Store the network").click();
        tab.shows("Terminals need 6 in all, and concentrators offer 12.");
        assertThat(tab.find("h1")).hasText(MARKUP);
        tab.awaitMap();
    }

    private void solve() {
        tab.link("Solve").click();
        tab.field("Name").fill(MARKUP + "run");
        tab.field("Capacity kept free (%)").fill("lots");
        tab.button("Submit the run").click();
        tab.shows("Must be a number");
        tab.wasRefusedWith(400);
        assertThat(tab.field("Name")).hasValue(MARKUP + "run");
        assertThat(tab.field("Capacity kept free (%)")).hasValue("lots");

        tab.field("Capacity kept free (%)").fill("");
        tab.button("Submit the run").click();
        page.waitForURL("**/alternatives");
        tab.shows("Proved optimal");
    }

    private void compare() {
        tab.awaitMap();
        tab.link("Rank 2").press("Enter");
        tab.shows("1 terminal differs from rank 1");
        assertThat(tab.link("Rank 2")).isFocused();
        tab.awaitMap();
        tab.field("Compare with").selectOption("today");
        tab.shows("No terminal differs from today");
        page.reload();
        tab.shows("No terminal differs from today");
        page.goBack();
        tab.shows("1 terminal differs from rank 1");

        tab.link("Cost").click();
        assertThat(tab.find("th[aria-sort=ascending]")).hasText("Cost");
        tab.link("Cost").click();
        assertThat(tab.find("#ranked tbody th").first()).hasText("8");
        tab.link("Filter").click();
        tab.field("Moves up to").fill("0");
        tab.button("Apply the filter").click();
        assertThat(tab.find("#ranked tbody th")).hasText(new String[] {"2"});
    }

    private void pinFromTheMap() throws IOException {
        tab.awaitMap();
        tab.pointAtMapCentre();
        assertThat(tab.find(".map-tip")).containsText(MARKUP + " (T2)");
        assertThat(tab.find(".map-tip")).containsText("Rank 1: on " + MARKUP + "hub (C1)");
        page.mouse().down();
        page.mouse().up();
        tab.shows("A free choice");
        tab.button("Pin to Far and solve again").click();
        tab.shows("Pinned: " + MARKUP + " to Far");
        page.waitForURL("**/alternatives");

        tab.find("summary:text('Export')").click();
        Download plan = page.waitForDownload(() -> tab.link("Assignments (CSV)").click());
        Assertions.assertThat(Files.readString(plan.path())).containsPattern("T2,.*C2");
    }

    private void decide() {
        tab.link("Adopt rank 1").click();
        tab.field("Why this plan?").fill(MARKUP + "\nT2 stays put.");
        tab.button("Adopt this plan").click();
        assertThat(tab.find("blockquote")).hasText(MARKUP + " T2 stays put.");
        tab.shows("In force");

        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(tab.find("blockquote")).isVisible();
        assertThat(tab.find("header.top")).isHidden();
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
    }

    private void audit() {
        tab.link("Timeline").click();
        tab.shows("Decision 1 adopts rank 1");
        tab.link("Terminals").click();
        tab.link("T2").click();
        tab.shows("Pinned");
        for (String list : List.of("Networks", "Runs", "Decisions", "Audit")) {
            tab.link(list).click();
            assertThat(tab.find("h1")).hasText(list);
            tab.shows(MARKUP);
        }
        tab.link("State of the chain").click();
        tab.shows("The record is intact");
    }

    @Test
    void aRunningSearchIsChartedAndCanBeStopped() {
        String run = api.submit(api.store(Planner.generated(100)), Planner.busyFor(600));
        page.navigate("/runs/" + run);
        tab.shows("Searching");
        assertThat(tab.find("#chart .u-series:has-text('Best cost') .u-value")).hasText(Pattern.compile("\\d"));
        assertThat(tab.find("#progress dd").first()).hasText(Pattern.compile("\\d"));
        tab.button("Cancel this run").click();
        tab.shows("What it had found is kept");
        tab.link("Alternatives").click();
        tab.awaitMap();
    }

    @Test
    void tonightIsTenInTheBrowsersZone() {
        page.navigate("/runs/new?networkId=" + api.store(Planner.TINY));
        tab.find("label:has-text('Tonight at 22:00')").click();
        tab.button("Submit the run").click();
        page.waitForURL(Pattern.compile("/runs/[0-9a-f-]{36}"));
        String run = page.url().replaceFirst(".*/runs/([0-9a-f-]{36}).*", "$1");
        Assertions.assertThat(api.run(run).getString("notBefore")).endsWith("T16:30:00Z");
    }

    @Test
    void aStudyLeadsToTheDiagnosisOfARunWithoutAPlan() {
        page.navigate("/studies/new?networkId=" + api.store(Planner.TINY));
        tab.field("Growth steps (%)").fill("0, 400");
        tab.button("Submit the study").click();
        tab.shows("2 of 2");
        assertThat(tab.find("#study tbody .badge")).hasText(new String[] {"Proved optimal", "No plan exists"});
        tab.link("400% growth").click();
        tab.shows("What would help");
        tab.awaitMap();
    }

    @Test
    void aGreenFieldIsPreparedAlongRoutesAndDrawnOnTheGlobe() {
        page.navigate("/networks/import");
        tab.upload("terminals", "homes.csv", "id,x,y,demand,current\nA,500000,5400000,12,B\nB,501000,5401000,1,B\n");
        tab.find("#prepare summary").click();
        tab.upload(
                "routes",
                "ducts.geojson",
                Layers.collection(
                        "EPSG:25832",
                        Layers.line("'rate': 2", "[[500000, 5400000], [501000, 5400000], [501000, 5401000]]")));
        tab.field("Candidate sites").selectOption("terminals");
        tab.shows("Give a number, or unlimited, with “Capacity for all”");
        tab.field("Capacity for all").fill("unlimited");
        tab.field("Split demands above").fill("6");
        tab.field("Cable, per length").fill("rate");
        page.keyboard().press("Tab");
        tab.shows("is ready to store");
        tab.button("Store the network").click();
        tab.shows("concentrators offer unlimited");
        tab.shows("8,000");
        tab.awaitMap();
        assertThat(tab.find(".leaflet-control-scale")).isVisible();
        Assertions.assertThat(page.evaluate("""
                () => {
                  const canvas = document.querySelector('#map canvas');
                  const colouredAt = (x, y, width, height) => {
                    const box = [x * canvas.width, y * canvas.height, width * canvas.width, height * canvas.height];
                    const { data } = canvas.getContext('2d').getImageData(...box);
                    return data.some((red, at) => at % 4 === 0 && data[at + 3] > 100
                      && Math.max(...data.subarray(at, at + 3)) - Math.min(...data.subarray(at, at + 3)) > 40);
                  };
                  return [colouredAt(0.48, 0.48, 0.04, 0.04), colouredAt(0.48, 0.6, 0.04, 0.4)].join();
                }"""))
                .as("the link leaves the middle free, and runs round by the south")
                .isEqualTo("false,true");
    }

    @Test
    void eachRefusalOfAnImportNamesTheControlThatGetsPastIt() {
        page.navigate("/networks/import");
        tab.upload("terminals", "towns.csv", "id,x,y,demand,demand.ports\nA,0,0,4,1\nB,,,3,1\nC,5,5,2,1\n");
        tab.upload("concentrators", "hubs.csv", "id,x,y,capacity,Miete\nH,0,5,,100\n");
        tab.shows("tick “No position”");
        tab.shows("Fill such cells with “Capacity for all”");
        tab.find("input[name=skip][value=no-position]").check();
        tab.shows("This row was left out, as asked");
        tab.upload("sizes", "sizes.csv", "name,capacity,cost,capacity.ports\nsmall,5,1,4\nlarge,9,2,8\n");
        tab.shows("is ready to store");
        tab.find("#column-concentrators-openingCost").selectOption("concentrators.openingCost=Miete");
        tab.shows("when you submit a run");
        tab.field("Unit of demand").fill("lines");
        tab.field("Unit of demand").blur();
        tab.button("Store the network").click();
        tab.shows("Terminals need 6 lines in all");
    }

    @Test
    void aNetworkWithoutCoordinatesGetsLoadBarsAndTables() {
        page.navigate("/networks/import");
        tab.upload("file", "gap.txt", "2 3\n1 2 3\n4 4 4\n1 1 1\n1 1 1\n2 2\n");
        tab.shows("is ready to store");
        tab.button("Store the network").click();
        tab.link("Solve").click();
        tab.button("Submit the run").click();
        tab.shows("Rank 1 costs 7");
        assertThat(tab.find("#map")).hasCount(0);
        assertThat(tab.find("svg.bar")).hasCount(2);
        tab.field("Id or name of a terminal").fill("t3");
        page.keyboard().press("Enter");
        tab.button("Forbid C2 and solve again").click();
        tab.shows("Rank 1 costs 8");
    }
}
