package org.hubplan.solver.exact;

import org.hubplan.solver.bound.Domain;

/**
 * An unexplored part of a search. What it holds is never changed, so nodes share it and move between threads.
 *
 * @param multiplier where its ascent starts
 * @param bound the parent's, or an estimate at the root; for ordering and step sizes only
 * @param leastCost proved for every plan of interest in it
 * @param choice the branch that made it, for {@link BranchHistory}
 * @param shift how far that branch moved the fractional solution
 */
public record TreeNode(
        Domain domain, double[] multiplier, double bound, long leastCost, int depth, int choice, double shift) {

    public static TreeNode root(Domain domain, double[] multiplier, long leastCost, long estimate) {
        return new TreeNode(domain, multiplier, (double) estimate, leastCost, 0, 0, 0);
    }

    TreeNode child(Domain narrower, int branch, double branchShift) {
        return new TreeNode(narrower, multiplier, bound, leastCost, depth + 1, branch, branchShift);
    }
}
