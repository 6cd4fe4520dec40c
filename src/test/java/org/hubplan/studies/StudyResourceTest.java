package org.hubplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hubplan.runs.Planner.FAR_OFF;
import static org.hubplan.runs.Planner.TINY;
import static org.hubplan.runs.Planner.request;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hubplan.runs.Planner;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StudyResourceTest {
    private final Planner planner = Planner.inProcess();

    @Test
    void scenariosAreComparedInOneTable() {
        String id = submit(request(planner.store(TINY), """
                "scenarios": [{"name": "=as is"}, {"name": "pinned", "rules": {"pinned": {"T1": "C2"}}}],
                "demandFactors": [1.5], "closeEach": true, "solver": {"threads": 1}"""));

        JsonPath study = planner.awaitThat(
                "/studies/" + id, now -> now.getString("state").equals("succeeded"));

        assertThat(study.getInt("progress.succeeded")).isEqualTo(5);
        JsonPath table = planner.get("/studies/" + id + "/comparison");
        assertThat(table.getList("items.scenario"))
                .containsExactly("=as is", "pinned", "demand x 1.5", "C1 closed", "C2 closed");
        assertThat(table.getList("items.cost")).containsExactly(8, 14, 13, 20, null);
        assertThat(table.getList("items.feasible")).containsExactly(true, true, true, true, false);
        assertThat(planner.api().get("/studies/" + id + "/export").asString())
                .hasLineCount(6)
                .contains("C1 closed,,1,succeeded,optimal,true,20,20,0,0,")
                .doesNotContain("\n=");
        assertThat(planner.api().get("/studies/" + id + "/export?format=xlsx").asByteArray())
                .startsWith('P', 'K');
    }

    @Test
    void scenariosConfigsAndSeedsAreCrossedAndCancelledAsAWhole() {
        String network = planner.store(TINY);
        String body = request(
                network, FAR_OFF, "\"demandFactors\": [1, 1.2], \"configs\": [\"greedy\", \"ga\"], \"seeds\": [7, 8]");
        Supplier<String> submit = () -> planner.api()
                .header("Idempotency-Key", network)
                .body(body)
                .post("/studies")
                .path("id");
        String id = submit.get();
        assertThat(submit.get()).isEqualTo(id);

        JsonPath table = planner.get("/studies/" + id + "/comparison");
        assertThat(table.getList("items.seed")).containsExactly(7, 8, 7, 8, 7, 8, 7, 8);
        assertThat(table.getList("items.config")).startsWith("greedy", "greedy", "ga", "ga", "greedy");
        assertThat(planner.get("/studies?networkId=" + network).getList("items.state"))
                .containsExactly("queued");

        planner.post("/studies/" + id + "/cancel", "")
                .then()
                .statusCode(200)
                .body("state", equalTo("cancelled"), "progress.cancelled", equalTo(8));
        assertThat(planner.get("/runs?state=cancelled&studyId=" + id).getList("items"))
                .hasSize(8);
    }

    @Test
    void studiesArePaged() {
        String network = planner.store(TINY);
        String older = submit(request(network, FAR_OFF));
        submit(request(network, FAR_OFF));

        String next = planner.get("/studies?limit=1&networkId=" + network).getString("next");

        assertThat(planner.get("/studies?networkId=" + network + "&cursor=" + next)
                        .getList("items.id"))
                .containsExactly(older);
    }

    @Test
    void oneBadScenarioStoresNothing() {
        String network = planner.store(TINY);
        Map.of(
                        "\"scenarios\": [{\"name\": \"a\"}, {\"name\": \"b\", \"rules\": {\"closed\": [\"C9\"]}}]",
                                "scenarios[1].rules.closed",
                        "\"scenarios\": [{\"name\": \"a\"}, {\"name\": \"a\"}]", "scenarios[1]",
                        "\"scenarios\": [{}]", "scenarios[0].name",
                        "\"configs\": [\"greedy\", \"unheard of\"]", "configs",
                        "\"demandFactors\": [1, -1]", "demandFactors",
                        "\"seeds\": [1, null]", "seeds[1]")
                .forEach((field, name) -> planner.post("/studies", request(network, field))
                        .then()
                        .statusCode(400)
                        .body("errors[0].field", equalTo(name)));
        planner.post(
                        "/studies",
                        request(
                                network,
                                "\"seeds\": "
                                        + IntStream.rangeClosed(0, 10_000)
                                                .boxed()
                                                .toList()))
                .then()
                .statusCode(400)
                .body("detail", containsString("10000 runs"));

        assertThat(planner.get("/runs?networkId=" + network).getList("items")).isEmpty();
        assertThat(planner.get("/studies?networkId=" + network).getList("items"))
                .isEmpty();
    }

    private String submit(String body) {
        return planner.post("/studies", body).then().statusCode(202).extract().path("id");
    }
}
