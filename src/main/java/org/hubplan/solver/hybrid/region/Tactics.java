package org.hubplan.solver.hybrid.region;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Learns which ways of improving a plan pay on this network, and how large a region each can solve in its time. */
public final class Tactics {
    private static final double FADING = 0.99;

    /** Each tactic is tried as if its rate of success were higher by this share of the mean rate. */
    private static final double EXPLORATION = 0.4;

    /** A way of improving a plan. */
    enum Tactic {
        /** Re-solves all members of a few concentrators. */
        WHOLE_CONCENTRATORS(1),
        /** Re-solves the likelier half of the members of more. */
        LIKELY_HALF(2),
        /** Re-solves the likeliest few of many. */
        LIKELY_FEW(5),
        /** Re-solves terminals that another plan homes differently. */
        DISAGREEMENTS(3),
        /** Forces terminals onto other links and mends the plan by ejection chains. */
        KICKS(1);

        final int breadth;

        Tactic(int breadth) {
            this.breadth = breadth;
        }
    }

    private static final Tactic[] ALL = Tactic.values();

    private final double[] size;
    private final double[] successes;
    private final double[] ticks;

    public Tactics() {
        this(new double[ALL.length], new double[ALL.length], new double[ALL.length]);
        Arrays.fill(size, 30);
    }

    private Tactics(double[] size, double[] successes, double[] ticks) {
        this.size = size;
        this.successes = successes;
        this.ticks = ticks;
    }

    public Tactics copy() {
        return new Tactics(size.clone(), successes.clone(), ticks.clone());
    }

    Tactic choose(boolean hasMate, SplittableRandom random) {
        double[] rate = new double[ALL.length];
        Arrays.setAll(rate, index -> (successes[index] + 1e-3) / (ticks[index] + 1e6));
        double mean = Arrays.stream(rate).average().orElseThrow();
        Tactic chosen = Tactic.WHOLE_CONCENTRATORS;
        double total = 0;
        for (Tactic tactic : ALL) {
            if (hasMate || tactic != Tactic.DISAGREEMENTS) {
                double weight = rate[tactic.ordinal()] + EXPLORATION * mean;
                total += weight;
                chosen = random.nextDouble() * total < weight ? tactic : chosen;
            }
        }
        return chosen;
    }

    int size(Tactic tactic) {
        return (int) size[tactic.ordinal()];
    }

    /** A region grows after it was solved in time and shrinks after it was not. */
    void resize(Tactic tactic, boolean solved, long spent, long allowed, int terminals) {
        double factor = !solved ? 0.94 : spent < allowed / 10 ? 1.1 : 1.02;
        size[tactic.ordinal()] = Math.max(8, Math.min(terminals, size[tactic.ordinal()] * factor));
    }

    void record(Tactic tactic, int gains, long spent) {
        int index = tactic.ordinal();
        successes[index] = FADING * successes[index] + gains;
        ticks[index] = FADING * ticks[index] + (double) spent;
    }
}
