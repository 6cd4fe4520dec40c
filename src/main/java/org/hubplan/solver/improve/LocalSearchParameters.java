package org.hubplan.solver.improve;

/**
 * The tuning of the searches by ejection chains. A regret is what it costs to pass over the best link of a terminal.
 *
 * @param expansions terminals that the search for one chain expands; gains come from the first few
 * @param kickSteps overloads relieved before a kick is given up
 * @param repairSurcharge typical regrets for a unit of overload at first; low, so that cheap ways out come first
 * @param repairRaise the greatest share by which that rises where an overload persists
 * @param kickSurcharge the first surcharge in a kick, which must be quick
 * @param kickRaise its greatest rise there
 * @param leastRaise factor by which a surcharge rises at least, so that it always does
 * @param mostPressure factor on a surcharge at which all are scaled back, before they drown the costs
 * @param pressureRelief factor by which they are
 * @param sampledTerminals terminals from which the typical regret is estimated
 * @param queueSize terminals that wait to be expanded; few, since they are kept sorted by insertion
 * @param kickDraws links drawn for a kick, of which the least penalised is taken
 * @param turnOutRegrets mean regrets of a link that homing a member who was turned out is expected to cost
 * @param stepCharge share of that charged for each move, so that the shorter of two equal chains wins
 */
record LocalSearchParameters(
        int expansions,
        int kickSteps,
        double repairSurcharge,
        double repairRaise,
        double kickSurcharge,
        double kickRaise,
        double leastRaise,
        double mostPressure,
        int pressureRelief,
        int sampledTerminals,
        int queueSize,
        int kickDraws,
        double turnOutRegrets,
        double stepCharge) {
    static final LocalSearchParameters DEFAULT = new LocalSearchParameters(
            /* expansions= */ 30,
            /* kickSteps= */ 60,
            /* repairSurcharge= */ 0.2,
            /* repairRaise= */ 0.6,
            /* kickSurcharge= */ 0.5,
            /* kickRaise= */ 1.2,
            /* leastRaise= */ 1.001,
            /* mostPressure= */ 1e7,
            /* pressureRelief= */ 100,
            /* sampledTerminals= */ 2000,
            /* queueSize= */ 256,
            /* kickDraws= */ 6,
            /* turnOutRegrets= */ 3,
            /* stepCharge= */ 1e-3);
}
