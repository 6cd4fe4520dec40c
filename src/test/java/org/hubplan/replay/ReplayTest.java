package org.hubplan.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.nullValue;
import static org.hubplan.decisions.Planning.awaitState;
import static org.hubplan.decisions.Planning.get;
import static org.hubplan.decisions.Planning.post;
import static org.hubplan.decisions.Planning.solved;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.UUID;
import org.hubplan.audit.Tampering;
import org.hubplan.decisions.Planning;
import org.hubplan.networks.NetworkService;
import org.hubplan.solver.generator.NetworkGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class ReplayTest {
    @Inject
    NetworkService networks;

    @Inject
    ReplayQueue queue;

    @ParameterizedTest
    @CsvSource({"greedy, 60, finished", "ga, 1, time-limit", "hybrid, 1.5, time-limit"})
    void aFinishedRunReplaysIdentically(String algorithm, double seconds, String stopReason) {
        String run = solved(generated(), """
                "solver": {"algorithm": "%s", "timeLimitSeconds": %s, "threads": 2, "seed": 7},
                "rules": {"reservePercent": 1, "pinned": {"T1": "C2"}}""".formatted(algorithm, seconds));
        get("/runs/" + run + "/result").body("stopReason", equalTo(stopReason), "work", greaterThan(0));

        replay(run)
                .body("identical", equalTo(true), "report.verdict", equalTo("identical"))
                .body("report.plansChecked", greaterThan(0), "report.storedPlansValid", equalTo(true));
    }

    @Test
    void aRunThatBuildsOnAnotherReplaysIdentically() {
        String network = Planning.network(Planning.NETWORK);
        String earlier = "{\"runId\": \"%s\", \"rank\": 3}".formatted(solved(network));
        String run = solved(
                network, "\"currentFrom\": %s, \"startFrom\": %1$s, \"rules\": {\"moveCost\": 3}".formatted(earlier));

        String replay = replay(run)
                .body("identical", equalTo(true), "report.storedPlansValid", equalTo(true))
                .extract()
                .path("id");

        get("/runs/" + run + "/replays").body("items.id", contains(replay));
        get("/audit?subjectId=" + replay).body("items.action", contains("replay.finished", "replay.requested"));
        post("/replays/" + replay + "/cancel", "").statusCode(409);
    }

    @Test
    void aChangedPlanDiffersAndFailsTheCheck() {
        String run = solved(Planning.network(Planning.NETWORK));
        try (var plan = new Tampering("alternative", "run_id = '" + run + "' and rank = 1")) {
            plan.set("plan = set_byte(plan, 3, 1)");
            replay(run)
                    .body("identical", equalTo(false), "report.differences.rank", contains(1))
                    .body("report.faults[0].message", containsString("C1 carries 3"));
        }
    }

    @Test
    void aResumedRunIsNotRepeatedButItsPlansAreChecked() {
        String run = solved(Planning.network(Planning.NETWORK));
        try (var resumed = new Tampering("run", "id = '" + run + "'");
                var plan = new Tampering("alternative", "run_id = '" + run + "' and rank = 2")) {
            resumed.set("resumed = true");
            plan.set("cost = 4");
            replay(run)
                    .body("identical", nullValue(), "report.explanation", containsString("resumed"))
                    .body(
                            "report.faults",
                            contains(Map.of("rank", 2, "message", "The plan costs 5, but 4 was recorded.")));
        }
    }

    @Test
    void aRunOfAnotherSolverVersionIsNotRepeated() {
        String run = solved(Planning.network(Planning.NETWORK));
        try (var result = new Tampering("run_result", "run_id = '" + run + "'")) {
            result.set("summary = jsonb_set(summary::jsonb, '{solverVersion}', '\"0\"')::text");
            replay(run)
                    .body(
                            "report.verdict",
                            equalTo("not-repeatable"),
                            "report.explanation",
                            containsString("version 0"))
                    .body("report.plansChecked", equalTo(3), "report.storedPlansValid", equalTo(true));
        }
    }

    @Test
    void aLongReplayOutlivesItsRequestIsFencedAndCanBeCancelled() {
        String run =
                solved(generated(), "\"solver\": {\"algorithm\": \"ga\", \"timeLimitSeconds\": 0.1, \"threads\": 1}");
        try (var result = new Tampering("run_result", "run_id = '" + run + "'")) {
            result.set("summary = jsonb_set(summary::jsonb, '{work}', '1000000000')::text");
            String start = "/runs/" + run + "/replay?waitSeconds=0";
            String id = post(start, "").statusCode(202).extract().path("id");
            try {
                awaitState("/replays/" + id, "running");
                post(start, "").statusCode(202).body("id", equalTo(id));

                ReplayQueue.Claim successor = queue.take(UUID.fromString(id)).orElseThrow();
                ReplayQueue.Claim lapsed =
                        new ReplayQueue.Claim(successor.replayId(), successor.runId(), successor.number() - 1);
                assertThat(queue.fail(lapsed, "Too late")).isFalse();
            } finally {
                post("/replays/" + id + "/cancel", "").body("state", equalTo("cancelled"));
            }
        }
        get("/audit/verify").body("firstBreak", nullValue());
    }

    @Test
    void aRunWithoutAResultCannotBeReplayed() {
        String run = post(
                        "/runs",
                        Map.of("networkId", Planning.network(Planning.NETWORK), "notBefore", "2999-01-01T00:00:00Z"))
                .extract()
                .path("id");
        post("/runs/" + run + "/replay", "").statusCode(409).body("detail", containsString("queued"));
        post("/runs/" + run + "/cancel", "").statusCode(200);
    }

    private String generated() {
        return networks.create(NetworkGenerator.generate(400, 24, 14, 1)).id().toString();
    }

    private static ValidatableResponse replay(String run) {
        return post("/runs/" + run + "/replay", "").statusCode(200).body("state", equalTo("succeeded"));
    }
}
