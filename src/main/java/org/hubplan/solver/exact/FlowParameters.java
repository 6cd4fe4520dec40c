package org.hubplan.solver.exact;

/**
 * The tuning of the min-cost flows.
 *
 * @param linksPerRound links per terminal that a round adds; the optimum seldom lies further at good prices
 * @param bands bands of demand; more would hold too few terminals each, and fewer too unlike ones
 * @param seatLinks links per terminal on offer; many, since only some lead to a seat of its size
 * @param outlierDivisor one in this many terminals at either end of the demands is too rare to set the width of a band
 */
public record FlowParameters(int linksPerRound, int bands, int seatLinks, int outlierDivisor) {
    public static final FlowParameters DEFAULT =
            new FlowParameters(/* linksPerRound= */ 6, /* bands= */ 6, /* seatLinks= */ 16, /* outlierDivisor= */ 20);
}
