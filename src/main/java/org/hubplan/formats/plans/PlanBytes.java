package org.hubplan.formats.plans;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a plan. A column is one byte that gives the width, then each choice, counted from 1, in that many
 * bytes, high byte first; 0 is no choice. A plan of homes alone is their column. Any other starts with the byte 255,
 * which a release that knows only homes fails on, and then has its homes, backups and sizes, each as four bytes of
 * length and a column. A length of 0 stands for none.
 */
public final class PlanBytes {
    private static final byte SEVERAL_COLUMNS = (byte) 0xff;

    private PlanBytes() {}

    public static byte[] encode(Plan plan) {
        if (!plan.hasBackups() && !plan.hasSizes()) {
            return column(plan.toArray());
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(SEVERAL_COLUMNS);
        append(plan.toArray(), bytes);
        append(plan.backupArray(), bytes);
        append(plan.sizeArray(), bytes);
        return bytes.toByteArray();
    }

    public static Plan decode(byte[] bytes) {
        if (bytes[0] != SEVERAL_COLUMNS) {
            return new Plan(choices(ByteBuffer.wrap(bytes), bytes.length));
        }
        ByteBuffer columns = ByteBuffer.wrap(bytes).position(1);
        return new Plan(choices(columns, columns.getInt()), optional(columns), optional(columns));
    }

    private static void append(int @Nullable [] choices, ByteArrayOutputStream bytes) {
        byte[] column = choices == null ? new byte[0] : column(choices);
        bytes.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(column.length).array());
        bytes.writeBytes(column);
    }

    private static byte[] column(int[] choices) {
        int highest = Arrays.stream(choices).max().orElse(0) + 1;
        int width = highest < 1 << 8 ? 1 : highest < 1 << 16 ? 2 : 3;
        byte[] bytes = new byte[1 + width * choices.length];
        bytes[0] = (byte) width;
        int next = 1;
        for (int choice : choices) {
            for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
                bytes[next++] = (byte) ((choice + 1) >> shift);
            }
        }
        return bytes;
    }

    private static int @Nullable [] optional(ByteBuffer columns) {
        int length = columns.getInt();
        return length == 0 ? null : choices(columns, length);
    }

    private static int[] choices(ByteBuffer bytes, int length) {
        int width = bytes.get();
        int[] choices = new int[(length - 1) / width];
        for (int index = 0; index < choices.length; index++) {
            int place = 0;
            for (int read = 0; read < width; read++) {
                place = (place << Byte.SIZE) | Byte.toUnsignedInt(bytes.get());
            }
            choices[index] = place - 1;
        }
        return choices;
    }
}
