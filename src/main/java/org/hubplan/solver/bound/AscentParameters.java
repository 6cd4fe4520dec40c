package org.hubplan.solver.bound;

import org.hubplan.solver.lagrange.VolumeAscent;

/**
 * The tuning of the subgradient ascent, and of the graphs that it is prepared on.
 *
 * @param demandWeight share of a terminal's stride that goes by its demand, as heavy ones have large multipliers
 * @param openSetLinks links per terminal in the core of an open set; as many as where no sites are chosen
 * @param openSetPace the climb on that core; long, since it runs once for a set and guides all its plans
 * @param openSetAim share of the bound that its first step aims to gain; small, as the start is good
 * @param sampledTerminals terminals from which a number of links is estimated; only its order matters
 * @param rowStride stride of a side row, against a terminal's, before its size counts
 */
record AscentParameters(
        double demandWeight,
        int openSetLinks,
        VolumeAscent.Pace openSetPace,
        double openSetAim,
        int sampledTerminals,
        double rowStride) {
    static final AscentParameters DEFAULT = new AscentParameters(
            /* demandWeight= */ 0.3,
            /* openSetLinks= */ 12,
            /* openSetPace= */ new VolumeAscent.Pace(200, 0.05, 5, true),
            /* openSetAim= */ 0.002,
            /* sampledTerminals= */ 200,
            /* rowStride= */ 3);
}
