package org.hubplan.solver.work;

/**
 * The tuning of how work is cut into jobs.
 *
 * @param shortestSlice ticks of a job at the start, when each result changes what is worth doing
 * @param longestSlice ticks of a job later; longer ones would lose more when a run is stopped
 * @param slicesSoFar a job in between takes one in this many of the ticks so far
 * @param sliceTicksPerTerminal ticks per terminal that a job gets at least
 */
record SliceParameters(long shortestSlice, long longestSlice, int slicesSoFar, long sliceTicksPerTerminal) {
    static final SliceParameters DEFAULT = new SliceParameters(
            /* shortestSlice= */ 2 * Effort.MILLISECOND,
            /* longestSlice= */ 60 * Effort.MILLISECOND,
            /* slicesSoFar= */ 15,
            /* sliceTicksPerTerminal= */ 1000);
}
