package org.hubplan.solver.diagnosis;

/**
 * How much a diagnosis may search. Work is in the hybrid's steps, so it ends the same way on every machine.
 *
 * @param work for all trials of one diagnosis
 * @param setUpWork what building a scenario and trying the quick proofs on it counts as
 * @param linksPerWork a step counts once more for each this many links, as steps take longer on a large network
 * @param linksPerTerminal what a terminal counts as where links are not listed
 * @param openingSteps the most for a trial that looks for a first remedy or for a clash
 * @param narrowingSteps the most for a trial of a smaller remedy
 * @param narrowingTrials the most such trials for one remedy
 * @param halvings of the range of an amount
 * @param mostNarrowedAlone a remedy with no more changes than this has each narrowed by itself too
 */
record TrialParameters(
        long work,
        int setUpWork,
        int linksPerWork,
        int linksPerTerminal,
        int openingSteps,
        int narrowingSteps,
        int narrowingTrials,
        int halvings,
        int mostNarrowedAlone) {
    static final TrialParameters DEFAULT = new TrialParameters(1500, 2, 25_000, 10, 50, 25, 48, 8, 4);
}
