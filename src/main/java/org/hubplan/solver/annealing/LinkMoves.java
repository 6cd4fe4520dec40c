package org.hubplan.solver.annealing;

import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Dice;

/** The shift and swap moves of an annealing, accepted by the Metropolis rule. */
final class LinkMoves {
    private final PenalisedPlan plan;
    private final LinkGraph graph;
    private final Proposals proposals;
    private final Dice dice;

    LinkMoves(PenalisedPlan plan, Proposals proposals, Dice dice) {
        this.plan = plan;
        this.proposals = proposals;
        this.dice = dice;
        graph = plan.graph;
    }

    /** Proposes moves for about this many ticks, and returns how many they took. */
    long wander(long ticks, double temperature) {
        for (long count = proposals.size == 0 ? 0 : 1 + ticks / (60 + 4 * plan.ticksPerTerm); count > 0; count--) {
            int link = proposals.link[dice.below(proposals.size)];
            // A site move may have shut the concentrator since the link was drawn, which its price then shows.
            if (link != plan.linkOf[graph.terminal[link]]) {
                double allowance = temperature * dice.threshold();
                if (plan.priceMove(link) <= allowance) {
                    plan.move(link);
                } else {
                    swap(link, allowance);
                }
            }
        }
        return ticks;
    }

    private void swap(int link, double allowance) {
        int origin = plan.siteOf(graph.terminal[link]);
        int first = proposals.firstInto[origin];
        int count = proposals.firstInto[origin + 1] - first;
        for (int tries = Math.min(count, AnnealingParameters.DEFAULT.swapTries()); tries > 0; tries--) {
            int back = proposals.link[first + dice.below(count)];
            if (plan.siteOf(graph.terminal[back]) == graph.concentrator[link]
                    && plan.priceSwap(link, back) <= allowance) {
                plan.move(link);
                plan.move(back);
                return;
            }
        }
    }
}
