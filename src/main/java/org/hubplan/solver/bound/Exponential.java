package org.hubplan.solver.bound;

import java.util.stream.IntStream;

/** {@link Math#exp} may differ between machines, which a replay cannot allow, and {@link StrictMath#exp} is slow. */
final class Exponential {
    private static final int BITS = 8;
    private static final int PARTS = 1 << BITS;
    private static final double PART = StrictMath.log(2) / PARTS;
    private static final double[] POWER = IntStream.range(0, PARTS)
            .mapToDouble(part -> StrictMath.exp(-part * PART))
            .toArray();

    private Exponential() {}

    /** e to the power of minus x, to 11 digits, for x from 0 up. */
    static double decay(double x) {
        if (x > 700) {
            return 0;
        }
        int parts = (int) (x * (1 / PART));
        double rest = x - parts * PART;
        double halvings = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - (parts >> BITS)) << 52);
        return halvings * POWER[parts & (PARTS - 1)] * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6))));
    }
}
