package org.hubplan.formats.plans;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Plan;
import org.hubplan.model.Trench;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a plan. A column is one byte that gives the width, then each choice, counted from 1, in that many
 * bytes, high byte first; 0 is no choice. A plan of homes alone is their column. Any other starts with a byte that says
 * its form, and goes on in parts, each as four bytes of length and then its bytes:
 *
 * <ul>
 *   <li>255: a column for each {@link DecisionKind} in turn, empty for none. Those after the sizes end with the last that
 *       is not empty.
 *   <li>254: a plan without trenches, and its trenches, each as an int and two doubles.
 *   <li>253: a plan for each period.
 * </ul>
 *
 * Hashes cover these bytes, so a plan must keep the form that it has.
 */
public final class PlanBytes {
    private static final byte COLUMNS = (byte) 255;
    private static final byte TRENCHES = (byte) 254;
    private static final byte PERIODS = (byte) 253;
    private static final int FEWEST_COLUMNS = 3;
    private static final int TRENCH_BYTES = Integer.BYTES + 2 * Double.BYTES;

    private PlanBytes() {}

    public static byte[] encode(Plan plan) {
        if (!plan.periods().isEmpty()) {
            return joined(
                    PERIODS, plan.periods().stream().map(PlanBytes::encode).toList());
        }
        if (!plan.trenches().isEmpty()) {
            ByteBuffer dug = ByteBuffer.allocate(TRENCH_BYTES * plan.trenches().size());
            plan.trenches()
                    .forEach(trench ->
                            dug.putInt(trench.route()).putDouble(trench.from()).putDouble(trench.to()));
            return joined(TRENCHES, List.of(encode(plan.withTrenches(List.of())), dug.array()));
        }
        List<byte[]> columns = Stream.of(DecisionKind.values())
                .map(kind -> column(plan.choices(kind)))
                .toList();
        int used = columns.size();
        while (columns.get(used - 1).length == 0) {
            used--;
        }
        return used == 1 ? columns.get(0) : joined(COLUMNS, columns.subList(0, Math.max(FEWEST_COLUMNS, used)));
    }

    public static Plan decode(byte[] bytes) {
        if (bytes[0] > 0) {
            return new Plan(choices(bytes));
        }
        List<byte[]> parts = new ArrayList<>();
        for (ByteBuffer rest = ByteBuffer.wrap(bytes).position(1); rest.hasRemaining(); ) {
            byte[] part = new byte[rest.getInt()];
            rest.get(part);
            parts.add(part);
        }
        if (bytes[0] == PERIODS) {
            return Plan.programme(parts.stream().map(PlanBytes::decode).toList());
        }
        Plan plan = decode(parts.get(0));
        if (bytes[0] == TRENCHES) {
            List<Trench> trenches = new ArrayList<>();
            for (ByteBuffer dug = ByteBuffer.wrap(parts.get(1)); dug.hasRemaining(); ) {
                trenches.add(new Trench(dug.getInt(), dug.getDouble(), dug.getDouble()));
            }
            return plan.withTrenches(trenches);
        }
        for (int kind = 1; kind < parts.size(); kind++) {
            plan = plan.with(
                    DecisionKind.values()[kind], parts.get(kind).length == 0 ? null : choices(parts.get(kind)));
        }
        return plan;
    }

    private static byte[] joined(byte form, List<byte[]> parts) {
        ByteBuffer bytes = ByteBuffer.allocate(
                1 + parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum());
        bytes.put(form);
        parts.forEach(part -> bytes.putInt(part.length).put(part));
        return bytes.array();
    }

    private static byte[] column(int @Nullable [] choices) {
        if (choices == null) {
            return new byte[0];
        }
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

    private static int[] choices(byte[] column) {
        int width = column[0];
        int[] choices = new int[(column.length - 1) / width];
        for (int index = 0, next = 1; index < choices.length; index++) {
            int place = 0;
            for (int read = 0; read < width; read++) {
                place = (place << Byte.SIZE) | Byte.toUnsignedInt(column[next++]);
            }
            choices[index] = place - 1;
        }
        return choices;
    }
}
