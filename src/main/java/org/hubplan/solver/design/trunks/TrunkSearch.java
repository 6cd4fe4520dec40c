package org.hubplan.solver.design.trunks;

import static org.hubplan.solver.design.trunks.TrenchForest.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Wavefront;
import org.hubplan.solver.work.Dice;
import org.hubplan.solver.work.Effort;

/**
 * Anneals a cost-distance Steiner forest, which joins nodes to roots at the least cost of digging and cable together. A
 * move removes a few key paths that lie near each other, and joins the pieces again. With one path that is the key-path
 * exchange, and with those of one fork the key-vertex elimination, of Uchoa and Werneck.
 */
public final class TrunkSearch {
    private static final TrunkTuning TUNING = TrunkTuning.DEFAULT;

    private final Streets streets;
    private final Dice dice;
    private final TrenchForest forest;
    private final Reconnection reconnection;
    private final boolean[] isRoot;
    private final double[] shortest;
    private final int[] leaves;
    private final double totalRate;
    private final Wavefront ball;
    private final IntList cuts = new IntList();
    private final IntList tops = new IntList();
    private double typicalPath;
    private double heat;
    private long planned;
    private long spent;
    private double bestCost = Double.POSITIVE_INFINITY;
    private BitSet best = new BitSet();

    /**
     * @param roots nodes, as are those to be joined
     * @param rates per node to be joined: the price of a unit of its cable to a root
     */
    public TrunkSearch(Streets streets, int[] roots, int[] joined, double[] rates, Dice dice, Effort effort) {
        this.streets = streets;
        this.dice = dice;
        shortest = streets.distances(roots, root -> 0, edge -> streets.cable[edge], effort);
        isRoot = new boolean[streets.vertices];
        double[] rateAt = new double[streets.vertices];
        for (int index = 0; index < joined.length; index++) {
            rateAt[streets.vertexOf[joined[index]]] += rates[index];
        }
        forest = new TrenchForest(streets, rateAt);
        for (int root : roots) {
            isRoot[streets.vertexOf[root]] = true;
            forest.needed[streets.vertexOf[root]] = true;
        }
        leaves = Arrays.stream(joined)
                .map(node -> streets.vertexOf[node])
                .filter(vertex -> !isRoot[vertex] && shortest[vertex] < Double.POSITIVE_INFINITY)
                .distinct()
                .toArray();
        totalRate = Arrays.stream(rates).sum();
        reconnection = new Reconnection(forest, isRoot, shortest);
        ball = new Wavefront(streets.vertices);
    }

    /**
     * Joins the nodes in random order, the k-th as if it carried a k-th of all cable, so that the first ways make trunks.
     *
     * @param likelihood per edge, from 0 to 1: how much of its digging to overlook
     */
    public void build(double[] likelihood, Effort effort) {
        double[] digging = IntStream.range(0, streets.edges)
                .mapToDouble(edge -> streets.trench[edge] * (1 - TUNING.trust() * likelihood[edge]))
                .toArray();
        reconnection.see(digging, 0, 0);
        for (int count = 0; count < leaves.length; count++) {
            int pick = count + dice.below(leaves.length - count);
            int leaf = leaves[pick];
            leaves[pick] = leaves[count];
            leaves[count] = leaf;
            boolean passed = forest.holds(leaf);
            forest.needed[leaf] = true;
            if (!passed) {
                reconnection.join(leaf, 1, TUNING.trunkShare() * totalRate / (count + 1), Double.POSITIVE_INFINITY);
            }
            forest.commit();
            flush(effort);
        }
        typicalPath = forest.edges().stream()
                        .mapToDouble(edge -> streets.trench[edge])
                        .sum()
                / Math.max(1, leaves.length);
        keepIfBest();
    }

    /** Begins an annealing. */
    public void plan(long ticks) {
        heat = TUNING.heat() * typicalPath;
        planned = leaves.length == 0 ? 0 : ticks;
        spent = 0;
    }

    /** Works on until the effort has spent this much. Returns true at the end of the annealing. */
    public boolean advance(long until, Effort effort) {
        while (spent < planned && effort.spent() < until) {
            double left = 1 - (double) spent / (double) planned;
            double limit = forest.cost + heat * left * left * dice.threshold();
            if (!(move(limit) && forest.cost < limit)) {
                forest.undo();
            }
            forest.commit();
            spent += forest.ticks + 100;
            flush(effort);
        }
        keepIfBest();
        return spent >= planned;
    }

    /** The edges of the cheapest forest so far. */
    public BitSet edges() {
        return best;
    }

    public double cost() {
        return bestCost;
    }

    private void keepIfBest() {
        if (forest.cost < bestCost) {
            bestCost = forest.cost;
            best = forest.edges();
        }
    }

    private boolean move(double limit) {
        int centre = leaves[dice.below(leaves.length)];
        for (int forks = dice.below(4); forks > 0 && !isRoot[keyAbove(centre)]; forks--) {
            centre = keyAbove(centre);
        }
        if (totalRate > 0 && shortest[centre] > 0) {
            reconnection.stretch = reconnection.depthOf(centre) / shortest[centre];
        }
        chooseCuts(centre);
        reconnection.barred = cuts.size() == 1 || dice.below(2) == 0 ? forest.up[centre] >> 1 : NONE;
        reconnection.see(streets.trench, cuts.size() == 1 ? 0 : TUNING.roughness(), dice.below(Integer.MAX_VALUE));
        cut();
        int starts = TUNING.starts() << Integer.numberOfTrailingZeros(1 + dice.below(1 << 10));
        while (!tops.isEmpty()) {
            tops.swap(dice.below(tops.size()), tops.size() - 1);
            int top = tops.removeLast();
            double owed = 0;
            for (int index = 0; index < tops.size(); index++) {
                owed += forest.flow[tops.get(index)] * shortest[tops.get(index)];
            }
            if (!reconnection.join(top, starts, Math.max(0, forest.flow[top]), limit - forest.cost - owed)) {
                return false;
            }
        }
        return true;
    }

    private int keyAbove(int vertex) {
        int at = streets.head[forest.up[vertex]];
        while (!forest.isKey(at)) {
            at = streets.head[forest.up[at]];
        }
        return at;
    }

    private void chooseCuts(int centre) {
        cuts.clear();
        cuts.add(centre);
        int kind = dice.below(4);
        if (kind == 1) {
            for (int arc : streets.out[centre]) {
                if (forest.leadsDown(arc)) {
                    cuts.add(streets.head[arc]);
                }
            }
        } else if (kind > 1) {
            int wanted = 2 + dice.below(TUNING.mostCuts() - 1);
            ball.clear();
            ball.reach(centre, 0, 0, Wavefront.NONE);
            for (int seen = 0, at = ball.next();
                    at != Wavefront.NONE && seen < TUNING.ball() && cuts.size() < wanted;
                    at = ball.next()) {
                if (at != centre
                        && forest.up[at] != NONE
                        && (forest.isKey(at) ? dice.below(4) > 0 : dice.below(16) == 0)) {
                    cuts.add(at);
                }
                streets.spread(ball, at, edge -> streets.trench[edge]);
                forest.ticks += Wavefront.TICKS;
                seen++;
            }
        }
    }

    /** Leaves the tops of the loose pieces, without their dead ends. */
    private void cut() {
        tops.clear();
        for (int index = 0; index < cuts.size(); index++) {
            if (forest.up[cuts.get(index)] != NONE) {
                forest.pruneUpFrom(forest.unhook(cuts.get(index)));
            }
        }
        for (int index = 0; index < cuts.size(); index++) {
            int top = forest.pruneDownFrom(cuts.get(index));
            if (top != NONE) {
                tops.add(top);
            }
        }
    }

    private void flush(Effort effort) {
        effort.spend(forest.ticks + 100);
        forest.ticks = 0;
    }
}
