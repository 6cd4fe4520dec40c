package org.hubplan.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PoolTest {
    @Inject
    DataSource pool;

    @Test
    void aConnectionBoundsItsWaits() throws SQLException {
        try (Connection connection = pool.getConnection()) {
            assertThat(Sql.rows(connection, """
                            select  current_setting('lock_timeout'),
                                current_setting('idle_in_transaction_session_timeout')""").get(0)).containsExactly("15s", "30s");

            assertThat(connection.getNetworkTimeout()).isEqualTo(25_000);
        }
    }

    @Test
    void aSessionThatHasTurnedReadOnlyIsDropped() throws SQLException {
        String session;
        try (Connection connection = pool.getConnection()) {
            session = Sql.column(connection, "select pg_backend_pid()").get(0);
            Sql.execute(connection, "set default_transaction_read_only = on");

            assertThatThrownBy(() -> Sql.execute(connection, "delete from submission_key where false"))
                    .hasFieldOrPropertyWithValue("SQLState", "25006");
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> {
            try (Connection other = pool.getConnection()) {
                return !Sql.holds(other, "exists (select from pg_stat_activity where pid = " + session + ")");
            }
        });
    }
}
