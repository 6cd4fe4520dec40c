package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of the sweeps of branch and bound. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param growth times as long as the last that the next sweep should take, so that repeated work stays a small part
 * @param sightTicks ticks within which a proof always counts as in sight
 * @param sightFactor factor on the ticks of past sweeps that adds to those, as a proof half done is worth ending
 * @param closingShare share while a proof is in sight
 * @param nearSweeps sweeps left, under which a proof may yet come into sight
 * @param nearShare share then
 * @param farShare share while sweeps only nudge the bound
 * @param firstStep share of the gap that the first sweep covers at most, so that it is short
 * @param lastStep steps within which the rest of the gap is taken at once, to spare a sweep for a sliver
 * @param flatGrowth growth from one sweep to the next under which it says nothing of the right step
 * @param mostStepFactor the most that a step grows, as a factor, since time rises exponentially with it
 * @param leastStepFactor the most that it shrinks, since one slow sweep may be bad luck
 * @param noiseTicks ticks added to the last sweep, since the growth of very short ones is noise
 * @param cheapShare share of the whole search so far under which a sweep counts as cheap
 * @param cheapSweepShare share for cheap sweeps
 * @param sprintTicks ticks of sweeps within which most small problems are proved
 * @param sprintShare share during those while the end is in sight, and under side limits once the plans have stalled
 */
record SweepParameters(
        double growth,
        double sightTicks,
        double sightFactor,
        double closingShare,
        int nearSweeps,
        double nearShare,
        double farShare,
        double firstStep,
        double lastStep,
        double flatGrowth,
        double mostStepFactor,
        double leastStepFactor,
        long noiseTicks,
        double cheapShare,
        double cheapSweepShare,
        long sprintTicks,
        double sprintShare) {
    static final SweepParameters DEFAULT = new SweepParameters(
            /* growth= */ 5,
            /* sightTicks= */ 2000.0 * Effort.MILLISECOND,
            /* sightFactor= */ 3.0,
            /* closingShare= */ 3,
            /* nearSweeps= */ 10,
            /* nearShare= */ 0.15,
            /* farShare= */ 0.03,
            /* firstStep= */ 0.3,
            /* lastStep= */ 1.5,
            /* flatGrowth= */ 1.5,
            /* mostStepFactor= */ 2,
            /* leastStepFactor= */ 0.5,
            /* noiseTicks= */ 3 * Effort.MILLISECOND,
            /* cheapShare= */ 0.01,
            /* cheapSweepShare= */ 2,
            /* sprintTicks= */ 400 * Effort.MILLISECOND,
            /* sprintShare= */ 8);
}
