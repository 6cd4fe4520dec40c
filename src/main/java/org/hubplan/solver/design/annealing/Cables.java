package org.hubplan.solver.design.annealing;

import java.util.Arrays;
import java.util.BitSet;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;

/** Which node's cable lies in which edge. An edge is dug, and paid for, while it holds any. */
final class Cables {
    static final int[] NO_WAY = {};

    /** Per edge. */
    final int[] count;

    private final double[] trench;

    /** Per edge, in pairs: a node, and at which step of its way the edge comes. */
    private final int[][] entries;

    /** Per node and step of its way: where its pair stands among the edge's entries. */
    private final int[][] place;

    Cables(Streets streets, int nodes) {
        trench = streets.trench;
        count = new int[streets.edges];
        entries = new int[streets.edges][];
        place = new int[nodes][];
        Arrays.fill(entries, NO_WAY);
        Arrays.fill(place, NO_WAY);
    }

    /** Returns what is newly dug for it. */
    double lay(int node, int[] way) {
        if (place[node].length < way.length) {
            place[node] = new int[2 * way.length];
        }
        double dug = 0;
        for (int step = 0; step < way.length; step++) {
            int edge = way[step];
            int slot = 2 * count[edge]++;
            if (slot == entries[edge].length) {
                entries[edge] = Arrays.copyOf(entries[edge], 2 * slot + 8);
            }
            entries[edge][slot] = node;
            entries[edge][slot + 1] = step;
            place[node][step] = slot;
            dug += slot == 0 ? trench[edge] : 0;
        }
        return dug;
    }

    /** Returns what no longer needs digging. */
    double lift(int node, int[] way) {
        double saved = 0;
        for (int step = 0; step < way.length; step++) {
            int[] pairs = entries[way[step]];
            int last = 2 * --count[way[step]];
            int slot = place[node][step];
            pairs[slot] = pairs[last];
            pairs[slot + 1] = pairs[last + 1];
            place[pairs[slot]][pairs[slot + 1]] = slot;
            saved += last == 0 ? trench[way[step]] : 0;
        }
        return saved;
    }

    /** Adds the nodes whose cables lie in the edge, unless the list has them. */
    void collect(int edge, IntList nodes) {
        for (int index = 0; index < count[edge]; index++) {
            if (!nodes.contains(entries[edge][2 * index])) {
                nodes.add(entries[edge][2 * index]);
            }
        }
    }

    BitSet dug() {
        BitSet dug = new BitSet();
        for (int edge = 0; edge < count.length; edge++) {
            dug.set(edge, count[edge] > 0);
        }
        return dug;
    }
}
