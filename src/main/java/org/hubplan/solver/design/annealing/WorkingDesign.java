package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.Yardsticks;
import org.jspecify.annotations.Nullable;

/**
 * A design that is being changed: each node's parent and way, and what they cost. It may break limits, at a penalty.
 * Changes can be undone to the start of the move, or to the last state that was kept. Within a move any node may be
 * loose, with {@link DesignProblem#UNUSED} for its parent.
 */
final class WorkingDesign {
    private static final int LINK_TICKS = 40;
    private static final int EDGE_TICKS = 8;

    final DesignProblem problem;
    final int[] parent;
    final double[] length;
    final int[][] way;
    final IntList[] children;
    /** Per tier: how many of its nodes are not loose. */
    final int[] linked;

    final Bills bills;
    final Tallies tallies;
    final @Nullable Cables cables;

    /** Spent since the caller last cleared them. */
    long ticks;

    private final int[] placeAmongSiblings;
    private final Journal move = new Journal();
    private final Journal sinceKept = new Journal();
    private final boolean[] changed;
    private double trenchCost;

    /** @param routed whether ways are laid and dug; else links have lengths only */
    WorkingDesign(DesignProblem problem, Yardsticks yardsticks, List<Quota> quotas, boolean routed) {
        this.problem = problem;
        parent = new int[problem.nodes];
        length = new double[problem.nodes];
        way = new int[problem.nodes][];
        children = new IntList[problem.nodes];
        placeAmongSiblings = new int[problem.nodes];
        changed = new boolean[problem.nodes];
        linked = new int[problem.top + 1];
        Arrays.fill(parent, UNUSED);
        Arrays.fill(way, Cables.NO_WAY);
        Arrays.setAll(children, node -> new IntList());
        cables = routed && problem.streets != null ? new Cables(problem.streets, problem.nodes) : null;
        bills = new Bills(this, yardsticks);
        tallies = new Tallies(this, yardsticks, quotas);
    }

    double cost() {
        return bills.cost + trenchCost;
    }

    double energy() {
        return cost() + bills.penalty + tallies.penalty;
    }

    boolean isInUse(int site) {
        return parent[site] != UNUSED || !children[site].isEmpty();
    }

    void link(int node, int to, double ownCost, int[] edges) {
        move.add(node, parent[node], length[node], way[node]);
        if (!changed[node]) {
            changed[node] = true;
            sinceKept.add(node, parent[node], length[node], way[node]);
        }
        set(node, to, ownCost, edges);
    }

    void loosen(int node) {
        link(node, UNUSED, 0, Cables.NO_WAY);
    }

    /** Leaves a terminal unserved, or a site in use without a parent. */
    void leaveAlone(int node) {
        link(node, NO_PARENT, 0, Cables.NO_WAY);
    }

    /** Shuts the sites that the move has left without children. */
    void shutIdleSites() {
        for (int index = 0; index < move.size; index++) {
            shutIfIdle(move.parent[index]);
            shutIfIdle(move.node[index]);
        }
    }

    private void shutIfIdle(int site) {
        if (site >= problem.terminals
                && children[site].isEmpty()
                && parent[site] != UNUSED
                && !problem.isRequired(site)) {
            loosen(site);
        }
    }

    /** The number of changes in this move. */
    int mark() {
        return move.size;
    }

    void undoTo(int mark) {
        while (move.size > mark) {
            int index = --move.size;
            set(move.node[index], move.parent[index], move.length[index], move.way[index]);
        }
    }

    void endMove() {
        move.size = 0;
    }

    /** Makes this the state that {@link #restore} returns to. */
    void keep() {
        while (sinceKept.size > 0) {
            changed[sinceKept.node[--sinceKept.size]] = false;
        }
    }

    void restore() {
        for (int index = 0; index < sinceKept.size; index++) {
            set(sinceKept.node[index], sinceKept.parent[index], sinceKept.length[index], sinceKept.way[index]);
        }
        keep();
    }

    /** @param kept whether of the state that was last kept, or of the present one */
    Blueprint blueprint(boolean kept) {
        int[] parents = parent.clone();
        int[][] ways = way.clone();
        for (int index = 0; kept && index < sinceKept.size; index++) {
            parents[sinceKept.node[index]] = sinceKept.parent[index];
            ways[sinceKept.node[index]] = sinceKept.way[index];
        }
        BitSet dug = new BitSet();
        for (int[] edges : ways) {
            for (int edge : edges) {
                dug.set(edge);
            }
        }
        return new Blueprint(problem, parents, dug);
    }

    private void set(int node, int to, double ownCost, int[] edges) {
        int from = parent[node];
        if (cables != null) {
            trenchCost -= cables.lift(node, way[node]);
            trenchCost += cables.lay(node, edges);
            ticks += (long) EDGE_TICKS * (edges.length + way[node].length);
            way[node] = edges;
        }
        tallies.count(node, -1);
        if (from >= 0) {
            int last = children[from].removeLast();
            if (last != node) {
                children[from].set(placeAmongSiblings[node], last);
                placeAmongSiblings[last] = placeAmongSiblings[node];
            }
            bills.carry(node, from, -1);
        }
        linked[problem.tierOf[node]] += (to == UNUSED ? 0 : 1) - (from == UNUSED ? 0 : 1);
        parent[node] = to;
        length[node] = ownCost;
        if (to >= 0) {
            placeAmongSiblings[node] = children[to].size();
            children[to].add(node);
            bills.carry(node, to, 1);
        }
        tallies.count(node, 1);
        bills.update(node);
        ticks += LINK_TICKS;
    }

    /** Earlier links of nodes. */
    private static final class Journal {
        int[] node = new int[16];
        int[] parent = new int[16];
        double[] length = new double[16];
        int[][] way = new int[16][];
        int size;

        void add(int changedNode, int oldParent, double oldLength, int[] oldWay) {
            if (size == node.length) {
                node = Arrays.copyOf(node, 2 * size);
                parent = Arrays.copyOf(parent, 2 * size);
                length = Arrays.copyOf(length, 2 * size);
                way = Arrays.copyOf(way, 2 * size);
            }
            node[size] = changedNode;
            parent[size] = oldParent;
            length[size] = oldLength;
            way[size++] = oldWay;
        }
    }
}
