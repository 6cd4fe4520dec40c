package org.hubplan.model.waves;

/**
 * The tuning of the search for few waves. It runs whenever a plan is shown, so it must end within milliseconds.
 *
 * @param mostTrials changed playbooks that are rehearsed
 * @param mostRehearsedMoves moves in all those rehearsals together
 * @param mostChanges to a playbook at once, since a detour may help only together with a new order
 * @param latestStart the last wave until which a move is held back on purpose
 */
record WaveParameters(int mostTrials, int mostRehearsedMoves, int mostChanges, int latestStart) {
    static final WaveParameters DEFAULT = new WaveParameters(
            /* mostTrials= */ 1500, /* mostRehearsedMoves= */ 40_000, /* mostChanges= */ 3, /* latestStart= */ 4);
}
