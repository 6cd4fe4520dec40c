package org.hubplan.solver.improve;

import org.hubplan.solver.lagrange.VolumeAscent;

/**
 * The tuning of the search that branches on openings.
 *
 * @param pace the climb at each choice; short, since the bound only steers
 * @param aim share of the bound that its first step aims to gain
 * @param doubt share by which an opening must be off both yes and no to be branched on
 * @param doubtsPerDecision openings in doubt for which a step decides one more, so that plunges stay short
 * @param mostMultipliers multipliers in all choices that wait, for memory
 */
record SitingParameters(VolumeAscent.Pace pace, double aim, double doubt, int doubtsPerDecision, int mostMultipliers) {
    static final SitingParameters DEFAULT = new SitingParameters(
            /* pace= */ new VolumeAscent.Pace(60, 0.07, 5, false),
            /* aim= */ 0.02,
            /* doubt= */ 0.05,
            /* doubtsPerDecision= */ 15,
            /* mostMultipliers= */ 2_000_000);
}
