package org.hubplan.solver.lagrange;

import java.util.Arrays;

/**
 * Solves an over-full knapsack in time that does not depend on its capacity. It starts from the greedy filling and lets
 * items on both sides of the first one left out change sides, keeping only the fillings that are undominated and could
 * still win (the idea of Pisinger's minknap).
 */
final class ExpandingCore {

    private final Knapsack sack;
    private final int[] flipItem = new int[Long.SIZE];
    private final RatioOrder order;
    private States states = new States();
    private States merged = new States();

    /** What the items that are surely in leave of the capacity. */
    private long room;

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
        order = new RatioOrder(sack);
    }

    double criticalRatio() {
        order.clear();
        for (int item = 0; item < sack.size; item++) {
            order.add(item, 1);
        }
        order.sortAndFill(sack.capacity);
        return order.ratioAt(order.breakRank);
    }

    /**
     * Takes the knapsack's filling and ratio as hints, and replaces both. Against the hinted filling, an item whose profit
     * is far from its weight at the hinted ratio is decided at once, and those are most.
     */
    double solve() {
        double hintProfit = hintProfit();
        double ratio = sack.ratio;
        double doubt = sack.boundAt(ratio) - hintProfit;
        double sureProfit = 0;
        room = sack.capacity;
        order.clear();
        for (int item = 0; item < sack.size; item++) {
            double reduced = sack.profit[item] - ratio * (double) sack.weight[item];
            int sure = Knapsack.isPositive(reduced - doubt);
            sureProfit += sure * sack.profit[item];
            room -= sure * sack.weight[item];
            order.add(item, 1 - Knapsack.isPositive(Math.abs(reduced) - doubt));
        }
        sack.ticks += 7L * sack.size;
        if (room < 0) {
            sack.ratio = 0;
            return hintProfit;
        }
        order.sortAndFill(room);
        sack.ratio = order.ratioAt(order.breakRank);
        bestProfit = Math.max(order.greedyProfit, hintProfit - sureProfit);
        double value = sureProfit + search();
        if (bestProfit > hintProfit - sureProfit) {
            for (int item = 0; item < sack.size; item++) {
                sack.taken[item] = sack.profit[item] - ratio * (double) sack.weight[item] > doubt;
            }
            for (int rank = 0; rank < order.size; rank++) {
                sack.taken[order.item[rank]] = rank < order.breakRank;
            }
            for (long bits = bestFlips; bits != 0; bits &= bits - 1) {
                sack.taken[flipItem[Long.numberOfTrailingZeros(bits)]] ^= true;
            }
        }
        return value;
    }

    /** A hint that does not fit is replaced by the empty filling. */
    private double hintProfit() {
        double profit = 0;
        long weight = 0;
        for (int item = 0; item < sack.size; item++) {
            int taken = sack.taken[item] ? 1 : 0;
            profit += taken * sack.profit[item];
            weight += taken * sack.weight[item];
        }
        if (weight > sack.capacity) {
            Arrays.fill(sack.taken, 0, sack.size, false);
            return 0;
        }
        return profit;
    }

    /** The most that the undecided items can earn: {@link #bestProfit}, or a bound above it if the search gave up. */
    private double search() {
        double critical = order.ratioAt(order.breakRank);
        double fractional = order.greedyProfit + critical * (double) (room - order.greedyWeight);
        bestFlips = 0;
        states.clear(1);
        states.add(order.greedyWeight, order.greedyProfit, 0);
        int nextOut = order.breakRank - 1;
        int nextIn = order.breakRank;
        boolean add = false;
        for (int flips = 0; states.count > 0 && states.count <= sack.mostStates && flips < Long.SIZE; ) {
            if (nextOut < 0 && nextIn == order.size) {
                return bestProfit;
            }
            add = nextOut < 0 || (!add && nextIn < order.size);
            int item = order.item[add ? nextIn++ : nextOut--];
            if (fractional - Math.abs(sack.profit[item] - critical * (double) sack.weight[item]) > bestProfit) {
                flipItem[flips] = item;
                expand(item, add ? 1 : -1, 1L << flips++, order.ratioAt(nextIn), order.ratioAt(nextOut));
            }
        }
        double value = bestProfit;
        for (int state = 0; state < states.count; state++) {
            long left = room - states.weight[state];
            value = Math.max(value, states.profit[state] + (double) left * order.ratioAt(left >= 0 ? nextIn : nextOut));
        }
        return value;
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
                long left = room - weight;
                if (left >= 0 && profit > bestProfit) {
                    bestProfit = profit;
                    bestFlips = flips;
                }
                if (profit + (double) left * (left >= 0 ? ratioIn : ratioOut) > bestProfit) {
                    to.count -= to.count > 0 && to.weight[to.count - 1] == weight ? 1 : 0;
                    to.add(weight, profit, flips);
                }
            }
        }
        states = to;
        merged = from;
        sack.ticks += 20 + 9L * count;
    }
}
