package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Wavefront;
import org.jspecify.annotations.Nullable;

/** Each terminal's way to its home, which pays a toll of its own on each edge towards digging it. */
final class LinkTolls {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    private final Evaluation shared;
    private final DesignProblem problem;
    private final Streets streets;
    private final Tolls tolls;
    private final Wavefront front;
    private final int[] stepAt;

    /** The search trees of all terminals: for each step its edge, and the step before. */
    private final IntList stepEdge = new IntList();

    private final IntList stepBefore = new IntList();

    /** Per terminal: the last steps of the ways that the relaxed solution takes. */
    private final IntList[] taken;

    /** Per vertex: the least that a unit of demand pays from there on, in cable and the floor of a site. */
    private double[] ahead;

    /** Demands count up to this in that estimate, as it must not fall faster than cable costs. */
    private final double heaviest;

    private final double slope;

    /** Takes a link with the cost of its tolled way. */
    interface Taker {
        void accept(int terminal, int site, double tolledLength, int lastStep);
    }

    LinkTolls(Evaluation shared, Streets streets) {
        this.shared = shared;
        this.streets = streets;
        problem = shared.problem;
        tolls = new Tolls(shared.rows, problem.terminals, streets.edges);
        front = new Wavefront(streets.vertices);
        stepAt = new int[streets.vertices];
        ahead = new double[streets.vertices];
        taken = new IntList[problem.terminals];
        Arrays.setAll(taken, terminal -> new IntList());
        long[] demands = Arrays.stream(problem.members[0])
                .mapToLong(problem.demands::least)
                .sorted()
                .toArray();
        heaviest = (double) Math.max(1, demands[(int) (TUNING.heavyQuantile() * (demands.length - 1))]);
        slope = problem.tier(1).perLength() / heaviest + problem.tier(1).perLoad();
    }

    /** @param floor per site; null if all are 0 */
    void begin(double @Nullable [] floor) {
        stepEdge.clear();
        stepBefore.clear();
        if (floor != null) {
            ahead = streets.distances(
                    problem.members[1], site -> floor[site], edge -> slope * streets.cable[edge], shared.effort);
        }
    }

    /** Gives every link whose tolled cost, with the site's floor for its demand, may be under the limit. */
    void search(int terminal, double limit, Taker taker) {
        double rate = problem.leastRate(terminal);
        double weight = Math.min(heaviest, (double) problem.demands.least(terminal));
        int decided = shared.restrictions.parent[terminal];
        tolls.layOut(terminal, shared.edgePrize);
        front.clear();
        front.reach(streets.vertexOf[terminal], rate * streets.drop[terminal], 0, Wavefront.NONE);
        long settled = 0;
        boolean found = false;
        for (int at = front.next(); at != Wavefront.NONE && !found; at = front.next()) {
            int arrival = front.arc(at);
            stepAt[at] = stepEdge.size();
            stepEdge.add(arrival >> 1);
            stepBefore.add(arrival == Wavefront.NONE ? Offers.NONE : stepAt[streets.tail(arrival)]);
            for (int site : streets.nodesAt[at]) {
                if (problem.tierOf[site] == 1) {
                    taker.accept(terminal, site, front.cost(at) + rate * streets.drop[site], stepAt[at]);
                    found |= site == decided;
                }
            }
            for (int arc : streets.out[at]) {
                int next = streets.head[arc];
                double cost = front.cost(at) + rate * streets.cable[arc >> 1] + tolls.toll[arc >> 1];
                if ((cost + weight * ahead[next] < limit || decided >= 0)
                        && !shared.restrictions.barred.get(arc >> 1)) {
                    front.reach(next, cost, 0, arc);
                }
            }
            settled++;
        }
        tolls.putAway(terminal);
        shared.effort.spend(settled * (Wavefront.TICKS + 10));
    }

    void take(int terminal, int lastStep) {
        taken[terminal].add(lastStep);
    }

    /** Once the edges are decided. */
    void count() {
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            tolls.beginCount(terminal, shared.dug);
            while (!taken[terminal].isEmpty()) {
                for (int step = taken[terminal].removeLast();
                        stepBefore.get(step) != Offers.NONE;
                        step = stepBefore.get(step)) {
                    int edge = stepEdge.get(step);
                    tolls.carry(terminal, edge, 1, shared.dug[edge], TUNING.linkStride());
                }
            }
            tolls.putAway(terminal);
        }
        shared.effort.spend(tolls.ticks() + 100L * problem.terminals);
    }
}
