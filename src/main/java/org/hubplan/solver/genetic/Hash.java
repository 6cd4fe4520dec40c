package org.hubplan.solver.genetic;

import java.util.SplittableRandom;

/** Scatters numbers, so that near inputs give unrelated outputs. */
final class Hash {
    private Hash() {}

    static long of(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
