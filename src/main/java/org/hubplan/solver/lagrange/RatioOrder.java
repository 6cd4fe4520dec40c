package org.hubplan.solver.lagrange;

import java.util.Arrays;

/** Some items of a knapsack by falling profit per weight, and how many of them a greedy filling takes. */
final class RatioOrder {
    private static final long ITEM_MASK = (1 << 23) - 1;

    /** By rank. */
    int[] item = new int[0];

    int size;

    /** The first rank that does not fit; {@link #size} if all do. */
    int breakRank;

    long greedyWeight;
    double greedyProfit;

    private final Knapsack sack;
    private long[] keys = new long[0];
    private double[] ratio = new double[0];

    RatioOrder(Knapsack sack) {
        this.sack = sack;
    }

    void clear() {
        size = 0;
        if (sack.size >= keys.length) {
            keys = new long[2 * sack.size + 1];
            item = new int[keys.length];
            ratio = new double[keys.length];
        }
    }

    /** Adds the item if {@code wanted} is 1 and not if it is 0, without a branch. */
    void add(int candidate, int wanted) {
        item[size] = candidate;
        size += wanted;
    }

    /** Sorts primitive keys that carry the item in their low bits, then mends the order that those bits blurred. */
    void sortAndFill(long room) {
        for (int slot = 0; slot < size; slot++) {
            int next = item[slot];
            ratio[next] = sack.profit[next] / (double) sack.weight[next];
            keys[slot] = (Double.doubleToRawLongBits(ratio[next]) & ~ITEM_MASK) | next;
        }
        Arrays.sort(keys, 0, size);
        for (int rank = 0; rank < size; rank++) {
            int next = (int) (keys[size - 1 - rank] & ITEM_MASK);
            int slot = rank;
            for (; slot > 0 && ratio[item[slot - 1]] < ratio[next]; slot--) {
                item[slot] = item[slot - 1];
            }
            item[slot] = next;
        }
        greedyWeight = 0;
        greedyProfit = 0;
        for (breakRank = 0; breakRank < size && greedyWeight + sack.weight[item[breakRank]] <= room; breakRank++) {
            greedyWeight += sack.weight[item[breakRank]];
            greedyProfit += sack.profit[item[breakRank]];
        }
        sack.ticks += 30 + 25L * size;
    }

    /** Infinite before the first rank, and 0 after the last. */
    double ratioAt(int rank) {
        return rank < 0 ? Double.POSITIVE_INFINITY : rank < size ? ratio[item[rank]] : 0;
    }
}
