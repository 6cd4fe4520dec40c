package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;
import static org.hubplan.solver.design.bound.Restrictions.UNDECIDED;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.hubplan.solver.design.Blueprint;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.ParentList;
import org.hubplan.solver.design.Streets;

/** Splits a node on the dearest thing that the fractional optimum leaves in doubt: a site, an edge or a parent. */
final class Brancher {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    private final Evaluation shared;
    private final DesignProblem problem;
    private final Shares shares;
    private List<Predicate<Restrictions>> branches = List.of();
    private double bestScore;
    private boolean deadEnd;

    Brancher(DesignDual dual) {
        shared = dual.shared;
        problem = shared.problem;
        shares = dual.shares;
    }

    /** The decisions of the children, the likelier last; none if the node holds one blueprint at most. */
    List<Predicate<Restrictions>> choose() {
        Restrictions decided = shared.restrictions;
        branches = List.of();
        bestScore = -1;
        deadEnd = false;
        for (int tier = 0; tier <= problem.top; tier++) {
            for (int node : problem.members[tier]) {
                if (tier > 0 && !decided.open.get(node) && !decided.shut.get(node)) {
                    considerSite(node);
                }
                if (tier < problem.top && decided.parent[node] == UNDECIDED && (tier == 0 || decided.open.get(node))) {
                    considerLink(node);
                }
            }
        }
        Streets streets = problem.streets;
        for (int edge = 0; streets != null && edge < streets.edges; edge++) {
            if (!streets.isOpen(edge) && !decided.dug.get(edge) && !decided.barred.get(edge)) {
                considerEdge(edge, streets.trench[edge]);
            }
        }
        return deadEnd ? List.of() : branches;
    }

    /** The likeliest parents and edges. Where nothing is left to decide, that is the node's one blueprint. */
    Blueprint likeliest() {
        Restrictions decided = shared.restrictions;
        int[] parent = new int[problem.nodes];
        for (int node = 0; node < parent.length; node++) {
            parent[node] = decided.parent[node] == UNDECIDED ? shares.likeliestParent(node) : decided.parent[node];
        }
        BitSet dug = (BitSet) decided.dug.clone();
        for (int edge = 0; edge < shared.dug.length; edge++) {
            dug.set(edge, dug.get(edge) || (!decided.barred.get(edge) && shares.ofEdge(edge) > TUNING.likelyEdge()));
        }
        return new Blueprint(problem, parent, dug);
    }

    /** Whether the last choice found next to nothing in doubt. */
    boolean isAlmostWhole() {
        return bestScore < TUNING.almostWhole() * shared.yardsticks.link[0];
    }

    private void considerSite(int site) {
        double share = shares.ofSite(site);
        double stake = shared.yardsticks.opening[site] + shared.yardsticks.link[problem.tierOf[site] - 1];
        if (improves(Math.min(share, 1 - share), TUNING.siteStake() * stake, share)) {
            order(share, child -> child.open(site), child -> child.shut(site));
        }
    }

    private void considerEdge(int edge, double trench) {
        double share = shares.ofEdge(edge);
        if (improves(Math.min(share, 1 - share), trench, share)) {
            order(share, child -> child.dig(edge), child -> child.bar(edge));
        }
    }

    private void considerLink(int node) {
        if (improves(
                Math.min(0.5, shares.doubt(node)),
                shared.yardsticks.link[problem.tierOf[node]] * (node < problem.terminals ? shared.strideOf(node) : 1),
                1)) {
            int likeliest = shares.likeliestParent(node);
            int to = likeliest != UNUSED && shared.restrictions.permits(node, likeliest) ? likeliest : anyParent(node);
            deadEnd |= to == UNUSED;
            order(1, child -> child.link(node, to), child -> child.ruleOut(node, to));
        }
    }

    private int anyParent(int node) {
        for (ParentList list = shared.nearest.of(node); ; list = shared.nearest.widen(node, shared.effort)) {
            for (int parent : list.parents) {
                if (shared.restrictions.permits(node, parent)) {
                    return parent;
                }
            }
            if (list.isComplete()) {
                return node < problem.terminals && shared.restrictions.permits(node, NO_PARENT) ? NO_PARENT : UNUSED;
            }
        }
    }

    /** Where nothing is in doubt, what is used is settled first, as that rules the rest out. */
    private boolean improves(double doubt, double stake, double share) {
        double score = (doubt + 1e-3 * share) * stake;
        boolean better = score > bestScore;
        bestScore = better ? score : bestScore;
        return better;
    }

    private void order(double share, Predicate<Restrictions> yes, Predicate<Restrictions> no) {
        branches = share > 0.5 ? List.of(no, yes) : List.of(yes, no);
    }
}
