package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/** One hashed value of a record: how it comes from the database, stands in the file, and enters the hash. */
record Column(String name, Type type) {
    private static final int NULL_LENGTH = -1;

    enum Type {
        TEXT,
        /** A whole number or an exact decimal. */
        NUMBER,
        DOUBLE,
        BOOLEAN,
        TIME,
        HASH,
        TEXTS
    }

    /** @param words each a name, with {@code :type} unless it is text */
    static List<Column> list(String words) {
        return Stream.of(words.strip().split("\\s+"))
                .map(word -> (word + ":text").split(":", -1))
                .map(parts -> new Column(parts[0], Type.valueOf(parts[1].toUpperCase(Locale.ROOT))))
                .toList();
    }

    /** The value as {@link JsonFields} holds it. */
    @Nullable
    Object select(ResultSet row, int index, DoubleUnaryOperator asHashed) throws SQLException {
        Object value = row.getObject(index);
        if (value == null) {
            return null;
        }
        return switch (type) {
            case TEXT, BOOLEAN -> value.toString();
            case NUMBER -> value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
            case DOUBLE -> NumberOutput.toString(asHashed.applyAsDouble(row.getDouble(index)), true);
            case TIME -> row.getObject(index, OffsetDateTime.class).toInstant().toString();
            case HASH -> HexFormat.of().formatHex(row.getBytes(index));
            case TEXTS -> List.of((Object[]) row.getArray(index).getArray());
        };
    }

    void write(JsonFields row, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        if (row.values().get(name) == null) {
            json.writeNull();
            return;
        }
        switch (type) {
            case TEXT, TIME, HASH -> json.writeString(row.text(name));
            case BOOLEAN -> json.writeBoolean(Boolean.parseBoolean(row.text(name)));
            case NUMBER -> json.writeNumber(row.text(name));
            case DOUBLE -> json.writeNumber(Double.parseDouble(row.text(name)));
            case TEXTS -> {
                String[] items = row.list(name, String.class).toArray(String[]::new);
                json.writeArray(items, 0, items.length);
            }
        }
    }

    void hash(JsonFields row, MessageDigest digest) throws Malformed {
        if (row.values().get(name) == null) {
            addLength(NULL_LENGTH, digest);
            return;
        }
        try {
            switch (type) {
                case TEXT, NUMBER, BOOLEAN, TIME -> add(row.text(name), digest);
                case DOUBLE -> add(Long.toString(Double.doubleToLongBits(Double.parseDouble(row.text(name)))), digest);
                case HASH -> add(HexFormat.of().parseHex(row.text(name)), digest);
                case TEXTS -> {
                    List<String> items = row.list(name, String.class);
                    addLength(items.size(), digest);
                    items.forEach(item -> add(item, digest));
                }
            }
        } catch (IllegalArgumentException unreadable) {
            throw new Malformed(
                    "must have a %s as %s".formatted(type == Type.HASH ? "hash" : "number", Texts.quote(name)));
        }
    }

    static void add(String text, MessageDigest digest) {
        add(text.getBytes(StandardCharsets.UTF_8), digest);
    }

    private static void add(byte[] bytes, MessageDigest digest) {
        addLength(bytes.length, digest);
        digest.update(bytes);
    }

    private static void addLength(int length, MessageDigest digest) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    }
}
