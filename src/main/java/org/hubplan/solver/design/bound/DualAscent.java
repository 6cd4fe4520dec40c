package org.hubplan.solver.design.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Wavefront;

/**
 * Wong's dual ascent, which finds {@link DirectedCuts} and their multipliers. The terminal with the smallest cut grows
 * its set, by Dijkstra's search over what the arcs have left, until the set holds a paid-up top site or another terminal.
 */
final class DualAscent {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    /** Per new row, in the order of the rows. */
    final List<Double> multipliers = new ArrayList<>();

    private final Evaluation shared;
    private final DesignProblem problem;
    private final Streets streets;
    private final DirectedCuts cuts;
    private final double[] arcSlack;
    private final double[] nodeSlack;
    private final Wavefront front;
    private final boolean[] active;

    /** Per terminal: those that rest while it grows for them. */
    private final IntList[] resting;

    private final PriorityQueue<Long> queue = new PriorityQueue<>();
    private final IntList inside = new IntList();
    private final int[] firstCut;
    private final int[] place;
    private final double negligible;

    /** @param nodeSlack what a top site, or leaving a terminal unserved, has left to be paid */
    DualAscent(Evaluation shared, Streets streets, DirectedCuts cuts, double[] arcSlack, double[] nodeSlack) {
        this.shared = shared;
        this.streets = streets;
        this.cuts = cuts;
        this.arcSlack = arcSlack;
        this.nodeSlack = nodeSlack;
        problem = shared.problem;
        front = new Wavefront(streets.vertices);
        active = new boolean[problem.terminals];
        resting = IntStream.range(0, problem.terminals)
                .mapToObj(each -> new IntList())
                .toArray(IntList[]::new);
        firstCut = new int[streets.vertices];
        place = new int[streets.vertices];
        negligible = 1e-6 * Arrays.stream(streets.trench).average().orElse(0);
    }

    /** @param seed decides between terminals whose cuts are equally small */
    void run(int seed) {
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            enqueue(terminal, 0, seed);
        }
        while (!queue.isEmpty()) {
            int terminal = (int) (queue.remove() & Integer.MAX_VALUE);
            int width = grow(terminal, queue.isEmpty() ? Integer.MAX_VALUE : queue.element() >> 42);
            active[terminal] = false;
            if (width > 0) {
                enqueue(terminal, width, seed);
            }
            while (nodeSlack[terminal] <= negligible && !resting[terminal].isEmpty()) {
                enqueue(resting[terminal].removeLast(), 0, seed);
            }
        }
    }

    private void enqueue(int terminal, long width, int seed) {
        active[terminal] = true;
        long draw = ((terminal + 1) * (2 * seed + 1) * 0x9E3779B1) >>> 22;
        queue.add(Math.min(width, 1 << 20) << 42 | draw << 32 | terminal);
    }

    /** Returns the arcs in its cut, or 0 if it is done. */
    private int grow(int terminal, long rivalWidth) {
        front.clear();
        inside.clear();
        front.reach(streets.vertexOf[terminal], 0, 0, Wavefront.NONE);
        int firstRow = multipliers.size();
        double radius = 0;
        double farthest = nodeSlack[terminal];
        int width = 0;
        int atStart = 0;
        boolean done = false;
        for (int at = front.next(); !done; at = front.next()) {
            double next = at == Wavefront.NONE ? farthest : Math.min(farthest, front.key());
            if (next == Double.POSITIVE_INFINITY) {
                break;
            }
            if (next > radius + negligible) {
                atStart = atStart == 0 ? inside.size() : atStart;
                if (radius > 0
                        && width > TUNING.lead() * (double) rivalWidth
                        && inside.size() > TUNING.leastGrowth() * atStart) {
                    keep(terminal, firstRow, radius);
                    return width;
                }
                multipliers.add(next - radius);
                shared.rows.add(TUNING.cutStride() / StrictMath.pow(Math.max(1, width), TUNING.cutPower()));
                radius = next;
            }
            if (at == Wavefront.NONE || front.key() >= farthest) {
                break;
            }
            place[at] = inside.size();
            inside.add(at);
            firstCut[at] = multipliers.size() - firstRow;
            for (int node : streets.nodesAt[at]) {
                if (node < problem.terminals && node != terminal && active[node] && !done) {
                    resting[node].add(terminal);
                    done = true;
                } else if (problem.tierOf[node] == problem.top) {
                    farthest = Math.min(farthest, radius + nodeSlack[node]);
                }
            }
            for (int arc : streets.out[at]) {
                width += front.isSettled(streets.head[arc]) ? -1 : 1;
                front.reach(streets.head[arc], radius + arcSlack[arc ^ 1], 0, arc);
            }
            shared.effort.spend(2 * Wavefront.TICKS);
        }
        keep(terminal, firstRow, radius);
        return 0;
    }

    /** Stores the new cuts as a chain, and takes what they pay off the slacks. */
    private void keep(int terminal, int firstRow, double radius) {
        int count = multipliers.size() - firstRow;
        if (count == 0) {
            return;
        }
        double[] sums = new double[count + 1];
        for (int cut = 0; cut < count; cut++) {
            sums[cut + 1] = sums[cut] + multipliers.get(firstRow + cut);
        }
        IntList arcs = new IntList();
        IntList sites = new IntList();
        for (int index = 0; index < inside.size(); index++) {
            int at = inside.get(index);
            int from = firstCut[at];
            for (int arc : streets.out[at]) {
                int to = isInside(streets.head[arc]) ? firstCut[streets.head[arc]] : count;
                if (from < to) {
                    arcs.add(arc ^ 1);
                    arcs.add(from);
                    arcs.add(to);
                    arcSlack[arc ^ 1] = Math.max(0, arcSlack[arc ^ 1] - (sums[to] - sums[from]));
                }
            }
            for (int node : streets.nodesAt[at]) {
                if (problem.tierOf[node] == problem.top && from < count) {
                    sites.add(node);
                    sites.add(from);
                    nodeSlack[node] = Math.max(0, nodeSlack[node] - (radius - sums[from]));
                }
            }
        }
        nodeSlack[terminal] = Math.max(0, nodeSlack[terminal] - radius);
        cuts.add(new DirectedCuts.Chain(terminal, shared.rows.count - count, count, arcs.toArray(), sites.toArray()));
    }

    private boolean isInside(int vertex) {
        return place[vertex] < inside.size() && inside.get(place[vertex]) == vertex;
    }
}
