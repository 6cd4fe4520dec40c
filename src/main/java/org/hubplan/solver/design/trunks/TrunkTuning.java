package org.hubplan.solver.design.trunks;

/**
 * The tuning of the {@link TrunkSearch}.
 *
 * @param trust the share of an edge's digging that the first forest overlooks where the bound digs it all
 * @param trunkShare factor on the cable that the first ways are laid for
 * @param heat the first temperature, in the digging of a typical node
 * @param roughness the most by which an edge seems cheaper at random while several pieces are joined
 * @param starts the vertices of a piece that a new way may start from; twice as many half as often
 * @param mostCuts the key paths that a move removes
 * @param ball the vertices among which those are found
 */
record TrunkTuning(double trust, double trunkShare, double heat, double roughness, int starts, int mostCuts, int ball) {
    static final TrunkTuning DEFAULT = new TrunkTuning(
            /* trust= */ 0.9,
            /* trunkShare= */ 0.5,
            /* heat= */ 0.1,
            /* roughness= */ 0.2,
            /* starts= */ 16,
            /* mostCuts= */ 6,
            /* ball= */ 300);
}
