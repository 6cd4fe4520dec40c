package org.hubplan.runs;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.testing.ServerProcess;

/** Drives runs through the API of one server, as a planner's script would. */
public record Planner(Supplier<RequestSpecification> requests) {
    public static final String GREEDY = "\"solver\": {\"algorithm\": \"greedy\", \"threads\": 1}";
    public static final String FAR_OFF = "\"notBefore\": \"2999-01-01T00:00:00+01:00\"";
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Three terminals that would all take C1, which has room for two. The best plan costs 8, with T3 on C2. */
    public static final String TINY = """
            {"name": "tiny",
             "terminals": [{"id": "T1", "x": 1, "y": 0, "demand": 1}, {"id": "T2", "x": 2, "y": 0, "demand": 1},
                           {"id": "T3", "x": 4, "y": 0, "demand": 1}],
             "concentrators": [{"id": "C1", "x": 0, "y": 0, "capacity": 2}, {"id": "C2", "x": 9, "y": 0, "capacity": 3}]}""";

    /** For the application of a {@code @QuarkusTest}. */
    public static Planner inProcess() {
        return new Planner(() -> given().basePath("/api/v1").contentType("application/json"));
    }

    public static Planner at(ServerProcess server) {
        return new Planner(server::api);
    }

    /** Settings that keep a worker busy for the whole time, since the GA proves nothing. */
    public static String busyFor(double seconds) {
        return "\"solver\": {\"algorithm\": \"ga\", \"threads\": 1, \"timeLimitSeconds\": " + seconds + "}";
    }

    public static String request(String networkId, String... fields) {
        return Stream.concat(Stream.of("\"networkId\": \"" + networkId + "\""), Stream.of(fields))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    public static String generated(int terminals) {
        return generated(terminals, 24);
    }

    public static String generated(int terminals, double capacity) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try {
            NetworkJson.write(NetworkGenerator.generate(terminals, capacity, 20, 1), json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return json.toString(StandardCharsets.UTF_8);
    }

    public RequestSpecification api() {
        return requests.get();
    }

    public Response post(String path, String body) {
        return api().body(body).post(path);
    }

    public JsonPath get(String path) {
        return api().get(path).then().statusCode(200).extract().jsonPath();
    }

    public String store(String network) {
        return post("/networks", network).then().statusCode(201).extract().path("id");
    }

    public String submit(String networkId, String... fields) {
        return post("/runs", request(networkId, fields))
                .then()
                .statusCode(202)
                .extract()
                .path("id");
    }

    public JsonPath run(String id) {
        return get("/runs/" + id);
    }

    public JsonPath awaitThat(String path, Predicate<JsonPath> condition) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread()
                .until(() -> get(path), condition);
    }

    public JsonPath awaitEnd(String id) {
        return awaitThat("/runs/" + id, run -> run.get("finishedAt") != null);
    }

    public JsonPath awaitSuccess(String id) {
        JsonPath run = awaitEnd(id);
        assertThat(run.getString("state")).as(run::prettify).isEqualTo("succeeded");
        return run;
    }

    /** Waits until the run is solving and has a checkpoint with a plan. */
    public JsonPath awaitPlan(String id) {
        return awaitThat("/runs/" + id, run -> run.getString("state").equals("running") && run.get("cost") != null);
    }

    public List<String> endings(String id) {
        return get("/runs/" + id + "/attempts").getList("items.ending");
    }
}
