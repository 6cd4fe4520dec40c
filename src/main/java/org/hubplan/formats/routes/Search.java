package org.hubplan.formats.routes;

import java.util.Arrays;

/** Dijkstra's search from one site over the junctions, taken only as far as its caller needs. One thread's own. */
final class Search {
    static final int NONE = -1;

    /** In {@link #arrival}: the junction was reached straight from the site, as the start or end of its stretch. */
    static final int AS_START = -1;

    static final int AS_END = -2;

    private final RouteGraph graph;
    private final double[] cost;

    /** By junction, of its cheapest way; empty where costs are lengths. */
    private final double[] length;

    private final int[] arrival;
    private final int[] reached;
    private final Frontier frontier;
    private int reachedCount;
    private Access source;

    Search(RouteGraph graph, Access source) {
        this.graph = graph;
        this.source = source;
        frontier = new Frontier(graph.usualCost);
        cost = new double[graph.stretches.junctions()];
        length = new double[graph.stretches.lengthTo == graph.stretches.costTo ? 0 : cost.length];
        arrival = new int[cost.length];
        reached = new int[cost.length];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        restart(source);
    }

    void restart(Access from) {
        if (reachedCount > cost.length / 8) {
            Arrays.fill(cost, Double.POSITIVE_INFINITY);
        } else {
            for (int index = 0; index < reachedCount; index++) {
                cost[reached[index]] = Double.POSITIVE_INFINITY;
            }
        }
        reachedCount = 0;
        frontier.clear();
        source = from;
        offer(from.start(), from.toStart(), AS_START);
        offer(from.end(), from.toEnd(), AS_END);
        frontier.sort();
    }

    /** No junction that is still to be settled costs less than this. */
    double horizon() {
        return frontier.leastCost();
    }

    /** Settles the cheapest junction that is left, and answers it; {@link #NONE} at the end. */
    int settleNext() {
        while (frontier.leastCost() < Double.POSITIVE_INFINITY) {
            double least = frontier.leastCost();
            int junction = frontier.removeLeast();
            boolean cheapest = least == cost[junction];
            if (cheapest) {
                if (length.length > 0) {
                    length[junction] = lengthTo(junction);
                }
                for (int exit = graph.firstExit[junction]; exit < graph.firstExit[junction + 1]; exit++) {
                    offer(graph.exitTo[exit], least + graph.exitCost[exit], exit);
                }
            }
            frontier.sort();
            if (cheapest) {
                return junction;
            }
        }
        return NONE;
    }

    /** The least cost along the lines to a site's point, searching on until that is sure; infinite if there is none. */
    double settle(Access target) {
        double least = knownCostTo(target);
        while (horizon() < least) {
            int junction = settleNext();
            if (junction == target.start() || junction == target.end()) {
                least = knownCostTo(target);
            }
        }
        return knownCostTo(target);
    }

    double knownCostTo(Access target) {
        return Math.min(withinStretch(target), Math.min(throughStart(target), throughEnd(target)));
    }

    /** The length of the way that {@link #knownCostTo} prices. */
    double knownLengthTo(Access target) {
        double least = knownCostTo(target);
        if (length.length == 0 || least == Double.POSITIVE_INFINITY) {
            return least;
        }
        if (withinStretch(target) == least) {
            return Math.abs(target.along() - source.along());
        }
        return throughStart(target) == least
                ? lengthTo(target.start()) + target.along()
                : lengthTo(target.end()) + graph.stretches.length(target.stretch()) - target.along();
    }

    /** Of a junction that has been reached, which is always from one that is settled. */
    private double lengthTo(int junction) {
        Stretches stretches = graph.stretches;
        if (arrival[junction] < 0) {
            return arrival[junction] == AS_START ? source.along() : stretches.length(source.stretch()) - source.along();
        }
        int way = graph.exitWay[arrival[junction]];
        return length[way % 2 == 0 ? stretches.start(way / 2) : stretches.end(way / 2)] + stretches.length(way / 2);
    }

    double withinStretch(Access target) {
        return target.stretch() == source.stretch()
                ? Math.abs(target.toStart() - source.toStart())
                : Double.POSITIVE_INFINITY;
    }

    double throughStart(Access target) {
        return cost[target.start()] + target.toStart();
    }

    double throughEnd(Access target) {
        return cost[target.end()] + target.toEnd();
    }

    /** The exit by which the junction was reached, or {@link #AS_START} or {@link #AS_END}. */
    int arrival(int junction) {
        return arrival[junction];
    }

    private void offer(int junction, double offered, int by) {
        if (offered >= cost[junction]) {
            return;
        }
        if (cost[junction] == Double.POSITIVE_INFINITY) {
            reached[reachedCount++] = junction;
        }
        cost[junction] = offered;
        arrival[junction] = by;
        frontier.add(offered, junction);
    }
}
