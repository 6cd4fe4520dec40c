package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.Arrays;
import org.hubplan.solver.design.IntList;

/** The running average of the relaxed solutions, which estimates the fractional optimum. */
final class Shares {
    /** Each node remembers this many parents, and forgets the least used for a new one. */
    private static final int PARENTS = 4;

    private final Evaluation shared;
    private final double[] site;
    private final double[] edge;
    private final double[] arc;
    private final int[] parent;
    private final double[] link;
    private double total;

    /** Of the last relaxed solution, in threes: node, parent, and the bits of its part. */
    private final IntList noted = new IntList();

    Shares(Evaluation shared) {
        this.shared = shared;
        site = new double[shared.inUse.length];
        edge = new double[shared.dug.length];
        arc = new double[shared.oriented.length];
        parent = new int[PARENTS * site.length];
        link = new double[parent.length];
    }

    void clear() {
        total = 0;
        Arrays.fill(site, 0);
        Arrays.fill(edge, 0);
        Arrays.fill(arc, 0);
        Arrays.fill(link, 0);
        Arrays.fill(parent, UNUSED);
    }

    void forgetLinks() {
        noted.clear();
    }

    void noteLink(int node, int to, double part) {
        noted.add(node);
        noted.add(to);
        noted.add(Float.floatToIntBits((float) part));
    }

    void accumulate(double weight) {
        total += weight;
        add(site, shared.inUse, weight);
        add(edge, shared.dug, weight);
        add(arc, shared.oriented, weight);
        for (int index = 0; index < noted.size(); index += 3) {
            int first = PARENTS * noted.get(index);
            int slot = first;
            for (int other = first; other < first + PARENTS && parent[slot] != noted.get(index + 1); other++) {
                slot = parent[other] == noted.get(index + 1) || link[other] < link[slot] ? other : slot;
            }
            link[slot] = parent[slot] == noted.get(index + 1) ? link[slot] : 0;
            parent[slot] = noted.get(index + 1);
            link[slot] += weight * Float.intBitsToFloat(noted.get(index + 2));
        }
        shared.effort.spend(5L * noted.size() + site.length + 2L * arc.length);
    }

    private static void add(double[] sums, boolean[] chosen, double weight) {
        for (int index = 0; index < sums.length; index++) {
            sums[index] += chosen[index] ? weight : 0;
        }
    }

    double ofSite(int node) {
        return site[node] / total;
    }

    double ofEdge(int index) {
        return edge[index] / total;
    }

    double ofArc(int index) {
        return arc[index] / total;
    }

    /** {@link org.hubplan.solver.design.DesignProblem#UNUSED} if it never had one. */
    int likeliestParent(int node) {
        return parent[likeliest(node)];
    }

    /** How much of the node goes to other parents than the likeliest. */
    double doubt(int node) {
        double sum = 0;
        for (int slot = PARENTS * node; slot < PARENTS * (node + 1); slot++) {
            sum += link[slot];
        }
        return (sum - link[likeliest(node)]) / total;
    }

    private int likeliest(int node) {
        int best = PARENTS * node;
        for (int slot = best + 1; slot < PARENTS * (node + 1); slot++) {
            best = link[slot] > link[best] ? slot : best;
        }
        return best;
    }
}
