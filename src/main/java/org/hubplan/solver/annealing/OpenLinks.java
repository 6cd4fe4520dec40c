package org.hubplan.solver.annealing;

import java.util.stream.IntStream;
import org.hubplan.solver.problem.LinkGraph;

/** Each terminal's links to the concentrators that are on offer, so that no proposal is wasted on a shut one. */
final class OpenLinks {
    /** A permutation of each terminal's links, with those on offer first. */
    final int[] link;

    final int[] count;

    private final PenalisedPlan plan;
    private final LinkGraph graph;
    private final int[] slotOf;
    private final boolean[] offered;

    OpenLinks(PenalisedPlan plan) {
        this.plan = plan;
        graph = plan.graph;
        link = IntStream.range(0, graph.links).toArray();
        slotOf = link.clone();
        count = new int[graph.terminals];
        offered = new boolean[graph.concentrators];
    }

    void setOffered(int site, boolean wanted) {
        if (offered[site] == wanted) {
            return;
        }
        offered[site] = wanted;
        for (int index = plan.firstInbound[site]; index < plan.firstInbound[site + 1]; index++) {
            int inbound = plan.inbound[index];
            int terminal = graph.terminal[inbound];
            int border = graph.first[terminal] + (wanted ? count[terminal]++ : --count[terminal]);
            int other = link[border];
            link[slotOf[inbound]] = other;
            slotOf[other] = slotOf[inbound];
            link[border] = inbound;
            slotOf[inbound] = border;
        }
    }
}
