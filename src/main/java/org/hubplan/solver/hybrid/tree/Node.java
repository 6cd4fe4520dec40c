package org.hubplan.solver.hybrid.tree;

import org.hubplan.solver.hybrid.bound.Domain;

/**
 * An unexplored part of a search. What it holds is never changed, so nodes share it and move between threads.
 *
 * @param multiplier where its ascent starts
 * @param bound the parent's, or an estimate at the root; for ordering and step sizes only
 * @param leastCost proved for every plan of interest in it
 * @param choice the branch that made it, for {@link BranchHistory}
 * @param shift how far that branch moved the fractional solution
 */
public record Node(
        Domain domain, double[] multiplier, double bound, long leastCost, int depth, int choice, double shift) {

    public static Node root(Domain domain, double[] multiplier, long leastCost, long estimate) {
        return new Node(domain, multiplier, (double) estimate, leastCost, 0, 0, 0);
    }

    Node child(Domain narrower, int branch, double branchShift) {
        return new Node(narrower, multiplier, bound, leastCost, depth + 1, branch, branchShift);
    }
}
