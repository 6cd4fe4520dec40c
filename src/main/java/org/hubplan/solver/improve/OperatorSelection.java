package org.hubplan.solver.improve;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Adaptive operator selection, as in adaptive large neighbourhood search. Learns which ways of improving a plan pay on
 * this network, and how large a region each can solve in its time.
 */
public final class OperatorSelection {
    private static final RegionParameters TUNING = RegionParameters.DEFAULT;

    /** A way of improving a plan. */
    enum Operator {
        /** Re-solves all members of a few concentrators. */
        WHOLE_CONCENTRATORS(1),
        /** Re-solves the likelier half of the members of more. */
        LIKELY_HALF(TUNING.halfBreadth()),
        /** Re-solves the likeliest few of many. */
        LIKELY_FEW(TUNING.fewBreadth()),
        /** Re-solves terminals that another plan homes differently. */
        DISAGREEMENTS(TUNING.disagreementBreadth());

        final int breadth;

        Operator(int breadth) {
            this.breadth = breadth;
        }
    }

    private static final Operator[] ALL = Operator.values();

    private final double[] size;
    private final double[] successes;
    private final double[] ticks;

    public OperatorSelection() {
        this(new double[ALL.length], new double[ALL.length], new double[ALL.length]);
        Arrays.fill(size, TUNING.firstSize());
    }

    private OperatorSelection(double[] size, double[] successes, double[] ticks) {
        this.size = size;
        this.successes = successes;
        this.ticks = ticks;
    }

    public OperatorSelection copy() {
        return new OperatorSelection(size.clone(), successes.clone(), ticks.clone());
    }

    Operator choose(boolean hasMate, SplittableRandom random) {
        double[] rate = new double[ALL.length];
        Arrays.setAll(
                rate, index -> (successes[index] + TUNING.priorSuccesses()) / (ticks[index] + TUNING.priorTicks()));
        double mean = Arrays.stream(rate).average().orElseThrow();
        Operator chosen = Operator.WHOLE_CONCENTRATORS;
        double total = 0;
        for (Operator operator : ALL) {
            if (hasMate || operator != Operator.DISAGREEMENTS) {
                double weight = rate[operator.ordinal()] + TUNING.exploration() * mean;
                total += weight;
                chosen = random.nextDouble() * total < weight ? operator : chosen;
            }
        }
        return chosen;
    }

    int size(Operator operator) {
        return (int) size[operator.ordinal()];
    }

    /** A region grows after it was solved in time and shrinks after it was not. */
    void resize(Operator operator, boolean solved, long spent, long allowed, int terminals) {
        double factor = !solved
                ? TUNING.shrinkage()
                : spent < allowed / TUNING.easyDivisor() ? TUNING.easyGrowth() : TUNING.growth();
        size[operator.ordinal()] = Math.max(TUNING.leastSize(), Math.min(terminals, size[operator.ordinal()] * factor));
    }

    void record(Operator operator, int gains, long spent) {
        int index = operator.ordinal();
        successes[index] = TUNING.fading() * successes[index] + gains;
        ticks[index] = TUNING.fading() * ticks[index] + (double) spent;
    }
}
