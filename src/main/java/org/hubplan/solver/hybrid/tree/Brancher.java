package org.hubplan.solver.hybrid.tree;

import java.util.List;
import org.hubplan.solver.hybrid.bound.*;

/** Explores one node: bounds it, rules out links by their penalties, and splits what is left in two. */
final class Brancher {
    private static final Ascent.Pace ROOT_PACE = new Ascent.Pace(Tune.i("rsteps", 60), Tune.d("rblend", 0.1), Tune.i("rpat", 5), Tune.i("rbold", 0) == 1);
    private static final Ascent.Pace NODE_PACE = new Ascent.Pace(Tune.i("steps", 30), Tune.d("blend", 0.2), Tune.i("pat", 3), false);
    private static final double WEXP = Tune.d("wexp", 0), REDO = Tune.d("redo", 0.7);

    private final LinkGraph graph;
    private final BranchHistory history;
    private final Relaxation relaxation;
    private final Remainder remainder;
    private final Ascent ascent;
    private final Penalties penalties;
    private final double meanDemand;
    private final double[] leastPenalty;

    Brancher(LinkGraph graph, BranchHistory history) {
        this.graph = graph;
        this.history = history;
        relaxation = new Relaxation(graph);
        remainder = relaxation.remainder;
        ascent = new Ascent(relaxation);
        penalties = new Penalties(relaxation);
        meanDemand = Math.max(1, java.util.Arrays.stream(graph.demand).asDoubleStream().average().orElse(1));
        leastPenalty = new double[graph.terminals];
    }

    /** Returns the children, the likelier first; none if the node is done with. */
    List<Node> explore(Node node, Goal goal, Effort effort) {
        Domain domain = node.domain().copy();
        double[] multiplier = node.multiplier().clone();
        for (boolean first = true; ; first = false) {
            if (!remainder.load(domain, effort) || !goal.isWithinReach(remainder, effort)) {
                return List.of();
            }
            if (remainder.freeCount() == 0) {
                report(remainder.settledLink.clone(), goal);
                return List.of();
            }
            double aim = 0.02 * Math.abs(node.bound()) + 1;
            double bound = ascent.climb(multiplier, goal.cutoff(), aim, node.depth() == 0 ? ROOT_PACE : NODE_PACE, effort);
            if (first && node.choice() >= 0) {
                history.record(node.choice(), Math.max(0, Math.min(bound, (double) goal.cutoff() + 1) - node.bound()), node.shift());
            }
            long leastCost = Math.max(node.leastCost(), relaxation.roundUp(bound));
            int[] plan = ascent.plan();
            if (plan != null) {
                long cost = report(plan, goal);
                leastCost = (double) cost - bound <= relaxation.tolerance() ? cost : leastCost;
            }
            if (leastCost > goal.cutoff()) {
                return List.of();
            }
            double allowance = (double) goal.cutoff() + 2 * relaxation.tolerance() - penalties.compute(multiplier, effort);
            int kept = ruleOut(domain, allowance);
            if (kept < 0) {
                return List.of();
            }
            if (kept > REDO * remainder.itemCount()) {
                List<Node> children = split(new Node(domain, multiplier, bound, leastCost, node.depth(), -1, 0));
                if (!children.isEmpty()) {
                    return children;
                }
            }
        }
    }

    private long report(int[] linkOf, Goal goal) {
        boolean[] used = new boolean[graph.concentrators];
        long cost = 0;
        for (int link : linkOf) {
            int concentrator = graph.concentrator[link];
            cost += graph.cost[link] + (used[concentrator] ? 0 : graph.openingCost[concentrator]);
            used[concentrator] = true;
        }
        if (cost <= goal.cutoff()) {
            goal.found(linkOf, cost);
        }
        return cost;
    }

    /** Counts each free terminal's links that stay allowed. Returns their total, or -1 if a terminal has none. */
    private int ruleOut(Domain domain, double allowance) {
        java.util.Arrays.fill(linksLeft(), 0);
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
            if (remainder.costToOpen[concentrator] > 0 && penalties.ifShut[concentrator] > allowance) {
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
    int[] linksLeft;
    int[] linksLeft() { if (linksLeft == null) linksLeft = new int[graph.terminals]; return linksLeft; }

    /** Splits on a doubtful opening if there is one, else on a link. No children means that no choice is left. */
    private List<Node> split(Node parent) {
        Domain with = parent.domain().copy();
        Domain without = parent.domain();
        int site;
        double share;
        int concentrator = doubtfulOpening(without);
        if (concentrator >= 0) {
            with.open(concentrator);
            without.close(graph, concentrator);
            site = graph.terminals + concentrator;
            share = ascent.openShare(concentrator);
        } else {
            int item = doubtfulItem(without);
            if (item < 0) {
                return List.of();
            }
            with.require(graph, remainder.itemLink[item]);
            without.forbid(remainder.itemLink[item]);
            site = remainder.itemTerminal[item];
            share = ascent.share(item);
        }
        Node up = child(parent, with, 2 * site + 1, 1 - share);
        Node down = child(parent, without, 2 * site, share);
        return share >= UP ? List.of(up, down) : List.of(down, up);
    }
    static final double UP = Tune.d("up", 0.4);

    private static Node child(Node parent, Domain domain, int choice, double shift) {
        return new Node(domain, parent.multiplier(), parent.bound(), parent.leastCost(), parent.depth() + 1, choice, shift);
    }

    private int doubtfulOpening(Domain domain) {
        int best = -1;
        double bestScore = 0;
        for (int concentrator = 0; concentrator < graph.concentrators; concentrator++) {
            double share = ascent.openShare(concentrator);
            if (remainder.costToOpen[concentrator] > 0 && !domain.isOpened(concentrator) && share > 0.02 && remainder.firstItem[concentrator] < remainder.firstItem[concentrator + 1]) {
                double score = score(graph.terminals + concentrator, share, 1);
                if (score > bestScore && share < 0.98) {
                    bestScore = score;
                    best = concentrator;
                }
            }
        }
        return best;
    }

    private int doubtfulItem(Domain domain) {
        int best = -1;
        double bestScore = -1;
        for (int item = 0; item < remainder.itemCount(); item++) {
            int link = remainder.itemLink[item];
            if (domain.allows(link) && linksLeft[remainder.itemTerminal[item]] > 1) {
                double weight = 0.1 + (double) graph.demand[link] / meanDemand;
                double score = score(remainder.itemTerminal[item], ascent.share(item), WEXP == 0 ? 1 : WEXP == 1 ? weight : weight * weight);
                if (score > bestScore) {
                    bestScore = score;
                    best = item;
                }
            }
        }
        return best;
    }

    private double score(int site, double share, double weight) {
        return (share + 1e-6) * history.rate(2 * site, weight) * (1.001 - share) * history.rate(2 * site + 1, weight);
    }
}
