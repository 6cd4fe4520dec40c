package org.hubplan.solver.design.trunks;

import java.util.Arrays;
import java.util.BitSet;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;

/**
 * Trees of edges, each vertex pointing towards its tree's top. An edge costs its digging, and its cable at the rates of
 * all vertices below it. Changes can be undone.
 */
final class TrenchForest {
    static final int NONE = -1;

    final Streets streets;

    /** Per vertex: its arc towards the top, or {@link #NONE}. */
    final int[] up;

    final int[] branches;

    /** Per vertex: its own rate, and those of all below it. */
    final double[] flow;

    /** Per vertex: whether it stays on a tree even as a leaf. */
    final boolean[] needed;

    double cost;
    long ticks;

    /** In pairs: a vertex, and its earlier arc. */
    private final IntList journal = new IntList();

    TrenchForest(Streets streets, double[] rates) {
        this.streets = streets;
        up = new int[streets.vertices];
        branches = new int[streets.vertices];
        needed = new boolean[streets.vertices];
        flow = rates.clone();
        Arrays.fill(up, NONE);
    }

    boolean holds(int vertex) {
        return up[vertex] != NONE || needed[vertex] || branches[vertex] > 0;
    }

    /** Whether a path ends or forks here. */
    boolean isKey(int vertex) {
        return needed[vertex] || branches[vertex] != 1 || up[vertex] == NONE;
    }

    /** Whether the arc leads from its tail down to a child. */
    boolean leadsDown(int arc) {
        return up[streets.head[arc]] == (arc ^ 1);
    }

    /** Hangs a top from the head of one of its arcs. */
    void hook(int vertex, int arc) {
        journal.add(vertex);
        journal.add(NONE);
        change(vertex, arc, 1);
    }

    /** Makes a vertex a top, and returns its former parent. */
    int unhook(int vertex) {
        int arc = up[vertex];
        journal.add(vertex);
        journal.add(arc);
        change(vertex, arc, -1);
        return streets.head[arc];
    }

    /** Removes the dead end that ends here, if one does. */
    void pruneUpFrom(int leaf) {
        int at = leaf;
        while (!needed[at] && branches[at] == 0 && up[at] != NONE) {
            at = unhook(at);
        }
    }

    /** Removes the dead end that starts at a top, and returns the new top; {@link #NONE} if nothing is left. */
    int pruneDownFrom(int top) {
        int at = top;
        while (!needed[at] && branches[at] == 1) {
            for (int arc : streets.out[at]) {
                if (leadsDown(arc)) {
                    at = streets.head[arc];
                    unhook(at);
                    break;
                }
            }
        }
        return holds(at) ? at : NONE;
    }

    /** Turns the arcs between a vertex and its top, so that it becomes the top. */
    void makeTop(int vertex, IntList scratch) {
        scratch.clear();
        for (int at = vertex; up[at] != NONE; at = streets.head[up[at]]) {
            scratch.add(up[at]);
        }
        while (!scratch.isEmpty()) {
            int arc = scratch.removeLast();
            hook(unhook(streets.tail(arc)), arc ^ 1);
        }
    }

    void undo() {
        while (!journal.isEmpty()) {
            int arc = journal.removeLast();
            int vertex = journal.removeLast();
            change(vertex, arc == NONE ? up[vertex] : arc, arc == NONE ? -1 : 1);
        }
    }

    void commit() {
        journal.clear();
    }

    BitSet edges() {
        BitSet edges = new BitSet();
        Arrays.stream(up).filter(arc -> arc != NONE).forEach(arc -> edges.set(arc >> 1));
        return edges;
    }

    private void change(int vertex, int arc, int sign) {
        up[vertex] = sign > 0 ? arc : NONE;
        branches[streets.head[arc]] += sign;
        double more = sign * flow[vertex];
        cost += sign * streets.trench[arc >> 1];
        boolean carries = more != 0 && (needed[vertex] || branches[vertex] > 0);
        for (int step = arc; carries && step != NONE; step = up[streets.head[step]]) {
            cost += more * streets.cable[step >> 1];
            flow[streets.head[step]] += more;
            ticks += 4;
        }
        ticks += 12;
    }
}
