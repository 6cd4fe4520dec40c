package org.hubplan.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.hibernate.Session;
import org.hubplan.formats.plans.PlanBytes;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;

/** Reads stored alternatives a few at a time, because a thousand plans of a large network do not fit in memory. */
@ApplicationScoped
public class AlternativeScan {
    private static final int ASSIGNMENTS_PER_FETCH = 250_000;
    private static final int MOST_ROWS_PER_FETCH = 50;
    private static final String QUERY = """
            select run_id, rank, plan, cost, extra_cost, extra_percent, difference, moves, concentrators_used,
                peak_utilisation_percent, longest_link, coalesce(unserved_demand, 0) as unserved_demand
            from alternative where run_id = any(?) and rank <= %d
            order by case when ? then coalesce(unserved_demand, 0) end, cost, rank, array_position(?, run_id)""".formatted(Figure.LAST_RANK);

    private final Session session;

    AlternativeScan(Session session) {
        this.session = session;
    }

    /** Sees one alternative. */
    @FunctionalInterface
    public interface Visitor {
        /** Returns whether to go on. */
        boolean visit(UUID runId, Alternative alternative);
    }

    /** In the order in which these rules rank plans; ties as above. */
    @Transactional
    public void bestFirst(List<UUID> runIds, Rules rules, Visitor visitor) {
        scan(runIds, rules.allowUnserved() != null, visitor);
    }

    private void scan(List<UUID> runIds, boolean mostServedFirst, Visitor visitor) {
        session.doWork(connection -> {
            try (PreparedStatement query = connection.prepareStatement(QUERY)) {
                query.setFetchSize(1);
                query.setArray(1, connection.createArrayOf("uuid", runIds.toArray()));
                query.setBoolean(2, mostServedFirst);
                query.setArray(3, connection.createArrayOf("uuid", runIds.toArray()));
                try (ResultSet rows = query.executeQuery()) {
                    boolean wanted = true;
                    while (wanted && rows.next()) {
                        Alternative next = read(rows);
                        rows.setFetchSize(Math.min(
                                MOST_ROWS_PER_FETCH,
                                1 + ASSIGNMENTS_PER_FETCH / (1 + next.plan().size())));
                        wanted = visitor.visit(rows.getObject("run_id", UUID.class), next);
                    }
                }
            }
        });
    }

    private static Alternative read(ResultSet row) throws SQLException {
        return new Alternative(
                row.getInt("rank"),
                PlanBytes.decode(row.getBytes("plan")),
                new Figures(
                        row.getBigDecimal("cost"),
                        row.getBigDecimal("extra_cost"),
                        row.getObject("extra_percent", Double.class),
                        row.getInt("difference"),
                        row.getInt("moves"),
                        row.getInt("concentrators_used"),
                        row.getDouble("peak_utilisation_percent"),
                        row.getBigDecimal("longest_link"),
                        row.getBigDecimal("unserved_demand")));
    }
}
