package org.hubplan.runs;

import java.util.stream.IntStream;
import org.hubplan.model.Plan;

/**
 * The stored form of a plan: one byte that gives the width, then for each terminal its concentrator's place in the
 * revision, counted from 1, in that many bytes, high byte first. 0 is no concentrator.
 */
final class PlanBytes {
    private PlanBytes() {}

    static byte[] encode(Plan plan) {
        int highest =
                IntStream.range(0, plan.size()).map(plan::concentratorOf).max().orElse(0) + 1;
        int width = highest < 1 << 8 ? 1 : highest < 1 << 16 ? 2 : 3;
        byte[] bytes = new byte[1 + width * plan.size()];
        bytes[0] = (byte) width;
        int next = 1;
        for (int terminal = 0; terminal < plan.size(); terminal++) {
            for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
                bytes[next++] = (byte) ((plan.concentratorOf(terminal) + 1) >> shift);
            }
        }
        return bytes;
    }

    static Plan decode(byte[] bytes) {
        int width = bytes[0];
        int[] concentratorOf = new int[(bytes.length - 1) / width];
        int next = 1;
        for (int terminal = 0; terminal < concentratorOf.length; terminal++) {
            int place = 0;
            for (int read = 0; read < width; read++) {
                place = (place << Byte.SIZE) | Byte.toUnsignedInt(bytes[next++]);
            }
            concentratorOf[terminal] = place - 1;
        }
        return new Plan(concentratorOf);
    }
}
