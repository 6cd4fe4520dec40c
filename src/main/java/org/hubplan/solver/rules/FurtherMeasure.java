package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.reduction.ReducedScenario;
import org.jspecify.annotations.Nullable;

/** A measure for which the problem has no units of its own. */
abstract class FurtherMeasure extends Measure {
    /** No amount or capacity in units exceeds this, and no sum of amounts does. */
    private static final double MOST_UNITS = 0x1p50;

    private double @Nullable [] least;
    private double scale;

    FurtherMeasure(ReducedScenario problem) {
        super(problem);
    }

    @Override
    long leastUnits(int terminal) {
        return (long) (measured()[terminal] * scale);
    }

    @Override
    long capacityUnits(int site) {
        measured();
        BigDecimal capacity = capacity(site);
        return (long) (capacity == null ? MOST_UNITS : Math.min(MOST_UNITS, Math.ceil(capacity.doubleValue() * scale)));
    }

    private double[] measured() {
        if (least == null) {
            least = IntStream.range(0, problem.terminals())
                    .mapToDouble(this::roughlyLeast)
                    .toArray();
            // A power of two keeps whole amounts exact.
            double total = Math.max(0x1p-100, Arrays.stream(least).sum());
            scale = Math.scalb(MOST_UNITS, -Math.getExponent(total) - 2);
        }
        return least;
    }

    private double roughlyLeast(int terminal) {

        return ends(terminal)
                .mapToDouble(site -> {
                    double sum = 0;
                    for (int index = 0; index < mapping.memberCount(terminal); index++) {
                        sum += listed(mapping.member(terminal, index), site);
                    }
                    return sum;
                })
                .min()
                .orElse(0);
    }
}
