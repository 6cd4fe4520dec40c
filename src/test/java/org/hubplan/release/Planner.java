package org.hubplan.release;

import static org.awaitility.Awaitility.await;

import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hubplan.testing.ServerProcess;

/** The steps that a planner takes through the API of a real server. */
record Planner(Supplier<RequestSpecification> api) {
    static final String SMALL_NETWORK = """
            {"name": "small",
             "terminals": [{"id": "T1", "x": 0, "y": 0, "demand": 2}, {"id": "T2", "x": 9, "y": 0, "demand": 3}],
             "concentrators": [{"id": "C1", "x": 1, "y": 0, "capacity": 5}, {"id": "C2", "x": 7, "y": 0, "capacity": 5}]}""";

    static Planner at(ServerProcess server) {
        return new Planner(server::api);
    }

    /** Returns the id of what the request created. */
    String post(String path, Object body) {
        var response = api.get().body(body).post(path);
        if (response.statusCode() / 100 != 2) {
            throw new AssertionError("POST " + path + ": " + response.asString());
        }
        return String.valueOf(response.<Object>path("id"));
    }

    String read(String path) {
        return api.get().get(path).then().statusCode(200).extract().asString();
    }

    /** Returns the run's id once it has succeeded. */
    String solve(String networkId, Map<String, ?> solver) {
        return awaitSuccess(post("/runs", Map.of("networkId", networkId, "solver", solver)));
    }

    String awaitSuccess(String runId) {
        String state = await().atMost(Duration.ofMinutes(2))
                .until(
                        () -> api.get().get("/runs/" + runId).<String>path("state"),
                        now -> !Set.of("queued", "running").contains(now));
        if (!state.equals("succeeded")) {
            throw new AssertionError(read("/runs/" + runId));
        }
        return runId;
    }
}
