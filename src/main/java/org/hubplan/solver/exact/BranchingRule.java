package org.hubplan.solver.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.Ascent;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.bound.Remainder;
import org.hubplan.solver.problem.LinkGraph;

/** Splits a node where both halves are expected to raise the bound most: on a doubtful opening if any, else on a link. */
final class BranchingRule {
    private static final TreeParameters TUNING = TreeParameters.DEFAULT;

    private final LinkGraph graph;
    private final Remainder remainder;
    private final Ascent ascent;
    private final BranchHistory history;
    private final int[] linksLeft;

    /** Per terminal: a factor on its score. Settling a heavy one changes the knapsacks most. */
    private final double[] weight;

    /** Reads the state that its {@link NodeSolver} leaves in these. */
    BranchingRule(Remainder remainder, Ascent ascent, BranchHistory history, int[] linksLeft) {
        this.remainder = remainder;
        this.ascent = ascent;
        this.history = history;
        this.linksLeft = linksLeft;
        graph = remainder.graph;
        weight = new double[graph.terminals];
        boolean coarse = Arrays.stream(graph.capacity).allMatch(capacity -> capacity <= TUNING.coarseCapacity());
        boolean ownDemands = IntStream.range(0, graph.links)
                .allMatch(link -> graph.demand[link] == 0
                        || graph.demand[link] == graph.demand[graph.first[graph.terminal[link]]]);
        Arrays.setAll(
                weight,
                terminal -> coarse || !ownDemands || graph.first[terminal] == graph.links
                        ? 1
                        : 1 + (double) graph.demand[graph.first[terminal]]);
    }

    /** The likelier child first; none if no terminal has a choice left. */
    List<TreeNode> split(TreeNode parent) {
        Domain yes = parent.domain().copy();
        Domain no = parent.domain().copy();
        int concentrator = doubtfulOpening(parent.domain());
        if (concentrator >= 0) {
            yes.open(concentrator);
            no.close(graph, concentrator);
            return children(parent, yes, no, graph.terminals + concentrator, ascent.openShare(concentrator));
        }
        int item = doubtfulItem(parent.domain());
        if (item < 0) {
            return List.of();
        }
        yes.require(graph, remainder.itemLink[item]);
        no.forbid(remainder.itemLink[item]);
        return children(parent, yes, no, remainder.itemTerminal[item], ascent.share(item));
    }

    private static List<TreeNode> children(TreeNode parent, Domain yes, Domain no, int site, double share) {
        TreeNode up = parent.child(yes, 2 * site + 1, 1 - share);
        TreeNode down = parent.child(no, 2 * site, share);
        return share >= TUNING.likely() ? List.of(up, down) : List.of(down, up);
    }

    private int doubtfulOpening(Domain domain) {
        int best = -1;
        double bestScore = -1;
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            double share = ascent.openShare(concentrator);
            if (remainder.undecided[concentrator]
                    && !domain.isOpened(concentrator)
                    && remainder.firstItem[concentrator] < remainder.firstItem[concentrator + 1]
                    && Math.min(share, 1 - share) > TUNING.doubt()
                    && score(graph.terminals + concentrator, share) > bestScore) {
                bestScore = score(graph.terminals + concentrator, share);
                best = concentrator;
            }
        }
        return best;
    }

    private int doubtfulItem(Domain domain) {
        int best = -1;
        double bestScore = -1;
        for (int item = 0; item < remainder.itemCount(); item++) {
            if (linksLeft[remainder.itemTerminal[item]] > 1 && domain.allows(remainder.itemLink[item])) {
                double score =
                        score(remainder.itemTerminal[item], ascent.share(item)) * weight[remainder.itemTerminal[item]];
                if (score > bestScore) {
                    bestScore = score;
                    best = item;
                }
            }
        }
        return best;
    }

    private double score(int site, double share) {
        return (share + 1e-6) * history.rate(2 * site) * (1.001 - share) * history.rate(2 * site + 1);
    }
}
