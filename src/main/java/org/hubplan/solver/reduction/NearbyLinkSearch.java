package org.hubplan.solver.reduction;

import org.hubplan.model.Metric;
import org.hubplan.model.Network;

/** Walks the k-d tree, and skips each node that is too far, too dear or too full. */
final class NearbyLinkSearch extends LinkSearch {
    private final ReducedLinks links;
    private final Mapping mapping;
    private final Geometry geometry;
    private final long[] mostRoom;
    private final double[] leastPrice;

    /** How much shorter than the straight line rounding can make a link. */
    private final double rounding;

    private final double longestDistance;

    private int terminal;

    /** The terminal's members, and what a unit of distance costs each. */
    private int[] member = new int[1];

    private double[] costPerDistance = new double[1];
    private int members;

    private int current;

    private long demand;
    private double costOffset;

    NearbyLinkSearch(ReducedScenario problem, ReducedLinks links, Geometry geometry) {
        super(problem);
        this.links = links;
        this.geometry = geometry;
        mapping = problem.mapping();
        rounding = problem.scenario().network().metric() == Metric.EUCLIDEAN_ROUNDED ? 0.5 : 1e-6;
        longestDistance = (links.rules().longestLink() + rounding) * (1 + 1e-12);
        mostRoom = new long[2 * geometry.firstLeaf];
        leastPrice = new double[mostRoom.length];
        for (int node = mostRoom.length - 1; node >= 1; node--) {
            summarise(node);
        }
    }

    @Override
    void changed(int concentrator) {
        int node = concentrator == mapping.unserved() ? 0 : geometry.leafOf[concentrator];
        while (node >= 1 && summarise(node)) {
            node /= 2;
        }
    }

    /** Returns whether the node's summary changed. */
    private boolean summarise(int node) {
        long most = Long.MIN_VALUE;
        double least = Double.MAX_VALUE;
        if (node < geometry.firstLeaf) {
            most = Math.max(mostRoom[2 * node], mostRoom[2 * node + 1]);
            least = Math.min(leastPrice[2 * node], leastPrice[2 * node + 1]);
        } else {
            for (int slot = geometry.from[node]; slot < geometry.to[node]; slot++) {
                most = Math.max(most, room[geometry.order[slot]]);
                least = Math.min(least, price[geometry.order[slot]]);
            }
        }
        boolean differs = most != mostRoom[node] || least != leastPrice[node];
        mostRoom[node] = most;
        leastPrice[node] = least;
        return differs;
    }

    @Override
    void search(int forTerminal) {
        terminal = forTerminal;
        demand = links.ownDemand(terminal);
        members = mapping.memberCount(terminal);
        if (members > member.length) {
            member = new int[members];
            costPerDistance = new double[members];
        }
        costOffset = (double) links.moveCost(terminal);
        for (int index = 0; index < members; index++) {
            member[index] = mapping.member(terminal, index);
            costPerDistance[index] = (1 - 1e-12) * links.costPerLength(terminal, member[index]);
            costOffset -= rounding * costPerDistance[index] + 1;
        }
        boolean home = mapping.role(terminal) == Mapping.Role.HOME;
        int pin = home ? problem.scenario().pin(member[0]) : Network.NONE;
        if (pin != Network.NONE) {
            offerSite(terminal, pin);
            return;
        }
        // Only the current link is free of the move cost, so the tree's estimates do not cover it.
        current = home ? problem.scenario().network().current(member[0]) : Network.NONE;
        if (current != Network.NONE) {
            offerSite(terminal, current);
        }
        visit(1, leastValue(1));
    }

    private void visit(int node, double leastValue) {
        if (leastValue > ceiling()) {
            return;
        }
        if (node >= geometry.firstLeaf) {
            scan(node);
            return;
        }
        double left = leastValue(2 * node);
        double right = leastValue(2 * node + 1);
        visit(left <= right ? 2 * node : 2 * node + 1, Math.min(left, right));
        visit(left <= right ? 2 * node + 1 : 2 * node, Math.max(left, right));
    }

    private void scan(int leaf) {
        for (int slot = geometry.from[leaf]; slot < geometry.to[leaf]; slot++) {
            int concentrator = geometry.order[slot];
            if (mapping.site(concentrator) != current && demand <= room[concentrator]) {
                double least = leastCost(concentrator, false);
                if (least + price[concentrator] * (double) demand <= ceiling()) {
                    offer(concentrator, problem.cost(terminal, concentrator), demand);
                }
            }
        }
    }

    /** By straight lines to a concentrator, or to the box around those of a node. */
    private double leastCost(int place, boolean isNode) {
        double cost = costOffset;
        for (int index = 0; index < members; index++) {
            double distance =
                    isNode ? geometry.distanceToNode(member[index], place) : geometry.distanceTo(member[index], place);
            if (distance > longestDistance) {
                return Double.POSITIVE_INFINITY;
            }
            cost += distance * costPerDistance[index];
        }
        return cost;
    }

    private double leastValue(int node) {
        return demand > mostRoom[node]
                ? Double.POSITIVE_INFINITY
                : leastCost(node, true) + leastPrice[node] * (double) demand;
    }
}
