package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hubplan.web.Forms.page;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportOutcome;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.imports.Importer;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Units;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages speak of figures with their units, and of sites by their names. */
@QuarkusTest
class UnitsAndNamesTest {
    /** The best plan has Mill on West and School on East, and costs 3 + 4. */
    private static final String VALLEY = """
            {"name": "valley", "units": {"cost": "km", "demand": "<lines>"},
             "terminals": [{"id": "T1", "name": "Mill", "lat": 0, "lon": 0, "demand": 2},
                           {"id": "T2", "name": "School", "lat": 0, "lon": 1, "demand": 2}],
             "concentrators": [{"id": "C1", "name": "West", "lat": 1, "lon": 0, "capacity": 3},
                               {"id": "C2", "name": "East", "lat": 1, "lon": 1, "capacity": 3}],
             "links": [{"terminal": "T1", "concentrator": "C1", "cost": 3}, {"terminal": "T2", "concentrator": "C2", "cost": 4}]}""";

    private final Planner api = Planner.inProcess();

    @Test
    void aRunKeepsTheUnitsOfItsRevision() {
        String network = api.store(VALLEY);
        String run = solved(network, "{}");
        change(network, 1, "\"units\": {\"cost\": \"EUR\"}");
        change(network, 2, "\"terminals\": {\"remove\": [\"T2\"]}");

        assertThat(text("/runs/" + run + "/alternatives")).contains("Rank 1 costs 7 km", "Load (&lt;lines&gt;)");
        assertThat(text("/runs/" + solved(network, "{}") + "/alternatives"))
                .contains("Rank 1 costs 3 EUR")
                .doesNotContain("&lt;lines");
        assertThat(text("/runs?networkId=" + network)).contains("7 km", "3 EUR");
        assertThat(text("/networks/" + network + "/revisions?from=1&to=3"))
                .contains("Cost unit", "km → <b>EUR", "Terminal School (T2)");
    }

    @Test
    void kilometresTimesAPriceAreNoKilometres() {
        String inKilometres = solved(api.store(VALLEY), "{\"linkCostFactor\": 10}");
        String inEuros = solved(api.store(VALLEY.replace("km", "EUR")), "{\"linkCostFactor\": 10}");

        assertThat(text("/runs/" + inKilometres + "/alternatives")).contains("costs 70</h2>", "link (km)");
        assertThat(text("/runs/" + inEuros + "/alternatives?terminal=T1"))
                .contains("costs 70 EUR")
                .doesNotContain("link (EUR)", "Link cost (EUR)");
    }

    @Test
    void unitsAreFoundBehindTheLongestNameInALargeRevision() {
        String network = api.store(Planner.generated(3000)
                .replaceFirst(
                        "\"name\": *\"[^\"]*\"",
                        "\"name\": \"" + "語".repeat(1000) + "\", \"units\": {\"demand\": \"ports\"}"));

        assertThat(text("/networks/" + network + "/terminals")).contains("Demand (ports)");
        api.post("/networks", VALLEY.replace("km", "k".repeat(21)))
                .then()
                .statusCode(400)
                .body(containsString("units.cost"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv", "xlsx", "geojson", "gpkg", "kml"})
    void unitsSurviveAnExport(String format) throws IOException {
        byte[] exported = api.api()
                .get("/networks/" + api.store(VALLEY) + "/revisions/1/export?format=" + format)
                .asByteArray();

        ImportOutcome read =
                Importer.read(ImportRequest.of(InputFile.of("valley." + format, exported), ImportOptions.NONE));

        assertThat(read.networkOrThrow().units()).isEqualTo(new Units("km", "<lines>", null));
        assertThat(read.report().warnings().toString()).doesNotContain("Unit");
    }

    @Test
    void anImportSetsOneUnitAndKeepsTheOther() throws IOException {
        InputFile file = InputFile.of("valley.json", VALLEY.getBytes(StandardCharsets.UTF_8));
        ImportOptions options = ImportOptions.parse(Map.of("cost-unit", List.of("EUR")));

        assertThat(Importer.read(ImportRequest.of(file, options))
                        .networkOrThrow()
                        .units())
                .isEqualTo(new Units("EUR", "<lines>", null));
    }

    @Test
    void aDiagnosisNamesSitesAndGivesGrowthInPercent() {
        String network = api.store(VALLEY);

        assertThat(text("/runs/" + solved(network, "{\"demandFactor\": 2}")))
                .contains("<dd>Mill, School", "the growth from 100% to 50%")
                .doesNotContain("demand factor");
        assertThat(text("/runs/" + solved(network, "{\"closed\": [\"C2\"]}")))
                .contains("Closed: East", "<dd>School")
                .doesNotContainPattern("\\b[TC]2\\b");
    }

    @Test
    void aFilterTakesNames() {
        String list =
                "/runs/" + solved(api.store(VALLEY), "{}") + "/alternatives?link.terminal=mill&link.concentrator=";

        assertThat(text(list + "West")).contains("id=\"ranked\"").doesNotContain("The filter was not applied");
        assertThat(text(list + "West&link.is=notOn")).contains("None of these alternatives fits");
        assertThat(text(list + "We")).contains("The filter was not applied");
    }

    @Test
    void aStudyNamesTheSitesThatItCloses() {
        String study = api.post("/studies", Planner.request(api.store(VALLEY), "\"closeEach\": true", Planner.GREEDY))
                .path("id");

        assertThat(text("/studies/" + study)).contains("West closed", "East closed", "Cost (km)");
        api.awaitThat("/studies/" + study, read -> read.getString("state").equals("succeeded"));
    }

    private String solved(String network, String rules) {
        String run = api.submit(network, "\"rules\": " + rules, "\"solver\": {\"threads\": 1}");
        api.awaitSuccess(run);
        return run;
    }

    private void change(String network, int base, String changes) {
        api.post("/networks/" + network + "/changes", "{\"baseRevision\": %d, %s}".formatted(base, changes))
                .then()
                .statusCode(201);
    }

    private static String text(String address) {
        return page(address).replace('\u00a0', ' ');
    }
}
