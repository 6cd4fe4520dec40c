package org.hubplan.solver.bound;

/**
 * The tuning of the subgradient ascent, and of the graphs that it is prepared on.
 *
 * @param demandWeight share of a terminal's stride that goes by its demand, as heavy ones have large multipliers
 * @param sampledTerminals terminals from which a number of links is estimated; only its order matters
 * @param rowStride stride of a side row, against a terminal's, before its size counts
 */
record AscentParameters(double demandWeight, int sampledTerminals, double rowStride) {
    static final AscentParameters DEFAULT =
            new AscentParameters(/* demandWeight= */ 0.3, /* sampledTerminals= */ 200, /* rowStride= */ 3);
}
