package org.hubplan.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.runs.Planner.GREEDY;
import static org.hubplan.runs.Planner.TINY;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.hubplan.runs.Planner;
import org.hubplan.runs.RunQueue;
import org.junit.jupiter.api.Test;

@QuarkusTest
class QueueRepairTest {
    private final Planner planner = Planner.inProcess();

    @Inject
    QueueRepair sweep;

    @Inject
    TriggerRepair repair;

    @Inject
    RunQueue queue;

    @Inject
    DataSource database;

    @Test
    void aLockedRunHoldsUpNoOther() throws SQLException {
        String network = planner.store(TINY);
        String firing = poseAsAJobThatQuartzKnows();
        String locked = takeNewRun(network, firing);
        String other = takeNewRun(network, firing);

        try (Connection cutOff = database.getConnection();
                Statement statement = cutOff.createStatement()) {
            cutOff.setAutoCommit(false);
            statement.execute("select from run where id = '" + locked + "' for update");
            execute("delete from qrtz_fired_triggers where entry_id = '" + firing + "'");

            sweep.takeTurn();

            planner.awaitSuccess(other);
            assertThat(planner.run(locked).getString("state")).isEqualTo("running");
            cutOff.rollback();
        }
        sweep.takeTurn();
        planner.awaitSuccess(locked);
        assertThat(planner.endings(locked)).containsExactly("crashed", "finished");
    }

    @Test
    void aRunThatItsWorkerDoesNotKnowOfIsFreed() throws SQLException {
        String network = planner.store(TINY);
        String firing = poseAsAJobThatQuartzKnows();
        String unknown = takeNewRun(network, firing);
        String known = takeNewRun(network, firing);
        execute("update run set reported_at = reported_at - interval '1 minute' where id = '" + unknown + "'");

        sweep.takeTurn();

        planner.awaitSuccess(unknown);
        assertThat(planner.run(known).getString("state")).isEqualTo("running");
        execute("delete from qrtz_fired_triggers where entry_id = '" + firing + "'");
        sweep.takeTurn();
        planner.awaitSuccess(known);
    }

    @Test
    void triggersThatQuartzWouldNeverFireArePutBackInLine() throws SQLException {
        for (String stuck : List.of("0, 'WAITING'", "-1, 'WAITING'", "1, 'ERROR'", "1, 'ACQUIRED'")) {
            execute("""
                    insert into qrtz_triggers (sched_name, trigger_name, trigger_group, job_name, job_group, priority,
                        trigger_type, start_time, misfire_instr, next_fire_time, trigger_state)
                    values ('workers', '%1$s', 'stuck', 'solve', 'DEFAULT', 5, 'SIMPLE', 0, -1, %2$s);
                    insert into qrtz_simple_triggers values ('workers', '%1$s', 'stuck', 0, 0, 0)""".formatted(UUID.randomUUID(), stuck));
        }
        String behind = planner.submit(planner.store(TINY), GREEDY);

        repair.takeTurn();

        planner.awaitSuccess(behind);
        planner.awaitThat("/runs/" + behind, run -> !exists("qrtz_triggers where trigger_group = 'stuck'"));
    }

    private String poseAsAJobThatQuartzKnows() throws SQLException {
        String firing = UUID.randomUUID().toString();
        execute("insert into qrtz_fired_triggers values ('workers', '%s', '', '', 'test', %d, 0, 0, 'EXECUTING')"
                .formatted(firing, Long.MAX_VALUE));
        return firing;
    }

    private String takeNewRun(String network, String firing) {
        Instant later = Instant.now().plus(Duration.ofHours(1));
        String id = planner.submit(network, GREEDY, "\"notBefore\": \"" + later + "\"", "\"priority\": 900000");
        assertThat(queue.take(new RunQueue.Worker("test", firing, waiting -> 1), later))
                .hasValueSatisfying(taken -> assertThat(taken.run().id()).hasToString(id));
        return id;
    }

    private boolean exists(String rows) {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            return statement.executeQuery("select from " + rows).next();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
