package org.hubplan.solver.hybrid.tree;

import org.hubplan.solver.hybrid.bound.Domain;

/**
 * An unexplored part of a search. Its arrays are never changed, so nodes share them and move between threads.
 *
 * @param multiplier where its ascent starts
 * @param bound the parent's, to order nodes by
 * @param leastCost proved for every plan in it
 * @param choice the branch that made it, for {@link BranchHistory}; negative at the root
 * @param shift how far that branch moved the fractional solution
 */
public record Node(Domain domain, double[] multiplier, double bound, long leastCost, int depth, int choice, double shift) {

    public static Node root(Domain domain, double[] multiplier, long leastCost, long estimate) {
        return new Node(domain, multiplier, (double) estimate, leastCost, 0, -1, 0);
    }
}
