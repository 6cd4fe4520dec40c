package org.hubplan.networks;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItems;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.hubplan.audit.Sha256;
import org.junit.jupiter.api.Test;

@QuarkusTest
class NetworkResourceTest {
    private static final String SITES = """
            "terminals": [{"id": "007", "x": 1, "y": 2, "demand": 0.1}, {"id": "7", "x": 3, "y": 4, "demand": 0.2}],
            "concentrators": [{"id": "C1", "x": 2, "y": 2, "capacity": 12}]""";

    @Test
    void storesANetworkAndReadsItBackUnderItsHash() {
        Response created = api().body(named("Zürich <b>")).post("/networks");

        created.then()
                .statusCode(201)
                .body("revision", equalTo(1))
                .body("terminalCount", equalTo(2))
                .body("totalDemand", equalTo(0.3f));
        given().get(created.header("Location")).then().body("name", equalTo("Zürich <b>"));
        String content = api().get("/networks/{id}/revisions/1/content", created.<String>path("id"))
                .asString();
        assertThat(Sha256.of(content)).isEqualTo(created.path("contentHash"));
        assertThat(JsonPath.from(content).getList("terminals.id")).containsExactly("007", "7");
    }

    @Test
    void aRevisionKeepsTheNameAndLeavesTheFirstAsItWas() {
        String id = create("north");
        String first = api().get("/networks/{id}/revisions/1/content", id).asString();

        api().body("{" + SITES.replace("12", "20") + "}")
                .post("/networks/{id}/revisions", id)
                .then()
                .statusCode(201)
                .header("Location", "/api/v1/networks/" + id + "/revisions/2")
                .body("name", equalTo("north"));

        assertThat(api().get("/networks/{id}/revisions/1/content", id).asString())
                .isEqualTo(first);
        api().get("/networks/{id}/difference", id)
                .then()
                .body("terminals.items", empty())
                .body("concentrators.items[0].change", equalTo("changed"))
                .body("concentrators.items[0].fields.field", contains("capacity"));
        api().get("/networks/{id}/revisions/3", id)
                .then()
                .statusCode(404)
                .body("detail", containsString("no revision 3"));
    }

    @Test
    void revisionsAddedAtOnceEachGetTheirOwnNumber() {
        String id = create("busy");

        IntStream.range(0, 6)
                .mapToObj(index -> CompletableFuture.runAsync(
                        () -> api().body(named("busy"))
                                .post("/networks/{id}/revisions", id)
                                .then()
                                .statusCode(201),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        Response first = api().get("/networks/{id}/revisions?limit=4", id);
        first.then().body("items.revision", contains(7, 6, 5, 4));
        api().get("/networks/{id}/revisions?cursor={next}", id, first.path("next"))
                .then()
                .body("items.revision", contains(3, 2, 1));
    }

    @Test
    void searchPagesThroughMatchingNamesNewestFirst() {
        String mark = "É%" + UUID.randomUUID();
        List<String> ids =
                IntStream.range(0, 5).mapToObj(index -> create(index + mark)).toList();
        create(mark.replace("%", "other"));

        List<String> found = new ArrayList<>();
        String cursor = "";
        while (cursor != null) {
            Response page = api().queryParam("name", mark.replace('É', 'é'))
                    .queryParam("limit", 2)
                    .queryParam("cursor", cursor)
                    .get("/networks");
            found.addAll(0, page.jsonPath().getList("items.id.reverse()"));
            cursor = page.path("next");
        }

        assertThat(found).isEqualTo(ids);
    }

    @Test
    void anArchivedNetworkIsReadableButTakesNoRevision() {
        String name = UUID.randomUUID().toString();
        String id = create(name);

        api().post("/networks/{id}/archive", id).then().body("archived", equalTo(true));

        api().get("/networks?name=" + name).then().body("items", empty());
        api().get("/networks?archived=true&name=" + name).then().body("items.id", contains(id));
        api().get("/networks/{id}/revisions/1/content", id).then().statusCode(200);
        api().body(named(name)).post("/networks/{id}/revisions", id).then().statusCode(409);
        api().post("/networks/{id}/unarchive", id).then().body("archived", equalTo(false));
        api().body(named(name)).post("/networks/{id}/revisions", id).then().statusCode(201);
    }

    @Test
    void aFaultyNetworkNamesEachFieldAndIsNotStored() {
        String name = UUID.randomUUID().toString();

        api().body(named(name).replace("\"007\"", "\"7\"").replace("12", "-1"))
                .post("/networks")
                .then()
                .statusCode(400)
                .contentType("application/problem+json")
                .body("errors.field", hasItems("terminals[1].id", "concentrators[0].capacity"));

        api().get("/networks?name=" + name).then().body("items", empty());
    }

    private static String create(String name) {
        return api().body(named(name))
                .post("/networks")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
    }

    private static String named(String name) {
        return "{\"name\": \"" + name + "\", " + SITES + "}";
    }

    private static RequestSpecification api() {
        return given().basePath("/api/v1").contentType("application/json");
    }
}
