package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * An assignment problem with its links spelled out: the promising links of a network, or one region of it. Links are
 * grouped by terminal. Nothing changes once it is built; the arrays are open because the hot loops read them.
 */
public final class LinkGraph {
    public final int terminals;
    public final int concentrators;
    public final int links;
    public final long[] capacity;
    public final long[] openingCost;

    /** A terminal's links run from its entry up to the next terminal's. */
    public final int[] first;

    public final int[] terminal;
    public final int[] concentrator;
    public final long[] cost;
    public final long[] demand;

    private LinkGraph(Builder builder) {
        terminals = builder.terminals;
        concentrators = builder.capacity.length;
        links = builder.links;
        capacity = builder.capacity;
        openingCost = builder.openingCost;
        first = Arrays.copyOf(builder.first, terminals + 1);
        concentrator = Arrays.copyOf(builder.concentrator, links);
        cost = Arrays.copyOf(builder.cost, links);
        demand = Arrays.copyOf(builder.demand, links);
        terminal = new int[links];
        for (int index = 0; index < terminals; index++) {
            Arrays.fill(terminal, first[index], first[index + 1], index);
        }
    }

    /** The link between two sites, or -1. */
    public int find(int from, int to) {
        for (int link = first[from]; link < first[from + 1]; link++) {
            if (concentrator[link] == to) {
                return link;
            }
        }
        return -1;
    }

    /** The link's cost plus its demand at its concentrator's price. */
    public double value(int link, double[] price) {
        return (double) cost[link] + price[concentrator[link]] * (double) demand[link];
    }

    /** The same sites with only some of the links. */
    public LinkGraph keeping(IntPredicate keep) {
        Builder builder = new Builder(capacity, openingCost);
        for (int index = 0; index < terminals; index++) {
            for (int link = first[index]; link < first[index + 1]; link++) {
                if (keep.test(link)) {
                    builder.addLink(concentrator[link], cost[link], demand[link]);
                }
            }
            builder.endTerminal();
        }
        return builder.build();
    }

    /** The same sites with each terminal's best few links by some rating, lowest first. */
    public LinkGraph best(int count, IntToDoubleFunction rating) {
        Builder builder = new Builder(capacity, openingCost);
        int[] chosen = new int[count + 1];
        double[] rated = new double[count + 1];
        for (int index = 0; index < terminals; index++) {
            int size = 0;
            for (int link = first[index]; link < first[index + 1]; link++) {
                double rate = rating.applyAsDouble(link);
                int slot = size;
                for (; slot > 0 && rated[slot - 1] > rate; slot--) {
                    chosen[slot] = chosen[slot - 1];
                    rated[slot] = rated[slot - 1];
                }
                chosen[slot] = link;
                rated[slot] = rate;
                size = Math.min(count, size + 1);
            }
            for (int slot = 0; slot < size; slot++) {
                builder.addLink(concentrator[chosen[slot]], cost[chosen[slot]], demand[chosen[slot]]);
            }
            builder.endTerminal();
        }
        return builder.build();
    }

    /** Takes the links of one terminal after another. */
    public static final class Builder {
        private final long[] capacity;
        private final long[] openingCost;
        private int[] first = new int[64];
        private int[] concentrator = new int[256];
        private long[] cost = new long[256];
        private long[] demand = new long[256];
        private int terminals;
        private int links;

        public Builder(long[] capacity, long[] openingCost) {
            this.capacity = capacity;
            this.openingCost = openingCost;
        }

        public void addLink(int to, long linkCost, long linkDemand) {
            if (links == cost.length) {
                int length = links + links / 2;
                concentrator = Arrays.copyOf(concentrator, length);
                cost = Arrays.copyOf(cost, length);
                demand = Arrays.copyOf(demand, length);
            }
            concentrator[links] = to;
            cost[links] = linkCost;
            demand[links++] = linkDemand;
        }

        /** Adds the terminal's links in another graph, except those that it has already. */
        public void addLinksOf(LinkGraph other, int terminal) {
            for (int link = other.first[terminal]; link < other.first[terminal + 1]; link++) {
                if (!hasLink(other.concentrator[link])) {
                    addLink(other.concentrator[link], other.cost[link], other.demand[link]);
                }
            }
        }

        /** Whether the terminal under way already has this link. */
        public boolean hasLink(int to) {
            for (int link = first[terminals]; link < links; link++) {
                if (concentrator[link] == to) {
                    return true;
                }
            }
            return false;
        }

        public void endTerminal() {
            if (++terminals == first.length) {
                first = Arrays.copyOf(first, 2 * terminals);
            }
            first[terminals] = links;
        }

        public LinkGraph build() {
            return new LinkGraph(this);
        }
    }
}
