package org.hubplan.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.specification.RequestSpecification;
import java.util.UUID;
import java.util.function.Supplier;
import org.hubplan.formats.imports.Layers;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ExchangeTest {
    private static final String TERMINALS = "id;x;y;people;current\nA;0;3;1,5;far\nB;0;90;1;far\n";
    private static final String CONCENTRATORS = "id,x,y\nnear,0,0\nfar,0,100\n";

    private final Planner planner = Planner.inProcess();
    private final String name = UUID.randomUUID().toString();

    private RequestSpecification multipart() {
        return planner.api().contentType("multipart/form-data");
    }

    private RequestSpecification upload(String terminals) {
        return multipart()
                .multiPart("terminals", "towns.csv", terminals.getBytes(UTF_8))
                .multiPart("concentrators", "hubs.csv", CONCENTRATORS.getBytes(UTF_8))
                .multiPart("column", "terminals.demand=people")
                .multiPart("column", "terminals.id=id")
                .multiPart("capacity", "5");
    }

    private JsonPath store() {
        return upload(TERMINALS)
                .multiPart("name", name)
                .post("/networks/import")
                .then()
                .statusCode(201)
                .header("Location", containsString("/api/v1/networks/"))
                .extract()
                .jsonPath();
    }

    private void assertNothingStored() {
        planner.api().get("/networks?name=" + name).then().body("items", empty());
    }

    @Test
    void aDryRunShowsWhatWasUnderstood() {
        upload(TERMINALS)
                .multiPart("name", name)
                .multiPart("dryRun", "true")
                .post("/networks/import")
                .then()
                .statusCode(200)
                .body("understood.totalDemand", equalTo(2.5f))
                .body("tables[0].origin.separator", equalTo(";"))
                .body("tables[0].mapping.demand", equalTo("people"));
        upload(TERMINALS)
                .multiPart("name", name)
                .post("/networks/import?dry-run")
                .then()
                .statusCode(200);
        assertNothingStored();
    }

    @Test
    void aRevisionKeepsWhatCameOfPreparingItAndItsRoutes() {
        String ducts =
                Layers.collection("EPSG:25832", Layers.line("'rate': 2", "[[500000, 5400000], [500100, 5400000]]"));
        String id = multipart()
                .multiPart(
                        "terminals",
                        "towns.csv",
                        "id,x,y,demand\nA,500000,5400003,4\nB,500100,5400000,1\n".getBytes(UTF_8))
                .multiPart("routes", "ducts.geojson", ducts.getBytes(UTF_8))
                .multiPart("candidates", "terminals")
                .multiPart("capacity", "unlimited")
                .multiPart("opening-cost", "50")
                .multiPart("splitAbove", "2")
                .multiPart("route-cost", "rate")
                .post("/networks/import")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        String export = "/networks/" + id + "/revisions/1/export?format=";
        planner.api()
                .get(export + "json")
                .then()
                .body("terminals.id", contains("A/1", "A/2", "B"))
                .body("concentrators.openingCost", contains(50, 50))
                .body("links.cost", contains(6, 203, 6, 203, 203, 0))
                .body("routes.costPerLength", contains(2));
        multipart()
                .multiPart(
                        "terminals",
                        "next.csv",
                        "id,x,y,demand\nA,500000,5400003,4\nC,500050,5400000,1\n".getBytes(UTF_8))
                .multiPart("networkId", id)
                .post("/networks/import")
                .then()
                .statusCode(201)
                .body("terminalCount", equalTo(3))
                .body("linkCount", equalTo(6));
        planner.api()
                .get("/networks/" + id + "/revisions/2/provenance")
                .then()
                .body("imports.files.terminals", contains("towns.csv", "next.csv"))
                .body("imports[1].options.'split-above'", contains("2"))
                .body("imports[1].tables[0].columns.demand", equalTo("demand"));
        planner.api().get(export + "gpkg").then().statusCode(200).contentType("application/geopackage+sqlite3");
    }

    @Test
    void aDoubtIsAProblemWithItsReadingsAndARunMustPriceKilometres() {
        Supplier<RequestSpecification> files = () -> multipart()
                .multiPart("terminals", "towns.csv", "id,x,y,demand\nA,10.75,59.91,1\n".getBytes(UTF_8))
                .multiPart(
                        "concentrators",
                        "hubs.csv",
                        "id,x,y,capacity,rent (EUR)\nH,10.9,59.91,5,900\n".getBytes(UTF_8));
        files.get()
                .post("/networks/import")
                .then()
                .statusCode(400)
                .body("errors[0].readings.options.name.flatten()", contains("metric", "metric"))
                .body("errors[0].readings.options.value.flatten()", contains("geodesic", "euclidean"));
        String id = files.get()
                .multiPart("metric", "geodesic")
                .post("/networks/import")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        planner.post("/runs", Planner.request(id, Planner.FAR_OFF))
                .then()
                .statusCode(400)
                .body("errors[0].field", equalTo("rules.linkCostFactor"));
        planner.awaitSuccess(planner.submit(id, Planner.GREEDY, "\"rules\": {\"linkCostFactor\": 120}"));
    }

    @Test
    void errorsNameFileRowAndColumn() {
        upload(TERMINALS.replace("1,5", "many").replace("B", "A"))
                .multiPart("name", name)
                .post("/networks/import")
                .then()
                .statusCode(400)
                .contentType("application/problem+json")
                .body("errors.file", contains("towns.csv", "towns.csv"))
                .body("errors.row", contains(2, 3))
                .body("errors.column", contains("people", "id"));
        upload(TERMINALS)
                .multiPart("name", name)
                .multiPart("dryRn", "true")
                .post("/networks/import")
                .then()
                .statusCode(400)
                .body("errors.field", contains("dryRn"));
        assertNothingStored();
    }

    @Test
    void anExportImportsAsAnEqualRevision() {
        JsonPath first = store();
        String id = first.getString("id");
        byte[] workbook = planner.api()
                .get("/networks/" + id + "/revisions/1/export?format=xlsx")
                .then()
                .statusCode(200)
                .header("Content-Disposition", containsString(name + ".xlsx"))
                .extract()
                .asByteArray();
        multipart()
                .multiPart("file", "any-name.bin", workbook)
                .multiPart("networkId", id)
                .post("/networks/import")
                .then()
                .statusCode(201)
                .header("Location", endsWith(id + "/revisions/2"))
                .body("contentHash", equalTo(first.getString("contentHash")));
    }

    @Test
    void aPlanAndItsMovesAreExported() {
        String run = planner.submit(store().getString("id"), Planner.GREEDY);
        planner.awaitSuccess(run);
        String export = "/runs/" + run + "/alternatives/1/export";
        assertThat(planner.api().get(export).asString()).contains("A,near,3,1.5", "B,far,10,1");
        assertThat(planner.api().get(export + "?table=moves").asString().lines())
                .hasSize(2)
                .endsWith("A,far,near,1.5,97,3,,,,1,1,,");
        assertThat(planner.api()
                        .get(export + "?table=moves&fromRank=1")
                        .asString()
                        .lines())
                .hasSize(1);
        planner.api().get(export + "?format=geojson").then().statusCode(200).contentType("application/geo+json");
        planner.api().get(export + "?format=pdf").then().statusCode(400).body("errors.field", contains("format"));
        planner.api().get("/runs/" + run + "/alternatives/99/export").then().statusCode(404);
    }

    @Test
    void aRunsModelIsExported() {
        String run = planner.submit(store().getString("id"), Planner.GREEDY);
        planner.awaitSuccess(run);
        String export = "/runs/" + run + "/export";
        assertThat(planner.api().get(export).asString())
                .contains("terminal 1 is A", " home_1_1 cost 3\n")
                .endsWith("ENDATA\n");
        assertThat(planner.api().get(export + "?format=lp").asString())
                .contains("+ 3 home_1_1\n")
                .endsWith("End\n");
        planner.api().get(export + "?format=csv").then().statusCode(400).body("errors.field", contains("format"));
        planner.api()
                .get(export + "?mostUnserved=1")
                .then()
                .statusCode(400)
                .body("errors.field", contains("mostUnserved"));
        planner.api().get("/runs/" + UUID.randomUUID() + "/export").then().statusCode(404);
    }
}
