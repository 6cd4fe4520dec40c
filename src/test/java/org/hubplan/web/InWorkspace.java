package org.hubplan.web;

import static org.hamcrest.Matchers.both;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.lessThan;

import com.microsoft.playwright.Page;
import java.util.function.Supplier;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.BeforeEach;

/** Browser tests of one topic. They are nested in {@link WorkspaceIT}, whose server and browser they share. */
abstract class InWorkspace {
    /** Mill is on East today, and nearer to West. The cheapest plan has Mill and Farm on West, and costs 3 + 2 + 3. */
    static final String VALLEY = """
            {"name": "valley", "units": {"cost": "km"},
             "terminals": [{"id": "T1", "name": "Mill", "x": 0, "y": 0, "demand": 1, "current": "C2"},
                           {"id": "T2", "name": "Farm", "x": 5, "y": 0, "demand": 1, "current": "C2"},
                           {"id": "T3", "name": "School", "x": 7, "y": 0, "demand": 1, "current": "C2"}],
             "concentrators": [{"id": "C1", "name": "West", "x": 3, "y": 0, "capacity": 2},
                               {"id": "C2", "name": "East", "x": 10, "y": 0, "capacity": 3},
                               {"id": "C3", "name": "Hill", "x": 6, "y": 40.123456, "capacity": 1}]}""";

    static final String QUICK = "\"solver\": {\"threads\": 1}";

    private final Supplier<Tab> tabs;
    final Planner api;
    Tab tab;
    Page page;

    InWorkspace(Planner api, Supplier<Tab> tabs) {
        this.api = api;
        this.tabs = tabs;
    }

    @BeforeEach
    void takeTheTab() {
        tab = tabs.get();
        page = tab.page();
    }

    String solved(String network, String... fields) {
        String run = api.submit(network, fields);
        api.awaitSuccess(run);
        return run;
    }

    String made(String path, String body) {
        return api.post(path, body)
                .then()
                .statusCode(both(greaterThan(200)).and(lessThan(300)))
                .extract()
                .path("id");
    }

    void change(String network, int base, String changes) {
        api.post("/networks/" + network + "/changes", "{\"baseRevision\": %d, %s}".formatted(base, changes))
                .then()
                .statusCode(201);
    }

    void adoptWhatIsShown() {
        tab.find("a[href^='/decisions/new']").click();
        tab.field("Why this plan?").fill("It suits us.");
        tab.button("Adopt this plan").click();
        tab.shows("Signatures");
    }
}
