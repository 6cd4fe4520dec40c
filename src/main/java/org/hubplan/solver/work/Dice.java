package org.hubplan.solver.work;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The random numbers of one job, from a generator that is quick enough to be asked for every proposal. */
public final class Dice {
    private static final int THRESHOLDS = 1 << 10;

    /** Quantiles of the exponential distribution. */
    private static final double[] THRESHOLD = IntStream.range(0, THRESHOLDS)
            .mapToDouble(slot -> -StrictMath.log((slot + 0.5) / THRESHOLDS))
            .toArray();

    private long state;

    public Dice(SplittableRandom random) {
        state = random.nextLong();
    }

    /** From 0 to just under the bound. Knuth's linear congruential generator, whose high bits are good. */
    public int below(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state >>> 32) * bound >>> 32);
    }

    /** The most that a move may add to the energy by the Metropolis rule, in temperatures. */
    public double threshold() {
        return THRESHOLD[below(THRESHOLDS)];
    }
}
