package org.hubplan.solver.problem;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.SideRows;
import org.jspecify.annotations.Nullable;

/**
 * A core problem, or sparse assignment problem with its links spelled out: the promising links of a network, or one
 * region of it. Links are grouped by terminal. Nothing changes once it is built; the arrays are open because the hot
 * loops read them.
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

    private final SideLimits limits;

    private volatile @Nullable SideRows rows;
    private volatile @Nullable InboundLinks inbound;

    private LinkGraph(Builder builder) {
        limits = builder.limits;
        rows = builder.rows;
        terminals = builder.terminals;
        concentrators = builder.capacity.length;
        links = builder.links;
        capacity = builder.capacity;
        openingCost = builder.openingCost;
        first = Arrays.copyOf(builder.first, terminals + 1);
        builder.resize(links);
        concentrator = builder.concentrator;
        cost = builder.cost;
        demand = builder.demand;
        terminal = new int[links];
        for (int index = 0; index < terminals; index++) {
            Arrays.fill(terminal, first[index], first[index + 1], index);
        }
    }

    /** The side rows, spelled out on first use. A concentrator's opening is the column {@code links + concentrator}. */
    public SideRows rows() {
        SideRows known = rows;
        if (known == null) {
            SideRows.Builder builder = new SideRows.Builder(limits);
            for (int link = 0; link < links; link++) {
                builder.addLink(terminal[link], concentrator[link], demand[link]);
            }
            for (int site = 0; site < concentrators; site++) {
                builder.addOpening(site, false);
            }
            known = builder.build(limits::bound);
            rows = known;
        }
        return known;
    }

    /** Whether the plan that gives each terminal this link keeps to the side rows. */
    public boolean keepsRows(int[] linkOf) {
        SideRows side = rows();
        if (side.count == 0) {
            return true;
        }
        long[] slack = side.bound.clone();
        boolean[] used = new boolean[concentrators];
        for (int link : linkOf) {
            side.addTo(slack, link, -1);
            if (!used[concentrator[link]]) {
                side.addTo(slack, links + concentrator[link], -1);
            }
            used[concentrator[link]] = true;
        }
        return Arrays.stream(slack).allMatch(left -> left >= 0);
    }

    /** These links, and after them those of another graph of the same sites. */
    public LinkGraph with(LinkGraph other) {
        Builder builder = newBuilder();
        for (int index = 0; index < terminals; index++) {
            builder.addLinksOf(this, index);
            builder.addLinksOf(other, index);
            builder.endTerminal();
        }
        return builder.build();
    }

    /** Carries a value per link over from another graph of the same sites. */
    public double[] valuesFrom(LinkGraph other, double[] values, IntToDoubleFunction ifMissing) {
        double[] own = new double[links];
        int[] linkTo = new int[concentrators];
        for (int from = 0; from < terminals; from++) {
            for (int link = other.first[from]; link < other.first[from + 1]; link++) {
                linkTo[other.concentrator[link]] = link + 1;
            }
            for (int link = first[from]; link < first[from + 1]; link++) {
                int there = linkTo[concentrator[link]] - 1;
                own[link] = there >= other.first[from] ? values[there] : ifMissing.applyAsDouble(link);
            }
        }
        return own;
    }

    /** A builder for other links between the same sites of a whole problem. */
    private Builder newBuilder() {
        return new Builder(capacity, openingCost).under(limits);
    }

    /** The links grouped by concentrator, sorted on first use. */
    public InboundLinks inbound() {
        InboundLinks known = inbound;
        if (known == null) {
            known = new InboundLinks(concentrator, concentrators);
            inbound = known;
        }
        return known;
    }

    public boolean linksEveryTerminal() {
        return IntStream.range(0, terminals).allMatch(index -> first[index] < first[index + 1]);
    }

    /** The concentrator of each of these links. */
    public int[] concentratorsOf(int[] linkOf) {
        return Arrays.stream(linkOf).map(link -> concentrator[link]).toArray();
    }

    /** Each terminal's link in an assignment where the graph has it, and else its first. */
    public int[] linksOf(IntUnaryOperator home) {
        return IntStream.range(0, terminals)
                .map(index -> Math.max(first[index], find(index, home.applyAsInt(index))))
                .toArray();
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
        Builder builder = newBuilder();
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
        Builder builder = newBuilder();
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

        /** Per concentrator: the latest link to it, plus one. */
        private final int[] lastLinkTo;

        private int[] first = new int[64];
        private int[] concentrator = new int[256];
        private long[] cost = new long[256];
        private long[] demand = new long[256];
        private SideLimits limits = SideLimits.NONE;
        private @Nullable SideRows rows = SideRows.NONE;
        private int terminals;
        private int links;

        public Builder(long[] capacity, long[] openingCost) {
            this.capacity = capacity;
            this.openingCost = openingCost;
            lastLinkTo = new int[capacity.length];
        }

        /** For a graph whose sites are those of a whole problem. */
        public Builder under(SideLimits sideLimits) {
            limits = sideLimits;
            rows = sideLimits.isEmpty() ? SideRows.NONE : null;
            return this;
        }

        /** For a graph of a part of a problem. */
        public Builder under(SideRows sideRows) {
            rows = sideRows;
            return this;
        }

        public void addLink(int to, long linkCost, long linkDemand) {
            if (links == cost.length) {
                resize(links + links / 2 + 1);
            }
            concentrator[links] = to;
            cost[links] = linkCost;
            demand[links++] = linkDemand;
            lastLinkTo[to] = links;
        }

        /** One array after another, so that no more than one is ever held twice. */
        private void resize(int length) {
            concentrator = Arrays.copyOf(concentrator, length);
            cost = Arrays.copyOf(cost, length);
            demand = Arrays.copyOf(demand, length);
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
            return lastLinkTo[to] > first[terminals];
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
