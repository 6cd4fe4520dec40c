package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.audit.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * One record that an audit event vouches for.
 *
 * @param plans of a result, in the order of their ranks; otherwise none
 */
record Item(Key key, JsonFields fields, List<JsonFields> plans) {

    /** How an event names the record. The part of a revision is its number; any other's is 0. */
    record Key(Kind kind, String id, int part) {
        @Override
        public String toString() {
            return kind == Kind.REVISION
                    ? "revision %s of network %s".formatted(part, id)
                    : "the %s of %s %s"
                            .formatted(kind, kind == Kind.REQUEST || kind == Kind.RESULT ? "run" : "decision", id)
                            .replace("the decision of ", "");
        }
    }

    static Item read(Kind kind, JsonFields fields) throws Malformed {
        List<String> own = switch (kind) {
            case REVISION -> List.of("id", "revision");
            case RESULT -> List.of("id", "plans");
            default -> List.of("id");
        };
        fields.requireExactly(names(own, kind.columns()));
        List<JsonFields> plans = kind == Kind.RESULT ? fields.list("plans", JsonFields.class) : List.of();
        for (JsonFields plan : plans) {
            plan.requireExactly(names(List.of("rank"), Kind.PLAN_COLUMNS));
        }
        return new Item(
                new Key(kind, fields.text("id"), kind == Kind.REVISION ? fields.whole("revision") : 0), fields, plans);
    }

    private static List<String> names(List<String> own, List<Column> columns) {
        return Stream.concat(own.stream(), columns.stream().map(Column::name)).toList();
    }

    void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", key.id());
        if (key.kind() == Kind.REVISION) {
            json.writeNumberField("revision", key.part());
        }
        for (Column column : key.kind().columns()) {
            column.write(fields, json);
        }
        if (key.kind() == Kind.RESULT) {
            json.writeArrayFieldStart("plans");
            for (JsonFields plan : plans) {
                json.writeStartObject();
                json.writeNumberField("rank", plan.whole("rank"));
                for (Column column : Kind.PLAN_COLUMNS) {
                    column.write(plan, json);
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    /** The event's {@code contentHash}. A result is hashed as one row for each plan, and its summary only with rank 1. */
    String hash() throws Malformed {
        MessageDigest digest = Sha256.newDigest();
        List<Column> columns = key.kind().columns();
        if (key.kind() != Kind.RESULT) {
            Column.add("0", digest);
            hash(columns, fields, digest);
        }
        Map<String, @Nullable Object> withoutSummary = new HashMap<>(fields.values());
        withoutSummary.remove("summaryHash");
        for (JsonFields plan : plans) {
            Column.add(plan.text("rank"), digest);
            hash(columns, plan.whole("rank") == 1 ? fields : new JsonFields(withoutSummary), digest);
            hash(Kind.PLAN_COLUMNS, plan, digest);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static void hash(List<Column> columns, JsonFields row, MessageDigest digest) throws Malformed {
        for (Column column : columns) {
            column.hash(row, digest);
        }
    }
}
