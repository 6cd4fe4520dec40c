package org.hubplan.solver.exact;

import java.util.Arrays;
import java.util.List;
import org.hubplan.solver.bound.Ascent;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.bound.Penalties;
import org.hubplan.solver.bound.Relaxation;
import org.hubplan.solver.bound.Remainder;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** Explores one node: bounds it, rules out links by their penalties, and splits what is left in two. */
final class NodeSolver {
    private static final TreeParameters TUNING = TreeParameters.DEFAULT;

    private final LinkGraph graph;
    private final BranchHistory history;
    private final Relaxation relaxation;
    private final Remainder remainder;
    private final Ascent ascent;
    private final Penalties penalties;
    private final BranchingRule branching;

    /** Per free terminal, after penalties have ruled links out. */
    private final int[] linksLeft;

    NodeSolver(LinkGraph graph, BranchHistory history) {
        this.graph = graph;
        this.history = history;
        relaxation = new Relaxation(graph);
        remainder = relaxation.remainder;
        ascent = new Ascent(relaxation);
        penalties = new Penalties(relaxation);
        linksLeft = new int[graph.terminals];
        branching = new BranchingRule(remainder, ascent, history, linksLeft);
    }

    /** Returns the children, the likelier first; none if the node is done with. */
    List<TreeNode> explore(TreeNode node, Goal goal, Effort effort) {
        Domain domain = node.domain().copy();
        double[] multiplier = node.multiplier().clone();
        VolumeAscent.Pace pace = graph.rows().count > 0
                ? TUNING.sideRowPace()
                : node.depth() == 0 ? TUNING.rootPace() : TUNING.nodePace();
        for (boolean first = true; ; first = false) {
            if (!remainder.load(domain, effort) || !goal.isWithinReach(remainder, effort)) {
                return List.of();
            }
            if (remainder.freeCount() == 0) {
                report(remainder.settledLink.clone(), goal);
                return List.of();
            }
            double bound =
                    ascent.climb(multiplier, goal.cutoff(), TUNING.aim() * Math.abs(node.bound()) + 1, pace, effort);
            if (first && node.depth() > 0) {
                double rise = Math.min(bound, (double) goal.cutoff() + 1) - node.bound();
                history.record(node.choice(), Math.max(0, rise), node.shift());
            }
            long leastCost = Math.max(node.leastCost(), leastCostAt(bound, goal));
            int kept = leastCost > goal.cutoff() ? -1 : ruleOut(domain, multiplier, goal, effort);
            if (kept < 0) {
                return List.of();
            }
            if (kept > TUNING.leastShareKept() * remainder.itemCount()) {
                List<TreeNode> children =
                        branching.split(new TreeNode(domain, multiplier, bound, leastCost, node.depth(), 0, 0));
                if (!children.isEmpty()) {
                    return children;
                }
            }
        }
    }

    /** What the last climb proved. A plan that it met and that costs just the bound is the node's optimum. */
    private long leastCostAt(double bound, Goal goal) {
        int[] plan = ascent.plan();
        if (plan != null) {
            long cost = report(plan, goal);
            if ((double) cost - bound <= relaxation.tolerance()) {
                return cost;
            }
        }
        return relaxation.roundUp(bound);
    }

    private long report(int[] linkOf, Goal goal) {
        boolean[] used = new boolean[graph.concentrators];
        long cost = 0;
        for (int link : linkOf) {
            int concentrator = graph.concentrator[link];
            cost += graph.cost[link] + (used[concentrator] ? 0 : graph.openingCost[concentrator]);
            used[concentrator] = true;
        }
        if (cost <= goal.cutoff() && graph.keepsRows(linkOf)) {
            goal.found(linkOf, cost);
        }
        return cost;
    }

    /** Narrows the domain by penalties. Returns how many links of free terminals stay, or -1 if one has none. */
    private int ruleOut(Domain domain, double[] multiplier, Goal goal, Effort effort) {
        double allowance = (double) goal.cutoff() - penalties.compute(multiplier, effort) + 2 * relaxation.tolerance();
        Arrays.fill(linksLeft, 0);
        int kept = 0;
        for (int item = 0; item < remainder.itemCount(); item++) {
            if (penalties.ifUsed[item] > allowance) {
                domain.forbid(remainder.itemLink[item]);
            } else {
                linksLeft[remainder.itemTerminal[item]]++;
                kept++;
            }
        }
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            if (remainder.undecided[concentrator] && penalties.ifShut[concentrator] > allowance) {
                domain.open(concentrator);
            }
        }
        for (int index = 0; index < remainder.freeCount(); index++) {
            if (linksLeft[remainder.freeTerminals[index]] == 0) {
                return -1;
            }
        }
        return kept;
    }
}
