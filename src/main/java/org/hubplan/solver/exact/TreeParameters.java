package org.hubplan.solver.exact;

import org.hubplan.solver.lagrange.VolumeAscent;

/**
 * The tuning of branch and bound. Shares of a link or opening are those in the estimated fractional optimum.
 *
 * @param rootPace the climb at a root, whose multipliers come from another graph
 * @param nodePace the climb at other nodes; short, since it starts from the parent's
 * @param aim share of the bound that the first step of a climb aims to gain
 * @param leastShareKept share of its links under which a node is bounded again before it is split
 * @param doubt share by which an opening must be off both yes and no to be branched on before any link
 * @param likely share from which the half that says yes goes first; under a half, since it settles more
 * @param prior shift that the overall average counts for in a site's pseudo-cost, so that one branching does not decide
 *     it
 * @param coarseCapacity units of capacity up to which demands are too alike to prefer the heavy terminals for branching
 * @param sideRowPace the climb of every node where there are side rows, whose multipliers take longer to settle
 */
record TreeParameters(
        VolumeAscent.Pace rootPace,
        VolumeAscent.Pace nodePace,
        double aim,
        double leastShareKept,
        double doubt,
        double likely,
        double prior,
        long coarseCapacity,
        VolumeAscent.Pace sideRowPace) {
    static final TreeParameters DEFAULT = new TreeParameters(
            /* rootPace= */ new VolumeAscent.Pace(60, 0.1, 5, false),
            /* nodePace= */ new VolumeAscent.Pace(20, 0.25, 4, false),
            /* aim= */ 0.02,
            /* leastShareKept= */ 0.7,
            /* doubt= */ 0.02,
            /* likely= */ 0.4,
            /* prior= */ 0.15,
            /* coarseCapacity= */ 48,
            /* sideRowPace= */ new VolumeAscent.Pace(60, 0.1, 5, true));
}
