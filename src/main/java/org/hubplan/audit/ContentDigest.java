package org.hubplan.audit;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the rows of one item of {@link CoveredContent}. Each value goes in with its length, in a form that depends
 * neither on the session's settings nor on whether the driver received it as text or in binary.
 */
final class ContentDigest {
    private static final int POSITION_COLUMN = 3;
    private static final int NULL_LENGTH = -1;

    private final MessageDigest digest = Sha256.newDigest();
    private final ResultSet rows;
    private final int[] types;

    /** @param trailingColumns how many columns follow those of the content's query */
    ContentDigest(ResultSet rows, int trailingColumns) throws SQLException {
        this.rows = rows;
        ResultSetMetaData columns = rows.getMetaData();
        types = new int[columns.getColumnCount() - trailingColumns + 1];
        for (int column = POSITION_COLUMN; column < types.length; column++) {
            types[column] = columns.getColumnType(column);
        }
    }

    void addCurrentRow() throws SQLException {
        for (int column = POSITION_COLUMN; column < types.length; column++) {
            addColumn(column);
        }
    }

    /** The hash of the rows added since the last call. */
    String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }

    private void addColumn(int column) throws SQLException {
        if (rows.getObject(column) == null) {
            addLength(NULL_LENGTH);
            return;
        }
        switch (types[column]) {
            case Types.BINARY -> addBytes(rows.getBytes(column));
            case Types.BIT, Types.BOOLEAN -> addText(rows.getBoolean(column));
            case Types.NUMERIC -> addText(rows.getBigDecimal(column).toPlainString());
            // As bits, because Double.toString differs between Java versions.
            case Types.DOUBLE -> addText(Double.doubleToLongBits(rows.getDouble(column)));
            case Types.REAL -> addText(Float.floatToIntBits(rows.getFloat(column)));
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
                addText(rows.getObject(column, OffsetDateTime.class).toInstant());
            case Types.ARRAY -> {
                Object[] elements = (Object[]) rows.getArray(column).getArray();
                addLength(elements.length);
                for (Object element : elements) {
                    addText(element);
                }
            }
            default -> addText(rows.getString(column));
        }
    }

    private void addText(@Nullable Object value) {
        if (value == null) {
            addLength(NULL_LENGTH);
        } else {
            addBytes(value.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    private void addBytes(byte[] bytes) {
        addLength(bytes.length);
        digest.update(bytes);
    }

    private void addLength(int length) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    }
}
