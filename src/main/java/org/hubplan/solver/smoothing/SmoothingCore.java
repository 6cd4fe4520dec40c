package org.hubplan.solver.smoothing;

import java.util.Arrays;

/** The items of each concentrator's knapsack: links of an {@link Unsettled} problem, grouped by concentrator. */
final class SmoothingCore {
    final Unsettled unsettled;

    /** A concentrator's links run from its entry up to the next one's. */
    final int[] first;

    final int[] terminal;
    final long[] cost;

    /** How much of each link the fractional solution used when it was last evaluated. */
    final double[] share;

    private SmoothingCore(Unsettled unsettled, int[] first, int[] terminal, long[] cost) {
        this.unsettled = unsettled;
        this.first = first;
        this.terminal = terminal;
        this.cost = cost;
        share = new double[cost.length];
    }

    int concentrators() {
        return first.length - 1;
    }

    int links() {
        return cost.length;
    }

    /** The links that are left when some of the terminals have been settled. */
    SmoothingCore within(Unsettled rest, int allTerminals) {
        int[] place = new int[allTerminals];
        Arrays.fill(place, -1);
        for (int index = 0; index < rest.size(); index++) {
            place[rest.terminal()[index]] = index;
        }
        Builder builder = new Builder(rest);
        for (int site = 0; site < concentrators(); site++) {
            for (int link = first[site]; link < first[site + 1]; link++) {
                int index = place[unsettled.terminal()[terminal[link]]];
                if (index >= 0 && rest.demand()[index] <= rest.room()[site]) {
                    builder.add(index, site, cost[link]);
                }
            }
        }
        return builder.build();
    }

    /** Takes links in any order, and keeps each once. */
    static final class Builder {
        private final Unsettled unsettled;
        private int[] terminal = new int[256];
        private int[] concentrator = new int[256];
        private long[] cost = new long[256];
        private int size;

        Builder(Unsettled unsettled) {
            this.unsettled = unsettled;
        }

        void add(int from, int to, long linkCost) {
            if (size == cost.length) {
                terminal = Arrays.copyOf(terminal, 2 * size);
                concentrator = Arrays.copyOf(concentrator, 2 * size);
                cost = Arrays.copyOf(cost, 2 * size);
            }
            terminal[size] = from;
            concentrator[size] = to;
            cost[size++] = linkCost;
        }

        SmoothingCore build() {
            int sites = unsettled.room().length;
            int[] end = new int[sites + 1];
            for (int link = 0; link < size; link++) {
                end[concentrator[link] + 1]++;
            }
            for (int site = 0; site < sites; site++) {
                end[site + 1] += end[site];
            }
            int[] order = new int[size];
            for (int link = 0; link < size; link++) {
                order[end[concentrator[link]]++] = link;
            }
            int[] first = new int[sites + 1];
            int[] keptTerminal = new int[size];
            long[] keptCost = new long[size];
            int[] seenAt = new int[unsettled.size()];
            int kept = 0;
            for (int site = 0, slot = 0; site < sites; site++) {
                for (; slot < end[site]; slot++) {
                    int link = order[slot];
                    if (seenAt[terminal[link]] != site + 1) {
                        seenAt[terminal[link]] = site + 1;
                        keptTerminal[kept] = terminal[link];
                        keptCost[kept++] = cost[link];
                    }
                }
                first[site + 1] = kept;
            }
            return new SmoothingCore(
                    unsettled, first, Arrays.copyOf(keptTerminal, kept), Arrays.copyOf(keptCost, kept));
        }
    }
}
