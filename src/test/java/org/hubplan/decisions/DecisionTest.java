package org.hubplan.decisions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.hubplan.decisions.Planning.decided;
import static org.hubplan.decisions.Planning.get;
import static org.hubplan.decisions.Planning.post;
import static org.hubplan.decisions.Planning.solved;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.hubplan.product.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DecisionTest {
    private static final int PLANNERS = 6;

    private String network;
    private String run;

    @BeforeEach
    void solve() {
        network = Planning.network(Planning.NETWORK);
        run = solved(network);
    }

    @Test
    void aDecisionKeepsItsRationaleAsTyped() {
        String rationale = "  <b>Ring</b> 'A'; \"東\"\nsecond line";
        ValidatableResponse created = post("/decisions", Map.of("runId", run, "rank", 2, "rationale", rationale));
        String id = created.statusCode(201).extract().path("id");

        created.header("Location", endsWith("/api/v1/decisions/" + id));
        get("/decisions/" + id)
                .body("rationale", equalTo(rationale), "cost", equalTo(5), "state", equalTo("in-force"))
                .body("decidedBy", equalTo(System.getProperty("user.name")));
    }

    @Test
    void theDecisionInForceFollowsSupersessionAndWithdrawal() {
        String first = decided(run, 1);
        String second = decided(run, 2);
        Instant firstAt = time(first, "decidedAt");
        Instant secondAt = time(second, "decidedAt");
        LocalDate day = LocalDate.ofInstant(secondAt, ZoneOffset.UTC);

        get("/decisions/" + first).body("state", equalTo("superseded"), "supersededBy", equalTo(second));
        inForce("").body("id", equalTo(second), "supersedes", equalTo(first));
        inForce("?on=" + day).body("id", equalTo(second));
        inForce("?on=" + day.minusDays(2)).statusCode(404);
        withdraw(first).statusCode(409).body("detail", containsString("superseded"));

        withdraw(second).body("state", equalTo("withdrawn"), "withdrawal.reason", equalTo("Lease fell through"));

        withdraw(second).statusCode(409);
        inForce("").statusCode(404);
        inForce("?at=" + firstAt.minusMillis(1)).statusCode(404);
        inForce("?at=" + firstAt).body("id", equalTo(first));
        inForce("?at=" + secondAt).body("id", equalTo(second));
        inForce("?at=" + time(second, "endedAt")).statusCode(404);
        get("/decisions/" + decided(run, 3)).body("number", equalTo(3), "supersedes", nullValue());
    }

    @Test
    void ofThoseWhoMeanToSupersedeTheSameDecisionOneWins() throws Exception {
        assertThat(decideAtOnce(Map.of("runId", run, "rank", 1, "rationale", "First", "supersedes", "none")))
                .containsOnly(201, 409)
                .containsOnlyOnce(201);
        String first = inForce("").extract().path("id");

        assertThat(decideAtOnce(Map.of("runId", run, "rank", 2, "rationale", "Mine", "supersedes", first)))
                .containsOnly(201, 409)
                .containsOnlyOnce(201);
    }

    @Test
    void thoseWhoDecideAtOnceSupersedeEachOtherInTurn() throws Exception {
        assertThat(decideAtOnce(Map.of("runId", run, "rank", 1, "rationale", "Mine")))
                .containsOnly(201);

        var listed = get("/decisions?networkId=" + network).extract().jsonPath();
        assertThat(listed.getList("items.supersedes").subList(0, PLANNERS - 1))
                .isEqualTo(listed.getList("items.id").subList(1, PLANNERS));
    }

    @Test
    void badRequestsNameTheirCauseAndStoreNothing() {
        post("/decisions", Map.of("rationale", " ", "supersedes", "latest"))
                .statusCode(400)
                .body("errors.field", containsInAnyOrder("runId", "rank", "rationale", "supersedes"));
        post("/decisions", Map.of("runId", run, "rank", 4, "rationale", "?"))
                .statusCode(404)
                .body("detail", containsString("1 to 3"));
        post("/decisions", Map.of("runId", UUID.randomUUID(), "rank", 1, "rationale", "?"))
                .statusCode(404);
        post("/networks/" + network + "/archive", "").statusCode(200);
        post("/decisions", Map.of("runId", run, "rank", 1, "rationale", "?")).statusCode(409);

        get("/decisions?networkId=" + network).body("items", empty());
    }

    @Test
    void theReportExplainsTheChoice() {
        String first = decided(run, 1);

        get("/decisions/" + decided(run, 2) + "/report")
                .body(
                        "input.contentHash",
                        equalTo(get("/networks/" + network + "/revisions/1")
                                .extract()
                                .path("contentHash")))
                .body("run.solver.algorithm", equalTo("hybrid"), "run.productVersion", equalTo(Product.version()))
                .body("premium.overCheapest", equalTo(2), "premium.overBound", equalTo(2))
                .body("passedOver.rank", contains(1, 3))
                .body("previous.id", equalTo(first))
                .body("moves", contains(Map.of("terminal", "T2", "from", "C1", "to", "C2")))
                .body("events.contentKind", contains("revision", "request", "result", "decision"));
    }

    @Test
    void movesAndHomingAreMatchedByIdAcrossRevisions() {
        decided(run, 1);
        post("/networks/" + network + "/revisions", Planning.NETWORK.replace("T1", "T/9"))
                .statusCode(201);
        String second = decided(solved(network, "\"rules\": {\"pinned\": {\"T2\": \"C2\"}}"), 1);

        get("/decisions/" + second + "/report")
                .body("moves.terminal", contains("T/9", "T2", "T1"))
                .body("moves.from", contains(null, "C1", "C1"), "moves.to", contains("C1", "C2", null));
        String homing = "/networks/" + network + "/homing?terminal=";
        get(homing + "T2")
                .body("items.concentrator", contains("C2", "C1"), "items.linkCost", contains(4, 2))
                .body("items.pinned", contains(true, false));
        get(homing + "T1").body("items.concentrator", contains(null, "C1"));
        get(homing + "T/9").body("items.concentrator", contains("C1", null));
        get(homing + "T8").statusCode(404).body("detail", containsString("T8"));
    }

    @Test
    void theTimelineTellsRevisionsRunsAndDecisionsInOrder() {
        withdraw(decided(run, 1));
        post("/networks/" + network + "/revisions", Planning.NETWORK);
        String timeline = "/networks/" + network + "/timeline";

        get(timeline)
                .body("items.kind", contains("revision", "withdrawal", "decision", "run", "revision"))
                .body("items[3].summary", equalTo("Run on revision 1: optimal, cost 3"));
        get(timeline + "?kind=revision&kind=run").body("items.revision", contains(2, 1, 1));
        get(timeline + "?kind=meeting").statusCode(400);
    }

    private ValidatableResponse inForce(String query) {
        return get("/networks/" + network + "/decision" + query);
    }

    private static ValidatableResponse withdraw(String decision) {
        return post("/decisions/" + decision + "/withdraw", Map.of("reason", "Lease fell through"));
    }

    private static Instant time(String decision, String field) {
        return Instant.parse(get("/decisions/" + decision).extract().path(field));
    }

    private static List<Integer> decideAtOnce(Map<String, ?> request) throws Exception {
        Callable<Integer> decide = () -> post("/decisions", request).extract().statusCode();
        ExecutorService planners = Executors.newFixedThreadPool(PLANNERS);
        try {
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> answer : planners.invokeAll(Collections.nCopies(PLANNERS, decide))) {
                statuses.add(answer.get());
            }
            return statuses;
        } finally {
            planners.shutdown();
        }
    }
}
