package org.hubplan.solver.design.bound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.design.Buckets;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Feeders;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Wavefront;
import org.hubplan.solver.work.Effort;

/**
 * The long ways into the top tier, for networks of one or two tiers. What is dug holds a tree of cheapest ways that is
 * directed away from the top sites, and no feeder is shorter than its way in that tree. The terminals of a district
 * share one commodity, which pays tolls towards those arcs.
 */
final class FeederTolls {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    /** Per terminal; see {@link Feeders#rates}. */
    final double[] rate;

    private final Evaluation shared;
    private final DesignProblem problem;
    private final Streets streets;
    private final int[][] districts;
    private final int[] districtOf;
    private final double[] districtRate;
    private final Tolls tolls;
    private final Wavefront front;

    /** Per district and vertex: the cable to the nearest of its terminals, for A*. */
    private final float[][] ahead;

    /** Per district: the arcs of its search tree, each after the one that leads to it. */
    private final IntList[] tree;

    private final IntList[] taken;
    private final double[] flow;
    private final boolean[] wanted;

    FeederTolls(Evaluation shared, Streets streets, Effort effort) {
        this.shared = shared;
        this.streets = streets;
        problem = shared.problem;
        rate = Feeders.rates(problem);
        front = new Wavefront(streets.vertices);
        int count = (int) Math.min(
                problem.terminals,
                Math.min(
                        TUNING.mostDistrictVertices() / streets.vertices,
                        Math.max(TUNING.districts(), TUNING.districtVertices() / streets.vertices)));
        districtOf = districts(Math.max(1, count), effort);
        districts = Buckets.of(Math.max(1, count), problem.terminals, terminal -> districtOf[terminal]);
        districtRate = Arrays.stream(districts)
                .mapToDouble(district -> Arrays.stream(district)
                        .mapToDouble(terminal -> rate[terminal])
                        .sum())
                .toArray();
        tolls = new Tolls(shared.rows, districts.length, 2 * streets.edges);
        ahead = new float[districts.length][streets.vertices];
        for (int district = 0; district < districts.length; district++) {
            double[] cable = streets.distances(districts[district], node -> 0, edge -> streets.cable[edge], effort);
            for (int vertex = 0; vertex < cable.length; vertex++) {
                // Shrunk, so that rounding leaves the estimate all but consistent.
                ahead[district][vertex] = (float) Math.min(Float.MAX_VALUE, 0.99 * cable[vertex]);
            }
        }
        tree = IntStream.range(0, districts.length)
                .mapToObj(each -> new IntList())
                .toArray(IntList[]::new);
        taken = IntStream.range(0, districts.length)
                .mapToObj(each -> new IntList())
                .toArray(IntList[]::new);
        flow = new double[streets.vertices];
        wanted = new boolean[streets.vertices];
    }

    /** Whether the top sites are so few that the way to the nearest says much. */
    static boolean suits(DesignProblem problem) {
        int roots = problem.members[problem.top].length;
        return problem.top <= 2
                && problem.tier(problem.top).rate(1) > 0
                && (roots == 1 || (problem.top == 2 && roots * TUNING.sitesPerRoot() <= problem.members[1].length));
    }

    /** Each terminal goes with the nearest of some that are taken at even steps. */
    private int[] districts(int count, Effort effort) {
        int[] ofVertex = new int[streets.vertices];
        front.clear();
        for (int district = 0; district < count; district++) {
            int centre = streets.vertexOf[(int) ((long) district * problem.terminals / count)];
            ofVertex[centre] = district;
            front.reach(centre, 0, 0, Wavefront.NONE);
        }
        for (int at = front.next(); at != Wavefront.NONE; at = front.next()) {
            ofVertex[at] = front.arc(at) == Wavefront.NONE ? ofVertex[at] : ofVertex[streets.tail(front.arc(at))];
            streets.spread(front, at, edge -> streets.cable[edge]);
            effort.spend(Wavefront.TICKS);
        }
        return IntStream.range(0, problem.terminals)
                .map(terminal -> ofVertex[streets.vertexOf[terminal]])
                .toArray();
    }

    /** Fills in what each offer pays for its feeder. */
    void price(Offers offers) {
        for (int district = 0; district < districts.length; district++) {
            if (districtRate[district] == 0) {
                continue;
            }
            int missing = 0;
            for (int terminal : districts[district]) {
                for (int offer = offers.first[terminal]; offer < offers.end[terminal]; offer++) {
                    int vertex = streets.vertexOf[start(offers, offer)];
                    missing += wanted[vertex] ? 0 : 1;
                    wanted[vertex] = true;
                }
            }
            search(district, missing);
            for (int terminal : districts[district]) {
                for (int offer = offers.first[terminal]; offer < offers.end[terminal]; offer++) {
                    int node = start(offers, offer);
                    int vertex = streets.vertexOf[node];
                    wanted[vertex] = false;
                    offers.feeder[offer] = front.isSettled(vertex)
                            ? rate[terminal] * (front.cost(vertex) / districtRate[district] + streets.drop[node])
                            : Double.POSITIVE_INFINITY;
                }
            }
        }
        shared.effort.spend(10L * offers.count);
    }

    private int start(Offers offers, int offer) {
        return problem.top == 1 ? offers.terminal[offer] : offers.site[offer];
    }

    private void search(int district, int targets) {
        double perCable = districtRate[district];
        float[] rest = ahead[district];
        tolls.layOut(district, shared.arcPrize);
        tree[district].clear();
        front.clear();
        for (int root : problem.members[problem.top]) {
            if (!shared.restrictions.shut.get(root)) {
                int vertex = streets.vertexOf[root];
                front.reach(vertex, perCable * streets.drop[root], perCable * rest[vertex], Wavefront.NONE);
            }
        }
        int missing = targets;
        for (int at = front.next(); at != Wavefront.NONE && missing > 0; at = front.next()) {
            missing -= wanted[at] ? 1 : 0;
            if (front.arc(at) != Wavefront.NONE) {
                tree[district].add(front.arc(at));
            }
            for (int arc : streets.out[at]) {
                if (!shared.restrictions.barred.get(arc >> 1)) {
                    int next = streets.head[arc];
                    front.reach(
                            next,
                            front.cost(at) + perCable * streets.cable[arc >> 1] + tolls.toll[arc],
                            perCable * rest[next],
                            arc);
                }
            }
        }
        tolls.putAway(district);
        shared.effort.spend((Wavefront.TICKS + 15L) * tree[district].size());
    }

    void take(int terminal, int offer) {
        taken[districtOf[terminal]].add(offer);
    }

    /** Once the arcs are decided. */
    void count(Offers offers) {
        for (int district = 0; district < districts.length; district++) {
            tolls.beginCount(district, shared.oriented);
            while (!taken[district].isEmpty()) {
                int offer = taken[district].removeLast();
                flow[streets.vertexOf[start(offers, offer)]] += rate[offers.terminal[offer]] / districtRate[district];
            }
            while (!tree[district].isEmpty()) {
                int arc = tree[district].removeLast();
                double carried = flow[streets.head[arc]];
                if (carried > 0) {
                    tolls.carry(district, arc, carried, shared.oriented[arc], TUNING.feederStride());
                    flow[streets.tail(arc)] += carried;
                    flow[streets.head[arc]] = 0;
                }
            }
            for (int root : problem.members[problem.top]) {
                flow[streets.vertexOf[root]] = 0;
            }
            tolls.putAway(district);
        }
        shared.effort.spend(tolls.ticks());
    }
}
