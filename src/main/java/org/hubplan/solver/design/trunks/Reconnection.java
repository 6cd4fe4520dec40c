package org.hubplan.solver.design.trunks;

import static org.hubplan.solver.design.trunks.TrenchForest.NONE;

import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Wavefront;

/** Joins a loose tree to another by the way that adds the least, counting the cable on to the root. */
final class Reconnection {
    /** An edge that is not to be taken, or {@link TrenchForest#NONE}. */
    int barred = NONE;

    /** By what the way from a loose top to the root is thought to exceed the shortest. */
    double stretch = 1;

    private final TrenchForest forest;
    private final Streets streets;
    private final boolean[] isRoot;
    private final double[] shortest;
    private final Wavefront front;
    private final IntList walk = new IntList();
    private final IntList climb = new IntList();

    /** Per vertex, where its stamp is the present one: its top, and the cable from there on to the root. */
    private final int[] topOf;

    private final double[] depth;
    private final int[] stamp;
    private final double[] turning;
    private int now;
    private double[] digging;
    private int noise;
    private double roughness;

    Reconnection(TrenchForest forest, boolean[] isRoot, double[] shortest) {
        this.forest = forest;
        this.isRoot = isRoot;
        this.shortest = shortest;
        streets = forest.streets;
        digging = streets.trench;
        front = new Wavefront(streets.vertices);
        topOf = new int[streets.vertices];
        depth = new double[streets.vertices];
        stamp = new int[streets.vertices];
        turning = new double[streets.vertices];
    }

    /** Has the searches see these costs of digging, each lowered at random by up to a share. */
    void see(double[] costs, double share, int seed) {
        digging = costs;
        roughness = share / (1 << 16);
        noise = seed;
    }

    /** The cable from a vertex to its root. */
    double depthOf(int vertex) {
        now++;
        locate(vertex);
        return depth[vertex];
    }

    /**
     * Returns false if no way adds less than the ceiling.
     *
     * @param starts how many vertices near the top the way may start from
     * @param rate at which its cable is priced
     */
    boolean join(int top, int starts, double rate, double ceiling) {
        now++;
        seed(top, starts, rate);
        double best = ceiling;
        int last = NONE;
        for (int at = front.next(); at != Wavefront.NONE && front.key() < best; at = front.next()) {
            for (int arc : streets.out[at]) {
                int edge = arc >> 1;
                int next = streets.head[arc];
                double cost = front.cost(at)
                        + digging[edge] * (1 - roughness * (((edge ^ noise) * 0x9E3779B1) >>> 16))
                        + rate * streets.cable[edge];
                if (edge == barred || !(cost + rate * shortest[next] < best)) {
                    continue;
                }
                if (!forest.holds(next)) {
                    front.reach(next, cost, rate * shortest[next], arc);
                } else if (locate(next) != top && cost + rate * depth[next] < best) {
                    best = cost + rate * depth[next];
                    last = arc;
                }
            }
            forest.ticks += Wavefront.TICKS + 25;
        }
        if (last != NONE) {
            build(top, last);
        }
        return last != NONE;
    }

    /** A way may start below the top, at the price of turning the cables in between. */
    private void seed(int top, int starts, double rate) {
        front.clear();
        walk.clear();
        walk.add(top);
        turning[top] = 0;
        for (int index = 0; index < Math.min(walk.size(), starts); index++) {
            int at = walk.get(index);
            stamp[at] = now;
            topOf[at] = top;
            for (int arc : streets.out[at]) {
                if (forest.leadsDown(arc)) {
                    int child = streets.head[arc];
                    turning[child] =
                            turning[at] + streets.cable[arc >> 1] * (forest.flow[top] - 2 * forest.flow[child]);
                    walk.add(child);
                }
            }
            if (at == top || streets.out[at].length > forest.branches[at] + 1) {
                front.reach(at, turning[at], rate * shortest[at], Wavefront.NONE);
            }
            forest.ticks += 25;
        }
    }

    private void build(int top, int last) {
        walk.clear();
        for (int arc = last; arc != Wavefront.NONE; arc = front.arc(streets.tail(arc))) {
            walk.add(arc);
        }
        forest.makeTop(streets.tail(walk.get(walk.size() - 1)), climb);
        while (!walk.isEmpty()) {
            int arc = walk.removeLast();
            forest.hook(streets.tail(arc), arc);
        }
        forest.pruneUpFrom(top);
    }

    private int locate(int vertex) {
        climb.clear();
        int at = vertex;
        while (stamp[at] != now && forest.up[at] != NONE) {
            climb.add(at);
            at = streets.head[forest.up[at]];
        }
        if (stamp[at] != now) {
            stamp[at] = now;
            topOf[at] = at;
            depth[at] = isRoot[at] ? 0 : stretch * shortest[at];
        }
        forest.ticks += 8L * climb.size();
        while (!climb.isEmpty()) {
            int below = climb.removeLast();
            stamp[below] = now;
            topOf[below] = topOf[at];
            depth[below] = depth[at] + streets.cable[forest.up[below] >> 1];
            at = below;
        }
        return topOf[vertex];
    }
}
