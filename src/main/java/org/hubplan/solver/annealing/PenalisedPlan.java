package org.hubplan.solver.annealing;

import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;

/**
 * A complete assignment on a graph whose limits may be broken at a penalty. The limits are the concentrators'
 * capacities, followed by the side rows. Its energy is the cost plus, per limit, an augmented Lagrangian term: the
 * excess times one slope if it is positive, and times a lower one if it is negative.
 */
final class PenalisedPlan {
    final LinkGraph graph;
    final int[] linkOf;
    final int[] memberCount;

    /** Per limit; a concentrator's capacity counts only while it is open. */
    final long[] excess;

    private final double[] overSlope;
    private final double[] underSlope;

    /** Per concentrator: those of its members that have a choice, in a slice that starts at its first inbound link. */
    final int[] movable;

    final int[] movableCount;
    final int[] firstInbound;
    final int[] inbound;

    /** About how long it takes to price a link. */
    final long ticksPerTerm;

    /** Whether links, and not only openings, have terms in side rows. */
    private final boolean linkRows;

    private final SideRows rows;
    private final int[] slotOf;
    private long cost;
    private int broken;
    private double openCapacity;

    PenalisedPlan(LinkGraph graph, int[] start) {
        this.graph = graph;
        rows = graph.rows();
        int sites = graph.concentrators;
        linkRows = rows.count > 0 && rows.firstTerm[graph.links] > 0;
        ticksPerTerm = 5 + (linkRows ? 5 + 8L * rows.firstTerm[graph.links] / graph.links : 0);
        linkOf = start.clone();
        slotOf = new int[graph.terminals];
        memberCount = new int[sites];
        movableCount = new int[sites];
        excess = new long[sites + rows.count];
        overSlope = new double[excess.length];
        underSlope = new double[excess.length];

        firstInbound = graph.inbound().first;
        inbound = graph.inbound().link;
        movable = new int[graph.links];
        for (int row = 0; row < rows.count; row++) {
            change(sites + row, -rows.bound[row]);
        }
        for (int link : start) {
            count(link, 1);
            enlist(link);
        }
    }

    long cost() {
        return cost;
    }

    boolean isFeasible() {
        return broken == 0;
    }

    double openCapacity() {
        return openCapacity;
    }

    int siteOf(int terminal) {
        return graph.concentrator[linkOf[terminal]];
    }

    /** The link's cost at a price per limit. */
    double value(int link, double[] price) {
        double value = graph.value(link, price);
        return linkRows ? value + rows.priceOf(link, price, graph.concentrators) : value;
    }

    /** The penalty above those prices that giving up a link in use would end. */
    double relief(int link, double[] price) {
        double relief = relief(graph.concentrator[link], graph.demand[link], price);
        if (linkRows) {
            for (int term = rows.firstTerm[link]; term < rows.firstTerm[link + 1]; term++) {
                relief += relief(graph.concentrators + rows.row[term], rows.coefficient[term], price);
            }
        }
        return relief;
    }

    private double relief(int limit, long amount, double[] price) {
        return (overSlope[limit] - price[limit]) * (double) Math.max(0, Math.min(amount, excess[limit]));
    }

    /** What a link to an open concentrator would add to the energy, if its terminal kept its present link too. */
    double priceArrival(int link) {
        double rise = (double) graph.cost[link] + priceChange(graph.concentrator[link], graph.demand[link]);
        if (linkRows) {
            for (int term = rows.firstTerm[link]; term < rows.firstTerm[link + 1]; term++) {
                rise += priceChange(graph.concentrators + rows.row[term], rows.coefficient[term]);
            }
        }
        return rise;
    }

    /** False only where the move from one link to the other surely adds energy. Much quicker than its price. */
    boolean mayGain(int old, int link) {
        return linkRows
                || (double) (graph.cost[link] - graph.cost[old])
                        < -priceChange(graph.concentrator[old], -graph.demand[old]);
    }

    /** What {@link #move} would add to the energy. */
    double priceMove(int link) {
        int old = linkOf[graph.terminal[link]];
        int from = graph.concentrator[old];
        int to = graph.concentrator[link];
        if (linkRows || memberCount[from] == 1 || memberCount[to] == 0) {
            double rise = count(old, -1) + count(link, 1);
            count(link, -1);
            count(old, 1);
            return rise;
        }
        return (double) (graph.cost[link] - graph.cost[old])
                + priceChange(from, -graph.demand[old])
                + priceChange(to, graph.demand[link]);
    }

    /** What two moves would add by which two terminals trade concentrators. */
    double priceSwap(int link, int back) {
        int old = linkOf[graph.terminal[link]];
        int ejected = linkOf[graph.terminal[back]];
        if (linkRows) {
            double rise = count(link, 1) + count(back, 1) + count(old, -1) + count(ejected, -1);
            count(ejected, 1);
            count(old, 1);
            count(back, -1);
            count(link, -1);
            return rise;
        }
        return (double) (graph.cost[link] - graph.cost[old] + graph.cost[back] - graph.cost[ejected])
                + priceChange(graph.concentrator[link], graph.demand[link] - graph.demand[ejected])
                + priceChange(graph.concentrator[back], graph.demand[back] - graph.demand[old]);
    }

    /** Puts a terminal on another link, and returns what that added to the energy. */
    double move(int link) {
        int terminal = graph.terminal[link];
        int old = linkOf[terminal];
        int from = graph.concentrator[old];
        int last = movable[firstInbound[from] + --movableCount[from]];
        movable[slotOf[terminal]] = last;
        slotOf[last] = slotOf[terminal];
        linkOf[terminal] = link;
        enlist(link);
        return count(old, -1) + count(link, 1);
    }

    /** Keeps a concentrator open (1) or lets go of it (-1), as a member without demand would. Returns the energy added. */
    double hold(int site, int sign) {
        memberCount[site] += sign;
        if (memberCount[site] != (sign > 0 ? 1 : 0)) {
            return 0;
        }
        cost += sign * graph.openingCost[site];
        openCapacity += sign * (double) graph.capacity[site];
        return (double) (sign * graph.openingCost[site])
                + change(site, -sign * graph.capacity[site])
                + changeRows(graph.links + site, sign);
    }

    private void enlist(int link) {
        int terminal = graph.terminal[link];
        if (graph.first[terminal + 1] - graph.first[terminal] > 1) {
            slotOf[terminal] = firstInbound[graph.concentrator[link]] + movableCount[graph.concentrator[link]]++;
            movable[slotOf[terminal]] = terminal;
        }
    }

    private double count(int link, int sign) {
        int site = graph.concentrator[link];
        cost += sign * graph.cost[link];
        return (double) (sign * graph.cost[link])
                + hold(site, sign)
                + change(site, sign * graph.demand[link])
                + changeRows(link, sign);
    }

    private double changeRows(int column, int sign) {
        double rise = 0;
        if (rows.count > 0) {
            for (int term = rows.firstTerm[column]; term < rows.firstTerm[column + 1]; term++) {
                rise += change(graph.concentrators + rows.row[term], sign * rows.coefficient[term]);
            }
        }
        return rise;
    }

    private double change(int limit, long amount) {
        double rise = priceChange(limit, amount);
        broken -= excess[limit] > 0 ? 1 : 0;
        excess[limit] += amount;
        broken += excess[limit] > 0 ? 1 : 0;
        return rise;
    }

    private double priceChange(int limit, long amount) {
        long over = Math.max(0, excess[limit] + amount) - Math.max(0, excess[limit]);
        return overSlope[limit] * (double) over + underSlope[limit] * (double) (amount - over);
    }

    void setSlopes(int limit, double under, double over) {
        underSlope[limit] = under;
        overSlope[limit] = over;
    }
}
