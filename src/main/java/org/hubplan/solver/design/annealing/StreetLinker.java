package org.hubplan.solver.design.annealing;

import static java.util.Objects.requireNonNull;
import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import java.util.BitSet;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Tier;
import org.hubplan.solver.design.Wavefront;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Dice;

/** Finds parents along the streets, by what a cable adds: its own cost, and the edges that must be dug for it. */
final class StreetLinker extends Linker {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;

    /** Prefers the shorter way where cable is free. */
    private static final double LEAST_RATE = 1e-9;

    final Streets streets;
    final Cables cables;

    /** An edge that no cable takes during this move, or -1. */
    int barredEdge = -1;

    /** The share of new trenches that the next cables are charged, since others may follow them. */
    double diggingShare = 1;

    private final Wavefront front;
    private final double[] ownCost;
    private final double[] span;
    private final double[] nothingAhead;

    /** Per tier: from each vertex to the nearest of its sites, by the trenches as they lately were. For A*. */
    private final double[][] ahead;

    StreetLinker(WorkingDesign draft, Yardsticks yardsticks, Dice dice) {
        super(draft, yardsticks, dice);
        streets = requireNonNull(problem.streets);
        cables = requireNonNull(draft.cables);
        front = new Wavefront(streets.vertices);
        ownCost = new double[streets.vertices];
        span = new double[streets.vertices];
        nothingAhead = new double[streets.vertices];
        ahead = new double[problem.top + 1][];
        Arrays.fill(ahead, nothingAhead);
    }

    /** Renews the estimates for the tiers whose sites are few and far. */
    void survey(BitSet dug) {
        for (int tier = 1; tier <= problem.top; tier++) {
            int[] sites = problem.members[tier];
            if (sites.length * TUNING.verticesPerFarSite() <= streets.vertices) {
                ahead[tier] = streets.distances(
                        sites,
                        site -> 0,
                        edge -> streets.cable[edge] * (dug.get(edge) || streets.isOpen(edge) ? 1 : TUNING.detour()),
                        effort);
            }
        }
    }

    /** Lays the cables of a blueprint along their cheapest ways through its trenches. Those that have none stay loose. */
    void follow(Blueprint blueprint, int[][] children) {
        double[] cable = streets.cableThrough(blueprint.dug);
        for (int site = problem.terminals; site < problem.nodes; site++) {
            front.clear();
            front.reach(streets.vertexOf[site], streets.drop[site], 0, Wavefront.NONE);
            for (int child : children[site]) {
                int at = streets.vertexOf[child];
                if (streets.searchTo(front, at, cable, effort)) {
                    int[] way = streets.wayTo(front, at);
                    double length = front.cost(at) + streets.drop[child];
                    double spanned = Arrays.stream(way)
                            .mapToDouble(edge -> streets.span[edge])
                            .sum();
                    if (isShortEnough(child, site, length, spanned + streets.dropSpan[child])) {
                        draft.link(child, site, length, way);
                    }
                }
            }
        }
    }

    @Override
    void search(int node) {
        explore(node, problem.pin(node), diggingShare, true);
        if (!hasChosen() && isLimited(node)) {
            // The cheap ways may all be too long.
            explore(node, problem.pin(node), 0, true);
        }
    }

    @Override
    int[] wayTo(int parent) {
        return streets.wayTo(front, streets.vertexOf[parent]);
    }

    @Override
    boolean join(int node, int parent) {
        if (!problem.allows(node, parent)
                || !(explore(node, parent, diggingShare, false)
                        || (isLimited(node) && explore(node, parent, 0, false)))) {
            return false;
        }
        draft.link(node, parent, ownCost[streets.vertexOf[parent]] + streets.drop[parent], wayTo(parent));
        return true;
    }

    private boolean isLimited(int node) {
        return Math.min(problem.above(node).longest(), problem.above(node).longestSpan()) < Double.POSITIVE_INFINITY;
    }

    private boolean isShortEnough(int node, int parent, double length, double spanToLines) {
        Tier tier = problem.above(node);
        return length <= tier.longest() && spanToLines + streets.dropSpan[parent] <= tier.longestSpan();
    }

    /** Stops at the goal, if there is one, and returns whether it got there. */
    private boolean explore(int node, int goal, double share, boolean offering) {
        Tier tier = problem.above(node);
        int tierAbove = problem.tierOf[node] + 1;
        double rate = Math.max(
                LEAST_RATE, node < problem.terminals ? problem.leastRate(node) : tier.rate(draft.bills.load[0][node]));
        double[] rest = goal == NO_PARENT || problem.members[tierAbove].length == 1 ? ahead[tierAbove] : nothingAhead;
        int unseen = problem.members[tierAbove].length;
        int start = streets.vertexOf[node];
        front.clear();
        front.reach(start, rate * streets.drop[node], 0, Wavefront.NONE);
        ownCost[start] = streets.drop[node];
        span[start] = streets.dropSpan[node];
        for (int at = front.next(); at != Wavefront.NONE && (!offering || wants(front.key())); at = front.next()) {
            for (int site : streets.nodesAt[at]) {
                if (problem.tierOf[site] != tierAbove || (goal != NO_PARENT && site != goal)) {
                    continue;
                }
                double length = ownCost[at] + streets.drop[site];
                boolean usable = isShortEnough(node, site, length, span[at]) && problem.allows(node, site);
                if (usable && offering) {
                    offer(site, length, share == 0 ? digging(at) : front.cost(at) - rate * ownCost[at]);
                }
                if (site == goal || (!problem.scenario.isClosed(site - problem.terminals) && --unseen == 0)) {
                    return usable;
                }
            }
            spread(at, rate, share, rest, tier.longest());
        }
        return false;
    }

    private void spread(int at, double rate, double share, double[] rest, double longest) {
        for (int arc : streets.out[at]) {
            int edge = arc >> 1;
            int next = streets.head[arc];
            double length = ownCost[at] + streets.cable[edge];
            double cost = front.cost(at)
                    + rate * streets.cable[edge]
                    + (cables.count[edge] == 0 ? share * streets.trench[edge] : 0);
            if (edge != barredEdge && length <= longest && front.reach(next, cost, rate * rest[next], arc)) {
                ownCost[next] = length;
                span[next] = span[at] + streets.span[edge];
            }
        }
        draft.ticks += Wavefront.TICKS;
    }

    private double digging(int vertex) {
        return Arrays.stream(streets.wayTo(front, vertex))
                .mapToDouble(edge -> cables.count[edge] == 0 ? streets.trench[edge] : 0)
                .sum();
    }
}
