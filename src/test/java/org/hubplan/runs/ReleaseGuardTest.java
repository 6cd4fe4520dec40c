package org.hubplan.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.runs.Planner.FAR_OFF;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.hubplan.audit.AuditTrail;
import org.hubplan.audit.Change;
import org.hubplan.database.NodeRelease;
import org.junit.jupiter.api.Test;

/** Poses as nodes of other releases. OlderNodeIT does the same with the released build. */
@QuarkusTest
class ReleaseGuardTest {
    private static final int LATER = NodeRelease.NUMBER + 1;

    private final Planner planner = Planner.inProcess();

    @Inject
    DataSource database;

    @Inject
    AuditTrail audit;

    @Test
    void whateverTheFirstReleaseDidNotKnowIsKeptFromIt() throws IOException {
        assertThat(List.of(
                        "{}",
                        "{\"rules\": {}, \"tags\": []}",
                        "{\"rules\": {\"pinned\": {\"a.b\": \"C\"}, \"forbidden\": [{\"terminal\": \"T\"}]}}",
                        "{\"solver\": {\"algorithm\": \"ga\", \"encoding\": \"seeded-lc1\", \"seed\": 4}}"))
                .allMatch(request -> FirstRelease.knows("", request));
        assertThat(List.of(
                        "{\"rules\": {\"moveCost\": 1, \"anything\": true}}",
                        "{\"rules\": {\"backup\": {}}}",
                        "{\"rules\": {\"forbidden\": [{\"terminal\": \"T\"}, {\"zone\": \"east\"}]}}",
                        "{\"rules\": {\"moveCost\": {\"T1\": 4}}}",
                        "{\"rules\": {\"maxLinkCost\": \"auto\"}}",
                        "{\"alternatives\": {\"tradeOff\": \"moves\"}}",
                        "{\"solver\": {\"algorithm\": \"annealing\"}}",
                        "{\"notable\": []}"))
                .noneMatch(request -> FirstRelease.knows("", request));
        assertThat(knowsNetwork(TINY)).isTrue();
        assertThat(knowsNetwork(TINY.replace("\"capacity\": 3", "\"capacity\": 3, \"zone\": \"east\"")))
                .isFalse();
    }

    @Test
    void theFirstReleaseMayTakeAPlainRunAndNeitherSeesNorStartsAnother() throws SQLException {
        String plain = planner.submit(planner.store(TINY), GREEDY, FAR_OFF);
        String guarded = copy(plain, "{}", NodeRelease.NUMBER, "'2999-01-01'");

        assertThat(isDueForTheFirstRelease(plain)).isTrue();
        assertThat(isDueForTheFirstRelease(guarded)).isFalse();
        as(NodeRelease.FIRST, start(plain));
        assertThatThrownBy(() -> as(NodeRelease.FIRST, start(guarded))).hasMessageContaining("later release");

        List.of(plain, guarded).forEach(id -> planner.post("/runs/" + id + "/cancel", ""));
    }

    @Test
    void aRunOfALaterReleaseWaitsAndHoldsUpNoOther() throws SQLException {
        String network = planner.store(TINY);
        String model = planner.submit(network, GREEDY, FAR_OFF);
        String later = copy(model, "{\"unheardOf\": 1}", LATER, "null");

        planner.awaitSuccess(planner.submit(network, GREEDY));

        assertThat(planner.run(later).getMap(""))
                .containsEntry("state", "queued")
                .containsEntry("attempt", 0);
        assertThatThrownBy(() -> as(NodeRelease.NUMBER, start(later))).hasMessageContaining("later release");
        List.of(model, later)
                .forEach(
                        id -> planner.post("/runs/" + id + "/cancel", "").then().statusCode(200));
    }

    @Test
    void aRequestThatCannotBeReadWholeFailsAndHoldsUpNoOther() throws SQLException {
        String network = planner.store(TINY);
        String model = planner.submit(network, GREEDY, FAR_OFF);
        String unknown = copy(model, "{\"unheardOf\": 1}", NodeRelease.NUMBER, "null");
        String invalid = copy(model, "{\"demandFactor\": -1}", NodeRelease.NUMBER, "null");

        planner.awaitSuccess(planner.submit(network, GREEDY));

        assertThat(planner.awaitEnd(unknown).getString("failure")).contains("does not know the field", "unheardOf");
        assertThat(planner.awaitEnd(invalid).getString("state")).isEqualTo("failed");
        assertThat(planner.get("/runs?networkId=" + network).getList("items")).hasSize(4);
        planner.post("/runs/" + model + "/cancel", "");
    }

    /** The copy is ahead of all other runs, and its audit event vouches for it as that of a submitted run does. */
    private String copy(String run, String rules, int release, String dueAt) {
        UUID id = UUID.randomUUID();
        QuarkusTransaction.requiringNew().run(() -> {
            RunEntity.getSession()
                    .createNativeMutationQuery("""
                            insert into run (id, network_id, revision, tags, algorithm, solver, alternatives, rules,
                                priority, submitted_by, created_at, state, queued_at, due_at, needs_release)
                            select ?1, network_id, revision, tags, algorithm, solver, alternatives, ?2,
                                1000000, submitted_by, created_at, state, queued_at, %s, ?3
                            from run where id = ?4""".formatted(dueAt))
                    .setParameter(1, id)
                    .setParameter(2, rules)
                    .setParameter(3, release)
                    .setParameter(4, UUID.fromString(run))
                    .executeUpdate();
            audit.record(Change.of("run.submitted", id).covering(new RequestContent()));
        });
        return id.toString();
    }

    private static String start(String run) {
        return "update run set state = 'running', firing = 'x', claim = 1, attempt = 1 where id = '" + run + "'";
    }

    /** By the query of 1.0.0, in the last year that a request can name. */
    private boolean isDueForTheFirstRelease(String run) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            return statement
                    .executeQuery("select from run where id = '" + run
                            + "' and state = 'queued' and (due_at is null or due_at <= '9999-01-01')")
                    .next();
        }
    }

    private void as(int release, String sql) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            try {
                statement.execute("set local hubplan.release = " + release);
                assertThat(statement.executeUpdate(sql)).isOne();
            } finally {
                connection.rollback();
            }
        }
    }

    private static boolean knowsNetwork(String json) throws IOException {
        return FirstRelease.knowsNetwork(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }
}
