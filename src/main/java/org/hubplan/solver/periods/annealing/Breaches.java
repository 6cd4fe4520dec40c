package org.hubplan.solver.periods.annealing;

import java.util.Arrays;

/**
 * The limits that a programme under work may break at a penalty, by number. A limit's weight rises while it is broken
 * and sinks back while it holds, so it settles near what the limit is worth.
 */
final class Breaches {
    private static final RuinParameters TUNING = RuinParameters.DEFAULT;

    /** The sum of all changes of the penalty since the caller last cleared it. */
    double change;

    private final double[] excess;
    private final double[] weight;
    private final double[] leastWeight;

    /** Counted on top of any excess, so that no breach is too small to matter. */
    private final double[] toll;

    /** The limits that are broken or have a raised weight. */
    private int[] watched = new int[16];

    private final boolean[] isWatched;
    private int watchedCount;
    private int broken;

    Breaches(int limits) {
        excess = new double[limits];
        weight = new double[limits];
        leastWeight = new double[limits];
        toll = new double[limits];
        isWatched = new boolean[limits];
    }

    /** An excess of this typical size is to cost about this much at first. */
    void scale(int limit, double typicalExcess, double penalty) {
        weight[limit] = penalty / typicalExcess;
        leastWeight[limit] = weight[limit];
        toll[limit] = TUNING.toll() * typicalExcess;
    }

    /** Changes the weight that a limit sinks back to, and its present one in proportion. */
    void raise(int limit, double more) {
        weight[limit] *= 1 + more / leastWeight[limit];
        leastWeight[limit] += more;
    }

    double weight(int limit) {
        return weight[limit];
    }

    /** The penalty that an excess would bring; none for one of 0 or less. */
    double penalty(int limit, double amount) {
        return amount > 0 ? weight[limit] * (amount + toll[limit]) : 0;
    }

    /** How much the penalty would rise if the excess changed to this. */
    double rise(int limit, double amount) {
        return amount <= 0 && excess[limit] == 0 ? 0 : penalty(limit, amount) - penalty(limit, excess[limit]);
    }

    void set(int limit, double amount) {
        if (amount <= 0 && excess[limit] == 0) {
            return;
        }
        change += rise(limit, amount);
        broken += (amount > 0 ? 1 : 0) - (excess[limit] > 0 ? 1 : 0);
        excess[limit] = Math.max(0, amount);
        if (!isWatched[limit]) {
            watched = watchedCount < watched.length ? watched : Arrays.copyOf(watched, 2 * watchedCount);
            watched[watchedCount++] = limit;
            isWatched[limit] = true;
        }
    }

    boolean isEmpty() {
        return broken == 0;
    }

    /** Returns the number of limits that it looked at. */
    int adapt(double growth, double decay) {
        int seen = watchedCount;
        watchedCount = 0;
        for (int index = 0; index < seen; index++) {
            int limit = watched[index];
            double next = weight[limit] * (excess[limit] > 0 ? growth : decay);
            weight[limit] = Math.max(leastWeight[limit], Math.min(next, leastWeight[limit] * TUNING.mostWeight()));
            isWatched[limit] = excess[limit] > 0 || weight[limit] > leastWeight[limit];
            if (isWatched[limit]) {
                watched[watchedCount++] = limit;
            }
        }
        return seen;
    }

    /** One of the limits that are broken, from a place in their list; -1 if there is none. */
    int anyBroken(int place) {
        for (int step = 0; broken > 0 && step < watchedCount; step++) {
            int limit = watched[(place + step) % watchedCount];
            if (excess[limit] > 0) {
                return limit;
            }
        }
        return -1;
    }
}
