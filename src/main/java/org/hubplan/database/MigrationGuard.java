package org.hubplan.database;

import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;

/**
 * Lets a migration begin only while no node is running, since any that is must be of an older release. It also gives
 * up on a table that another program holds, and then changes nothing.
 */
final class MigrationGuard extends BaseCallback {
    private static final String NODES = """
        select distinct coalesce(host(client_addr), 'this machine') from pg_stat_activity
        where datname = current_database() and usename = session_user and application_name = 'hubplan'""";

    @Override
    public boolean supports(Event event, Context context) {
        return event == Event.BEFORE_EACH_MIGRATE;
    }

    @Override
    public void handle(Event event, Context context) {
        try {
            List<String> nodes = Sql.column(context.getConnection(), NODES);
            if (!nodes.isEmpty()) {
                throw new FlywayException(new SQLException(
                        "an older Hubplan is still connected from %s. Stop all its nodes, and start this one again."
                                .formatted(String.join(", ", nodes))));
            }
            Sql.execute(context.getConnection(), "set lock_timeout = '40s'");
        } catch (SQLException failure) {
            throw new FlywayException(failure);
        }
    }
}
