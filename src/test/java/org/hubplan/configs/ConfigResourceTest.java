package org.hubplan.configs;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.util.Map;
import org.hubplan.http.ConflictProblem;
import org.hubplan.model.InvalidInputException;
import org.hubplan.solver.settings.Algorithm;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ConfigResourceTest {
    @Inject
    ConfigService configs;

    @Test
    void builtInConfigsAreListedAndCannotChange() {
        api().get("/configs").then().body("items.name", hasItems("quick", "overnight", "greedy", "ga"));
        assertThat(configs.settingsForNewWork("greedy").algorithm()).isEqualTo(Algorithm.GREEDY);

        api().body("{\"solver\": {}}").put("/configs/quick").then().statusCode(409);
        api().post("/configs/quick/archive").then().statusCode(409);
    }

    @Test
    void aConfigIsCreatedOnceAndThenReplaced() {
        String body = "{\"name\": \"Süd 2\", \"solver\": {\"algorithm\": \"ga\", \"population\": 40}}";

        api().body(body)
                .post("/configs")
                .then()
                .statusCode(201)
                .header("Location", "/api/v1/configs/S%C3%BCd%202")
                .body("solver", equalTo(Map.of("algorithm", "ga", "population", 40)));
        api().body(body).post("/configs").then().statusCode(409);
        api().body("{\"solver\": {\"seed\": 7}}")
                .put("/configs/{name}", "Süd 2")
                .then()
                .statusCode(200);

        api().get("/configs/{name}", "Süd 2").then().body("solver", equalTo(Map.of("seed", 7)));
    }

    @Test
    void aConfigWithoutSettingsIsNotStored() {
        api().body("{\"name\": \"hollow\"}").post("/configs").then().statusCode(400);

        api().get("/configs/hollow").then().statusCode(404);
    }

    @Test
    void onlyAConfigInUseServesNewWork() {
        api().body("{\"name\": \"retired\", \"solver\": {\"seed\": 3}}").post("/configs");

        api().post("/configs/retired/archive").then().body("archived", equalTo(true));

        api().get("/configs").then().body("items.name", not(hasItem("retired")));
        assertThatThrownBy(() -> configs.settingsForNewWork("retired")).isInstanceOf(ConflictProblem.class);
        assertThatThrownBy(() -> configs.settingsForNewWork("nightly"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("config", "nightly", "overnight");
        api().post("/configs/retired/unarchive").then().statusCode(200);
        assertThat(configs.settingsForNewWork("retired").seed()).isEqualTo(3);
    }

    private static RequestSpecification api() {
        return given().basePath("/api/v1").contentType("application/json");
    }
}
