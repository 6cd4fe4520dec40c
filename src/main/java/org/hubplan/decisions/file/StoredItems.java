package org.hubplan.decisions.file;

import io.quarkus.arc.All;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.DoubleUnaryOperator;
import org.hibernate.Session;
import org.hubplan.audit.AuditEvent;
import org.hubplan.audit.CoveredContent;
import org.hubplan.audit.EventSearch;
import org.hubplan.http.ConflictProblem;
import org.jspecify.annotations.Nullable;

/** Reads records by the very queries with which the audit chain hashes them. */
@ApplicationScoped
class StoredItems {
    private static final int POSITION_COLUMN = 3;
    private static final MathContext FIRST_RELEASE_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

    private final Session session;
    private final EventSearch events;
    private final List<CoveredContent> contents;

    /** @param sequence of the event that vouches for the record */
    record Vouched(Item item, long sequence) {}

    StoredItems(Session session, EventSearch events, @All List<CoveredContent> contents) {
        this.session = session;
        this.events = events;
        this.contents = contents;
    }

    /** Where 1.0.0 hashed a record's doubles rounded, they are given so. */
    @Transactional
    Vouched read(Kind kind, UUID id, int part) throws IOException {
        Item.Key key = new Item.Key(kind, id.toString(), part);
        AuditEvent event = events.covering(id, part).stream()
                .filter(found -> kind.toString().equals(found.contentKind()))
                .findFirst()
                .orElseThrow(() -> damaged(key));
        for (DoubleUnaryOperator asHashed : List.of(DoubleUnaryOperator.identity(), StoredItems::round)) {
            Item item = session.doReturningWork(connection -> select(connection, key, asHashed));
            if (item.hash().equals(event.contentHash())) {
                return new Vouched(item, event.sequence());
            }
        }
        throw damaged(key);
    }

    private Item select(Connection connection, Item.Key key, DoubleUnaryOperator asHashed) throws SQLException {
        CoveredContent content = contents.stream()
                .filter(known -> known.kind().equals(key.kind().toString()))
                .findFirst()
                .orElseThrow();
        try (PreparedStatement select = connection.prepareStatement(
                "select * from (" + content.query() + ") c where c.id = ? and c.part = ? order by c.position")) {
            select.setObject(1, UUID.fromString(key.id()));
            select.setInt(2, key.part());
            try (ResultSet rows = select.executeQuery()) {
                if (!rows.next()) {
                    throw damaged(key);
                }
                List<Column> columns = key.kind().columns();
                JsonFields fields = fields(rows, POSITION_COLUMN, columns, asHashed);
                List<JsonFields> plans = new ArrayList<>();
                for (boolean more = key.kind() == Kind.RESULT; more; more = rows.next()) {
                    JsonFields plan = fields(rows, POSITION_COLUMN + columns.size(), Kind.PLAN_COLUMNS, asHashed);
                    plan.values().put("rank", rows.getString(POSITION_COLUMN));
                    plans.add(plan);
                }
                return new Item(key, fields, plans);
            }
        }
    }

    private static JsonFields fields(ResultSet row, int after, List<Column> columns, DoubleUnaryOperator asHashed)
            throws SQLException {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            values.put(column.name(), column.select(row, after + 1 + index, asHashed));
        }
        return new JsonFields(values);
    }

    private static double round(double exact) {
        return exact == 0 || !Double.isFinite(exact)
                ? exact
                : new BigDecimal(exact).round(FIRST_RELEASE_DIGITS).doubleValue();
    }

    private static ConflictProblem damaged(Item.Key key) {
        return new ConflictProblem(
                "No audit event vouches for %s as it is stored. Verify the audit record, and restore a backup."
                        .formatted(key));
    }
}
