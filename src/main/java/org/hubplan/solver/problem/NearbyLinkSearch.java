package org.hubplan.solver.problem;

import org.hubplan.model.Network;

/** Walks the k-d tree, and skips each node that is too far, too dear or too full. */
final class NearbyLinkSearch extends LinkSearch {
    private final Problem problem;
    private final Geometry geometry;
    private final long[] mostRoom;
    private final double[] leastPrice;
    private final double costPerDistance;
    private final double longestDistance;

    private int terminal;
    private int current;
    private long demand;
    private double costOffset;

    NearbyLinkSearch(Problem problem, Geometry geometry) {
        super(problem);
        this.problem = problem;
        this.geometry = geometry;
        costPerDistance = problem.leastCostPerDistance();
        longestDistance = problem.longestDistance();
        mostRoom = new long[2 * geometry.firstLeaf];
        leastPrice = new double[mostRoom.length];
        for (int node = mostRoom.length - 1; node >= 1; node--) {
            summarise(node);
        }
    }

    @Override
    void changed(int concentrator) {
        int node = geometry.leafOf[concentrator];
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
        demand = problem.leastDemand(terminal);
        costOffset = problem.leastCostOffset(terminal);
        int pin = problem.scenario().pin(terminal);
        if (pin != Network.NONE) {
            offer(pin, problem.cost(terminal, pin), demand);
            return;
        }
        // Only the current link is free of the move cost, so the tree's estimates do not cover it.
        current = problem.scenario().network().current(terminal);
        if (current != Network.NONE) {
            offer(current, problem.cost(terminal, current), demand);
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
            if (concentrator != current && demand <= room[concentrator]) {
                double least = leastCostAt(geometry.distanceTo(terminal, concentrator));
                if (least + price[concentrator] * (double) demand <= ceiling()) {
                    offer(concentrator, problem.cost(terminal, concentrator), demand);
                }
            }
        }
    }

    private double leastCostAt(double distance) {
        return distance > longestDistance ? Double.POSITIVE_INFINITY : distance * costPerDistance + costOffset;
    }

    private double leastValue(int node) {
        return demand > mostRoom[node]
                ? Double.POSITIVE_INFINITY
                : leastCostAt(geometry.distanceToNode(terminal, node)) + leastPrice[node] * (double) demand;
    }
}
