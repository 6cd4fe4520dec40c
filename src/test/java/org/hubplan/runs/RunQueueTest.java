package org.hubplan.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.spi.QueryInterpretationCache;
import org.hubplan.model.result.StopReason;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plays the worker by hand, on runs that are not due for the real ones until an hour from now. */
@QuarkusTest
class RunQueueTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int URGENT = 900_000;

    private final Planner planner = Planner.inProcess();
    private final String firing = UUID.randomUUID().toString();
    private final List<UUID> submitted = new ArrayList<>();

    @Inject
    RunQueue queue;

    @Inject
    RunService runs;

    @Inject
    RunInputs inputs;

    @Inject
    RunResults results;

    @Inject
    DataSource database;

    @Inject
    Tickets tickets;

    @Inject
    SessionFactory sessions;

    private String network;

    @BeforeEach
    void poseAsAJobThatQuartzKnows() throws SQLException {
        network = planner.store(TINY);
        execute("insert into qrtz_fired_triggers values ('workers', '" + firing + "', '', '', 'test', " + Long.MAX_VALUE
                + ", 0, 0, 'EXECUTING')");
    }

    @AfterEach
    void leaveNothingBehind() throws SQLException {
        submitted.stream().filter(id -> !runs.get(id).state().hasEnded()).forEach(runs::cancel);
        execute("delete from qrtz_fired_triggers where entry_id = '" + firing + "'");
    }

    @Test
    void priorityGoesFirstAndThenAge() {
        UUID older = submit(URGENT);
        UUID newer = submit(URGENT);
        UUID higher = submit(URGENT + 1);

        assertThat(Stream.generate(() -> take().run().id()).limit(3)).containsExactly(higher, older, newer);
    }

    @Test
    void everyPastTimeMeansNowAndNoFutureOneHoldsUpTheQueue() {
        for (String time : List.of("9999-01-01T00:00:00Z", "2262-04-12T00:00:00Z", "2038-01-19T03:14:08Z")) {
            submitted.add(UUID.fromString(planner.submit(network, GREEDY, "\"notBefore\": \"" + time + "\"")));
        }

        Stream.of(
                        "1970-01-01T00:00:00Z",
                        "1970-01-01T00:00:00.000999Z",
                        "1970-01-01T00:00:00.001Z",
                        "1970-01-01T00:00:00+01:00",
                        "1969-12-31T23:59:59.999Z",
                        "1601-01-01T00:00:00Z",
                        "0001-01-01T00:00:00Z",
                        "-999999999-01-01T00:00:00Z")
                .map(time -> planner.submit(network, GREEDY, "\"notBefore\": \"" + time + "\""))
                .toList()
                .forEach(planner::awaitSuccess);

        assertThat(submitted).allMatch(id -> runs.get(id).state() == RunState.QUEUED);
        for (String time : List.of("9999-12-31T23:59:59Z", "+1000000000-12-31T23:59:59Z")) {
            planner.post("/runs", Planner.request(network, "\"notBefore\": \"" + time + "\""))
                    .then()
                    .statusCode(400);
        }
    }

    @Test
    void aWorkerThatMissedTheAnswerFindsWhatItTook() {
        submit(URGENT);
        RunQueue.Taken taken = take();

        assertThat(queue.heldBy(new RunQueue.Worker("test", firing, waiting -> 1)))
                .contains(taken);
    }

    @Test
    void aLapsedClaimWritesNothing() {
        UUID id = submit(URGENT);
        RunQueue.Taken lapsed = take();
        queue.crash(lapsed.claim(), "Frozen.", HOUR);
        RunQueue.Taken current = take();
        SolveReport findings = solve(current);

        queue.report(lapsed.claim(), 99);
        assertThat(queue.order(lapsed.claim())).isEqualTo(RunQueue.Order.ABANDON);
        assertThat(queue.checkpoint(lapsed.claim(), findings)).isFalse();
        assertThat(queue.handBack(lapsed.claim(), findings)).isFalse();
        assertThat(queue.finish(lapsed.claim(), findings)).isFalse();
        assertThat(queue.crash(lapsed.claim(), "Again.", HOUR)).isFalse();
        assertThat(runs.get(id)).isEqualTo(current.run());

        assertThat(queue.finish(current.claim(), findings)).isTrue();
        assertThat(queue.finish(current.claim(), findings)).isFalse();
        assertThat(results.result(id)).isEqualTo(findings.result());
    }

    @Test
    void oneCommitEndsARunAndStartsTheNextUnlessTheClaimHasLapsed() {
        UUID first = submit(URGENT);
        UUID second = submit(URGENT);
        UUID third = submit(URGENT);
        RunQueue.Worker worker = new RunQueue.Worker("test", firing, waiting -> 1);
        Instant later = Instant.now().plus(HOUR.multipliedBy(2));
        RunQueue.Taken taken = take();
        SolveReport findings = solve(taken);

        RunQueue.Handover handover = queue.finishAndTake(taken.claim(), findings, worker, later);

        assertThat(handover.stored()).isTrue();
        assertThat(results.result(first)).isEqualTo(findings.result());
        assertThat(handover.next().run().id()).isEqualTo(second);
        assertThat(queue.heldBy(worker)).contains(handover.next());
        assertThat(queue.finishAndTake(taken.claim(), findings, worker, later))
                .isEqualTo(new RunQueue.Handover(false, null));
        assertThat(runs.get(third).state()).isEqualTo(RunState.QUEUED);
        queue.finish(handover.next().claim(), findings);
    }

    @Test
    void aRunThatKeepsCrashingFailsAndCanBeRetried() {
        UUID id = submit(URGENT);
        for (int crash = 1; crash <= 3; crash++) {
            queue.crash(take().claim(), "Boom " + crash + ".", HOUR);
        }
        assertThat(runs.get(id).state()).isEqualTo(RunState.FAILED);
        assertThat(runs.get(id).failure()).startsWith("Boom 3.");

        planner.post("/runs/" + id + "/retry", "").then().statusCode(202);

        assertThat(planner.awaitSuccess(id.toString()).getInt("attempt")).isEqualTo(4);
        assertThat(planner.endings(id.toString())).containsExactly("crashed", "crashed", "crashed", "finished");
    }

    @Test
    void aRunThatIsHandedBackKeepsItsAttempt() {
        UUID id = submit(URGENT);
        RunQueue.Taken taken = take();

        queue.handBack(taken.claim(), solve(taken));

        assertThat(planner.awaitSuccess(id.toString()).getMap(""))
                .containsEntry("attempt", 1)
                .containsEntry("resumed", true);
        assertThat(planner.endings(id.toString())).containsExactly("handed-back", "finished");
    }

    @Test
    void cancellingARunBetweenAttemptsKeepsItsCheckpoint() {
        UUID id = submit(URGENT);
        RunQueue.Taken taken = take();
        SolveReport findings = solve(taken);
        queue.checkpoint(taken.claim(), findings);
        queue.crash(taken.claim(), "Killed.", HOUR);

        assertThat(runs.cancel(id).state()).isEqualTo(RunState.CANCELLED);

        assertThat(results.alternatives(id))
                .isNotEmpty()
                .isEqualTo(findings.result().alternatives());
        assertThat(results.summary(id).stopReason()).isEqualTo(StopReason.CANCELLED);
    }

    @Test
    void aCancelDoesNotWaitForASilentWorker() throws SQLException {
        UUID id = submit(URGENT);
        RunQueue.Taken taken = take();
        execute("update run set reported_at = reported_at - interval '5 seconds' where id = '" + id + "'");

        assertThat(runs.cancel(id).state()).isEqualTo(RunState.CANCELLED);
        assertThat(queue.finish(taken.claim(), solve(taken))).isFalse();
    }

    @Test
    void theSchemaRefusesWhatTheStateMachineLacks() {
        UUID id = submit(URGENT);
        assertRefused(id, "state = 'succeeded', outcome = 'optimal', finished_at = now()", "no such step");
        assertRefused(id, "state = 'running', firing = 'x'", "next claim");
        assertRefused(id, "priority = 0", "never change");

        RunQueue.Taken taken = take();
        assertRefused(
                id,
                "state = 'succeeded', outcome = 'optimal', finished_at = now(), firing = null",
                "a result is stored");
        assertRefused(id, "state = 'failed', finished_at = now(), firing = null", "run_failed_with_cause");

        queue.finish(taken.claim(), solve(taken));
        assertRefused(id, "state = 'queued', finished_at = null", "ended for good");
    }

    @Test
    void aSubmissionAnswersWithWhatIsStored() {
        JsonPath answer = planner.post("/runs", Planner.request(network, Planner.FAR_OFF, "\"tags\": [\"a\", \"a\"]"))
                .jsonPath();
        submitted.add(UUID.fromString(answer.getString("id")));

        assertThat(answer.getMap(""))
                .isEqualTo(planner.run(answer.getString("id")).getMap(""));
    }

    /** The sweeps add a few meanwhile. */
    @Test
    void theQueriesOfEveryRunLeaveNoPlansBehind() {
        QueryInterpretationCache plans = sessions.unwrap(SessionFactoryImplementor.class)
                .getQueryEngine()
                .getInterpretationCache();
        plans.close();

        for (int call = 0; call < 200; call++) {
            queue.countDue(Instant.now(), 1);
            tickets.issue(Instant.parse("2999-01-01T00:00:00Z"));
        }

        assertThat(plans.getNumberOfCachedQueryPlans()).isLessThan(100);
    }

    private UUID submit(int priority) {
        String later = "\"notBefore\": \"" + Instant.now().plus(HOUR) + "\"";
        UUID id = UUID.fromString(planner.submit(network, GREEDY, later, "\"priority\": " + priority));
        submitted.add(id);
        return id;
    }

    private RunQueue.Taken take() {
        return queue.take(
                        new RunQueue.Worker("test", firing, waiting -> 1),
                        Instant.now().plus(HOUR.multipliedBy(2)))
                .orElseThrow();
    }

    private SolveReport solve(RunQueue.Taken taken) {
        Run run = taken.run();
        return new SolveReport(
                Solver.solve(new SolveRequest(inputs.scenario(run), run.solver(), run.alternatives())),
                List.of(),
                false);
    }

    private void assertRefused(UUID id, String change, String why) {
        assertThatThrownBy(() -> execute("update run set " + change + " where id = '" + id + "'"))
                .hasMessageContaining(why);
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
