package org.hubplan.solver.exact;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** Branch and bound on one thread: takes an open node, and plunges from it until the plunge is cut off. */
public final class Tree {
    /** Raises the bound soonest. */
    public static final Comparator<TreeNode> LOWEST_BOUND = Comparator.comparingDouble(TreeNode::bound);

    /** Keeps the fewest nodes open. */
    public static final Comparator<TreeNode> DEEPEST = Comparator.comparingInt(node -> -node.depth());

    private final NodeSolver nodeSolver;
    private final PriorityQueue<TreeNode> open;

    public Tree(LinkGraph graph, BranchHistory history, Comparator<TreeNode> order, Collection<TreeNode> start) {
        nodeSolver = new NodeSolver(graph, history);
        open = new PriorityQueue<>(order);
        open.addAll(start);
    }

    /** Searches for about this many ticks, and returns the nodes that are still open; none if the search is complete. */
    public List<TreeNode> search(Goal goal, long ticks, Effort effort) {
        long end = effort.spent() + ticks;
        while (!open.isEmpty() && effort.spent() < end) {
            TreeNode node = open.remove();
            while (node != null && node.leastCost() <= goal.cutoff()) {
                if (effort.spent() >= end) {
                    open.add(node);
                    break;
                }
                List<TreeNode> children = nodeSolver.explore(node, goal, effort);
                node = children.isEmpty() ? null : children.get(0);
                children.stream().skip(1).forEach(open::add);
            }
        }
        open.removeIf(node -> node.leastCost() > goal.cutoff());
        return new ArrayList<>(open);
    }
}
