package org.hubplan.networks;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

@QuarkusTest
class NetworkChangesTest {
    private static final String FULL = """
        {"name": "full", "crs": "EPSG:25832",
         "terminals": [{"id": "T1", "name": "One", "x": 500000, "y": 5500000, "demand": 1, "current": "C2",
                        "demands": {"ports": 2}, "partOf": "T"},
                       {"id": "T2", "name": "Two", "x": 500010, "y": 5500000, "demand": 1},
                       {"id": "T3", "x": 500020, "y": 5500000, "demand": 1}],
         "concentrators": [{"id": "C2", "x": 500000, "y": 5500020, "capacity": 9, "openingCost": 3},
                           {"id": "C1", "x": 500000, "y": 5500010, "zone": "north", "maxTerminals": 5, "minLoad": 1,
                            "sizes": [{"name": "S", "capacity": 4, "openingCost": 2, "capacities": {"ports": 8}}]}],
         "links": [{"terminal": "T1", "concentrator": "C1", "cost": 1, "demand": 2, "demands": {"ports": 3}},
                   {"terminal": "T1", "concentrator": "C2", "cost": 2}, {"terminal": "T2", "concentrator": "C1", "cost": 3},
                   {"terminal": "T3", "concentrator": "C1", "cost": 4}],
         "routes": [{"points": [[500000, 5500000], [500000, 5500020]], "costPerLength": 2}]}""";

    private final Planner api = Planner.inProcess();

    @Test
    void whatIsNotChangedStaysAsItIs() throws IOException {
        String id = api.store(FULL);
        change(id, """
        {"baseRevision": 1, "terminals": {"put": [{"id": "T4", "x": 500020, "y": 5500000, "demand": 1}], "remove": ["T3"]},
         "links": {"put": [{"terminal": "T4", "concentrator": "C1", "cost": 4},
                           {"terminal": "T2", "concentrator": "C1", "cost": 7}]}}""").then().statusCode(201).header("Location", "/api/v1/networks/" + id + "/revisions/2");
        String expected = FULL.replace("T3", "T4").replace("\"cost\": 3", "\"cost\": 7");
        assertThat(content(id, 2)).isEqualTo(NetworkJson.read(new StringReader(expected), ""));
    }

    @Test
    void whatIsLostUnaskedIsSaid() throws IOException {
        String id = api.store(FULL);
        JsonPath answer = change(id, """
        {"baseRevision": 1, "terminals": {"put": [{"id": "T2", "x": 500011, "y": 5500000, "demand": 1}]},
         "concentrators": {"remove": ["C2"]}, "links": {"remove": [{"terminal": "T3", "concentrator": "C1"}]}}""").jsonPath();
        assertThat(answer.getList("warnings.message", String.class))
                .contains(
                        "these terminals no longer have a name: \"T2\"",
                        "these terminals have moved, but a listed link keeps its cost until that is changed too: \"T2\"",
                        "these terminals were on a removed concentrator, and now have none today: \"T1\"",
                        "these terminals have no link, and only listed links can be used: \"T3\"");
        assertThat(content(id, 2).linkCost(1, 0)).isEqualTo(3);
        assertThat(answer.getInt("linkCount")).isEqualTo(2);
    }

    @Test
    void ofManyChangesToOneRevisionOnlyOneIsStored() {
        String id = api.store(Planner.TINY);
        List<CompletableFuture<Integer>> answers = Stream.of("T1", "T2", "T3")
                .map(terminal -> CompletableFuture.supplyAsync(() -> change(
                                id, "{\"baseRevision\": 1, \"terminals\": {\"remove\": [\"%s\"]}}".formatted(terminal))
                        .statusCode()))
                .toList();
        assertThat(answers.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(201, 409, 409);
        assertThat(api.get("/networks/" + id).getInt("terminalCount")).isEqualTo(2);
    }

    @Test
    void aFaultIsNamedByItsPlaceInTheChangesAndNothingIsStored() {
        String id = api.store(Planner.TINY);
        Map.of(
                        "'terminals': {'put': [{'id': 'T3', 'x': 1, 'y': 1, 'demand': -1}]}", "terminals.put[0].demand",
                        "'terminals': {'put': [{'x': 1, 'y': 1, 'demand': 1}]}", "terminals.put[0].id",
                        "'terminals': {'put': [{'id': 'T1', 'x': 1, 'y': 1, 'demand': 1}], 'remove': ['T1']}",
                                "terminals.put[0].id",
                        "'terminals': {'remove': ['T1', 'T9']}", "terminals.remove[1]",
                        "'terminals': {'delete': ['T1']}", "terminals.delete",
                        "'concentrators': {'remove': ['C1', 'C2']}", "concentrators",
                        "'links': {'put': [{'terminal': 'T1', 'concentrator': 'C1', 'cost': 1}]}", "links")
                .forEach((edits, field) -> assertThat(
                                change(id, ("{'baseRevision': 1, " + edits + "}").replace('\'', '"'))
                                        .then()
                                        .statusCode(400)
                                        .extract()
                                        .jsonPath()
                                        .getList("errors.field", String.class))
                        .containsExactly(field));
        change(id, "{\"baseRevision\": 1}").then().statusCode(400);
        change(id, "{\"terminals\": {\"remove\": [\"T1\"]}}").then().statusCode(400);
        assertThat(api.get("/networks/" + id).getInt("revision")).isEqualTo(1);
    }

    @Test
    void aPlaceOnTheMapBecomesProjectedCoordinates() {
        String id = api.store(FULL);
        Position degrees = CoordinateSystem.of("EPSG:25832").toDegrees(531_234, 5_487_654);
        JsonPath place = RestAssured.given()
                .basePath("")
                .get("/networks/%s/revisions/1/position?x=%s&y=%s".formatted(id, degrees.x(), degrees.y()))
                .jsonPath();
        assertThat(List.of(place.getDouble("x"), place.getDouble("y"))).containsExactly(531_234.0, 5_487_654.0);
    }

    @Test
    void eachTableUploadedAloneKeepsTheOthers() throws IOException {
        String id = api.store(FULL);
        int revision = 1;
        for (String table : List.of("terminals", "concentrators", "links", "sizes")) {
            byte[] file = api.api()
                    .get("/networks/" + id + "/revisions/1/export?format=csv&table=" + table)
                    .asByteArray();
            upload(id, table, new String(file, StandardCharsets.UTF_8));
            assertThat(content(id, ++revision)).as(table).isEqualTo(content(id, 1));
        }
        JsonPath answer = upload(id, "terminals", "id,x,y,demand\nT3,500020,5500000,2\nT2,500010,5500000,3\n");
        Network revised = content(id, ++revision);
        assertThat(revised.concentrators()).isEqualTo(content(id, 1).concentrators());
        assertThat(List.of(revised.linkCost(0, 1), revised.linkCost(1, 1))).containsExactly(4.0, 3.0);
        assertThat(answer.getList("warnings.message", String.class))
                .contains(
                        "kept from the last revision: concentrators, links, sizes, routes",
                        "these terminals no longer have a name: \"T2\"");
    }

    private JsonPath upload(String id, String table, String csv) {
        Response answer = RestAssured.given()
                .basePath("/api/v1")
                .multiPart(table, table + ".csv", csv.getBytes(StandardCharsets.UTF_8))
                .multiPart("networkId", id)
                .post("/networks/import");
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(201);
        return answer.jsonPath();
    }

    private Response change(String id, String body) {
        return api.post("/networks/" + id + "/changes", body);
    }

    private Network content(String id, int revision) throws IOException {
        return NetworkJson.read(api.api()
                .get("/networks/" + id + "/revisions/" + revision + "/content")
                .asInputStream());
    }
}
