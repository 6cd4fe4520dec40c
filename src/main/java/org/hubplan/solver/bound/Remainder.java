package org.hubplan.solver.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * The residual problem after domain propagation. A terminal with one link is settled and takes up room, which may leave others
 * with one link in turn. The links of the remaining, free terminals are laid out by concentrator as knapsack items.
 */
public final class Remainder {
    public final LinkGraph graph;

    /** Per terminal: its only link, or -1. */
    public final int[] settledLink;

    public final int[] freeTerminals;
    public final long[] room;

    /** Per concentrator: its opening cost, unless that is in {@link #settledCost} already. */
    public final long[] costToOpen;

    /** A concentrator's items run from its entry up to the next concentrator's. */
    public final int[] firstItem;

    public final int[] itemLink;
    public final int[] itemTerminal;
    /** Per concentrator: whether it is still to be decided if it opens. One that gains nothing by staying shut is open. */
    public final boolean[] undecided;

    final ResidualRows sideRows;

    /** With the side rows at the multipliers of the last evaluation. */
    final double[] itemCost;

    final long[] itemDemand;

    /** Per concentrator: the most demand that it could still take. */
    final long[] reach;

    private final int[] links;
    private int linkCount;
    private int freeCount;
    private int strandedCount;
    private long settledCost;
    private long spareReach;

    public Remainder(LinkGraph graph) {
        this.graph = graph;
        settledLink = new int[graph.terminals];
        freeTerminals = new int[graph.terminals];
        room = new long[graph.concentrators];
        costToOpen = new long[graph.concentrators];
        reach = new long[graph.concentrators];
        firstItem = new int[graph.concentrators + 1];
        links = new int[graph.links];
        itemLink = new int[graph.links];
        itemTerminal = new int[graph.links];
        itemCost = new double[graph.links];
        itemDemand = new long[graph.links];
        undecided = new boolean[graph.concentrators];
        sideRows = new ResidualRows(this);
    }

    /** Takes in a domain, and narrows it by what follows. Returns false where it plainly holds no complete plan. */
    public boolean load(Domain domain, Effort effort) {
        System.arraycopy(graph.capacity, 0, room, 0, room.length);
        Arrays.fill(settledLink, -1);
        settledCost = 0;
        linkCount = 0;
        for (int word = 0; word < domain.allowed.length; word++) {
            for (long bits = domain.allowed[word]; bits != 0; bits &= bits - 1) {
                links[linkCount++] = 64 * word + Long.numberOfTrailingZeros(bits);
            }
        }
        strandedCount = graph.terminals;
        sideRows.reset();
        boolean settledAny = true;
        while (settledAny) {
            effort.spend(5L * linkCount);
            sideRows.measureSlack(domain, links, linkCount, effort);
            settledAny = settle(domain);
        }
        strandedCount -= freeCount;
        layOutItems(domain);
        sideRows.layOut(domain, true, effort);
        effort.spend(6L * linkCount + 4L * graph.concentrators);
        return strandedCount == 0 && spareReach >= 0 && sideRows.canHold();
    }

    /**
     * Takes in the whole graph as a stand-in for a problem with more links: nothing is settled, and a concentrator may
     * reach its full capacity.
     */
    void loadUnsettled(IntToLongFunction leastDemand, Effort effort) {
        System.arraycopy(graph.capacity, 0, room, 0, room.length);
        Arrays.fill(settledLink, -1);
        Arrays.setAll(links, link -> link);
        Arrays.setAll(freeTerminals, terminal -> terminal);
        linkCount = graph.links;
        freeCount = graph.terminals;
        settledCost = 0;
        Domain domain = new Domain(graph);
        layOutItems(domain);
        sideRows.reset();
        sideRows.layOut(domain, false, effort);
        long demand = Arrays.stream(freeTerminals).mapToLong(leastDemand).sum();
        Arrays.setAll(reach, concentrator -> Math.min(room[concentrator], 1L << 60));
        spareReach = Arrays.stream(reach).reduce(-demand, Remainder::saturatedSum);
        effort.spend(10L * linkCount);
    }

    public int freeCount() {
        return freeCount;
    }

    public int itemCount() {
        return linkCount;
    }

    /** The cost of the settled links and of the concentrators that are paid for. */
    public long settledCost() {
        return settledCost;
    }

    /** Per side row: how much its sum may still grow, in a new array. */
    public long[] rowSlack() {
        return sideRows.slack();
    }

    /** How much more the concentrators could take than the free terminals need. */
    long spareReach() {
        return spareReach;
    }

    /** Rearranges a value per item into one per link of the graph. */
    double[] byLink(IntToDoubleFunction ofItem) {
        double[] values = new double[graph.links];
        for (int item = 0; item < linkCount; item++) {
            values[itemLink[item]] = ofItem.applyAsDouble(item);
        }
        return values;
    }

    private static long saturatedSum(long one, long other) {
        return Math.min(one + other, 1L << 62);
    }

    private boolean settle(Domain domain) {
        boolean settledAny = false;
        int kept = 0;
        freeCount = 0;
        spareReach = 0;
        for (int next = 0; next < linkCount; ) {
            int terminal = graph.terminal[links[next]];
            int start = kept;
            long leastDemand = Long.MAX_VALUE;
            for (int end = graph.first[terminal + 1]; next < linkCount && links[next] < end; next++) {
                int link = links[next];
                if (graph.demand[link] <= room[graph.concentrator[link]] && sideRows.allows(link, domain)) {
                    links[kept++] = link;
                    leastDemand = Math.min(leastDemand, graph.demand[link]);
                } else {
                    domain.forbid(link);
                }
            }
            if (kept == start + 1) {
                int link = links[--kept];
                settledLink[terminal] = link;
                settledCost += graph.cost[link];
                room[graph.concentrator[link]] -= graph.demand[link];
                sideRows.settle(link, domain);
                domain.open(graph.concentrator[link]);
                strandedCount--;
                settledAny = true;
            } else if (kept > start) {
                freeTerminals[freeCount++] = terminal;
                spareReach -= leastDemand;
            }
        }
        linkCount = kept;
        return settledAny;
    }

    private void layOutItems(Domain domain) {
        Arrays.fill(firstItem, 0);
        Arrays.fill(reach, 0);
        for (int index = 0; index < linkCount; index++) {
            firstItem[graph.concentrator[links[index]]]++;
            reach[graph.concentrator[links[index]]] += graph.demand[links[index]];
        }
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            firstItem[concentrator + 1] += firstItem[concentrator];
            reach[concentrator] = Math.min(reach[concentrator], room[concentrator]);
            spareReach = saturatedSum(spareReach, reach[concentrator]);
            boolean paid = domain.isOpened(concentrator);
            settledCost += paid ? graph.openingCost[concentrator] : 0;
            costToOpen[concentrator] = paid ? 0 : graph.openingCost[concentrator];
            undecided[concentrator] = !paid && (costToOpen[concentrator] > 0 || sideRows.discourages(concentrator));
        }
        for (int index = linkCount - 1; index >= 0; index--) {
            int link = links[index];
            int item = --firstItem[graph.concentrator[link]];
            itemLink[item] = link;
            itemTerminal[item] = graph.terminal[link];
            itemCost[item] = (double) graph.cost[link];
            itemDemand[item] = graph.demand[link];
        }
    }
}
