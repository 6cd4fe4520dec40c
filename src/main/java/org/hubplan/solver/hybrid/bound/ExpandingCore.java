package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;

/**
 * Solves an over-full knapsack in time that does not depend on its capacity. It starts from the greedy filling and lets
 * items on both sides of the first one left out change sides, keeping only the fillings that are undominated and could
 * still win (the idea of Pisinger's minknap).
 */
final class ExpandingCore {
    private static final int MOST_STATES = 1500;
    private static final int INDEX_MASK = (1 << 20) - 1;

    private final Knapsack sack;
    private final int[] flipItem = new int[Long.SIZE];
    private long[] keys = new long[0];
    private int[] order = new int[0];
    private double[] ratio = new double[0];
    private States states = new States();
    private States merged = new States();

    private int breakRank;
    private long greedyWeight;
    private double greedyProfit;
    private double bestProfit;
    private long bestFlips;

    /** Fillings by rising weight and profit, each with the set of flips that leads to it from the greedy one. */
    private static final class States {
        long[] weight = new long[16];
        double[] profit = new double[16];
        long[] flips = new long[16];
        int count;

        void clear(int most) {
            count = 0;
            if (most > weight.length) {
                weight = new long[2 * most];
                profit = new double[2 * most];
                flips = new long[2 * most];
            }
        }

        void add(long stateWeight, double stateProfit, long stateFlips) {
            weight[count] = stateWeight;
            profit[count] = stateProfit;
            flips[count++] = stateFlips;
        }
    }

    ExpandingCore(Knapsack sack) {
        this.sack = sack;
    }

    double criticalRatio() {
        fillGreedily();
        return ratio[order[breakRank]];
    }

    double solve() {
        double critical = criticalRatio();
        double fractional = greedyProfit + critical * (double) (sack.capacity - greedyWeight);
        bestProfit = greedyProfit;
        bestFlips = 0;
        states.clear(1);
        states.add(greedyWeight, greedyProfit, 0);
        int nextOut = breakRank - 1;
        int nextIn = breakRank;
        int flips = 0;
        boolean addNext = true;
        while (states.count > 0 && states.count <= MOST_STATES && flips < Long.SIZE) {
            if (nextOut < 0 && nextIn == sack.size) {
                states.count = 0;
                break;
            }
            boolean add = nextOut < 0 || (addNext && nextIn < sack.size);
            addNext = !add;
            int item = order[add ? nextIn++ : nextOut--];
            if (fractional - Math.abs(sack.profit[item] - critical * (double) sack.weight[item]) > bestProfit) {
                flipItem[flips] = item;
                expand(item, add ? 1 : -1, 1L << flips++, ratioIn(nextIn), ratioOut(nextOut));
            }
        }
        for (int rank = 0; rank < sack.size; rank++) {
            sack.taken[order[rank]] = rank < breakRank;
        }
        for (long bits = bestFlips; bits != 0; bits &= bits - 1) {
            sack.taken[flipItem[Long.numberOfTrailingZeros(bits)]] ^= true;
        }
        double value = bestProfit;
        for (int state = 0; state < states.count; state++) {
            long room = sack.capacity - states.weight[state];
            value = Math.max(value, states.profit[state] + (double) room * (room >= 0 ? ratioIn(nextIn) : ratioOut(nextOut)));
        }
        return value;
    }

    private double ratioIn(int rank) {
        return rank < sack.size ? ratio[order[rank]] : 0;
    }

    private double ratioOut(int rank) {
        return rank >= 0 ? ratio[order[rank]] : Double.POSITIVE_INFINITY;
    }

    /** Merges the fillings with their copies in which one more item has changed sides. */
    private void expand(int item, int sign, long flip, double ratioIn, double ratioOut) {
        States from = states;
        States to = merged;
        long weightChange = sign * sack.weight[item];
        double profitChange = sign * sack.profit[item];
        int count = from.count;
        to.clear(2 * count);
        double highest = Double.NEGATIVE_INFINITY;
        for (int same = 0, changed = 0; same < count || changed < count; ) {
            long weight;
            double profit;
            long flips;
            if (changed == count || (same < count && from.weight[same] <= from.weight[changed] + weightChange)) {
                weight = from.weight[same];
                profit = from.profit[same];
                flips = from.flips[same++];
            } else {
                weight = from.weight[changed] + weightChange;
                profit = from.profit[changed] + profitChange;
                flips = from.flips[changed++] | flip;
            }
            if (profit > highest) {
                highest = profit;
                long room = sack.capacity - weight;
                if (room >= 0 && profit > bestProfit) {
                    bestProfit = profit;
                    bestFlips = flips;
                }
                if (profit + (double) room * (room >= 0 ? ratioIn : ratioOut) > bestProfit) {
                    to.count -= to.count > 0 && to.weight[to.count - 1] == weight ? 1 : 0;
                    to.add(weight, profit, flips);
                }
            }
        }
        states = to;
        merged = from;
        sack.ticks += 20 + 9L * count;
    }

    private void fillGreedily() {
        sortByRatio();
        greedyWeight = 0;
        greedyProfit = 0;
        for (breakRank = 0; greedyWeight + sack.weight[order[breakRank]] <= sack.capacity; breakRank++) {
            greedyWeight += sack.weight[order[breakRank]];
            greedyProfit += sack.profit[order[breakRank]];
        }
    }

    /** Sorts primitive keys that carry the item in their low bits, then mends the order that those bits blurred. */
    private void sortByRatio() {
        int size = sack.size;
        if (size > keys.length) {
            keys = new long[2 * size];
            order = new int[2 * size];
            ratio = new double[2 * size];
        }
        for (int item = 0; item < size; item++) {
            ratio[item] = sack.profit[item] / (double) sack.weight[item];
            keys[item] = (Double.doubleToRawLongBits(ratio[item]) & ~(long) INDEX_MASK) | item;
        }
        Arrays.sort(keys, 0, size);
        for (int rank = 0; rank < size; rank++) {
            int item = (int) keys[size - 1 - rank] & INDEX_MASK;
            int slot = rank;
            for (; slot > 0 && ratio[order[slot - 1]] < ratio[item]; slot--) {
                order[slot] = order[slot - 1];
            }
            order[slot] = item;
        }
        sack.ticks += 30 + 20L * size;
    }
}
