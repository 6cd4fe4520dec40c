package org.hubplan.solver.improve;

import java.util.Arrays;
import java.util.List;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.exact.BranchHistory;
import org.hubplan.solver.exact.Goal;
import org.hubplan.solver.exact.Tree;
import org.hubplan.solver.exact.TreeNode;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** Exact large neighbourhood search: re-solves some terminals of a feasible plan by branch and bound. */
public final class Region {
    private final WorkingPlan plan;
    private final Subproblem part;
    private final LinkGraph graph;
    private final double[] multiplier;

    /** @param mate a second plan, whose links are offered too */
    public Region(WorkingPlan plan, int[] terminals, Guide guide, @Nullable WorkingPlan mate, Effort effort) {
        this.plan = plan;
        part = new Subproblem(plan, terminals, guide.core(), mate, effort);
        graph = part.graph;
        multiplier = guide.rowPrices().after(part.ofTerminals(guide.multiplier()), graph.terminals, graph.rows());
    }

    /**
     * Changes the plan to the cheapest other one found that costs at most the allowance more.
     *
     * @return whether the search was complete within the ticks
     */
    public boolean solve(long allowance, long ticks, Effort effort) {
        return solve(new Domain(graph), allowance, ticks, effort);
    }

    /** As {@link #solve}, among the plans that move the region's terminal at this index. */
    public boolean solveMoving(int index, long allowance, long ticks, Effort effort) {
        Domain domain = new Domain(graph);
        domain.forbid(graph.first[index]);
        return solve(domain, allowance, ticks, effort);
    }

    private boolean solve(Domain domain, long allowance, long ticks, Effort effort) {
        Cheapest goal = new Cheapest(part.currentCost + allowance);
        TreeNode root = TreeNode.root(domain, multiplier, 0, part.currentCost);
        Tree tree = new Tree(
                graph, new BranchHistory(graph.terminals + graph.concentrators), Tree.LOWEST_BOUND, List.of(root));
        boolean complete = tree.search(goal, ticks, effort).isEmpty();
        part.apply(goal.best, plan);
        return complete;
    }

    private final class Cheapest implements Goal {
        private long cutoff;
        private int[] best = new int[0];

        Cheapest(long cutoff) {
            this.cutoff = cutoff;
        }

        @Override
        public long cutoff() {
            return cutoff;
        }

        @Override
        public void found(int[] linkOf, long cost) {
            // Each terminal's first link is the one that it has now.
            if (!Arrays.equals(linkOf, 0, linkOf.length, graph.first, 0, linkOf.length)) {
                best = linkOf;
                cutoff = cost - 1;
            }
        }
    }
}
