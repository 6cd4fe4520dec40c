package org.hubplan.solver.improve;

import java.util.BitSet;
import org.hubplan.solver.bound.Domain;
import org.hubplan.solver.problem.LinkGraph;

/**
 * Some concentrators decided open and some shut. What it holds is never changed.
 *
 * @param multiplier where its ascent starts
 * @param bound on the core links only, so it steers and proves nothing
 */
record SitingNode(BitSet open, BitSet shut, double[] multiplier, double bound) {

    SitingNode with(int concentrator, boolean opened) {
        BitSet changed = (BitSet) (opened ? open : shut).clone();
        changed.set(concentrator);
        return new SitingNode(opened ? changed : open, opened ? shut : changed, multiplier, bound);
    }

    Domain in(LinkGraph graph) {
        Domain domain = new Domain(graph);
        open.stream().forEach(domain::open);
        for (int link = 0; link < graph.links; link++) {
            if (shut.get(graph.concentrator[link])) {
                domain.forbid(link);
            }
        }
        return domain;
    }
}
