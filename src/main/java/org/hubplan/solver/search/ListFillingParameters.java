package org.hubplan.solver.search;

/**
 * The tuning of the quick way to a full list.
 *
 * @param share claim on the threads; its jobs are short, and the list is poor until they have run
 * @param leastDifference terminals of difference under which the other searches fill the list by themselves
 * @param mostPlans plans made at a time; the cheap patches do not go round for more
 * @param candidatesPerMove links looked at for each move needed, since in a tight plan most do not fit
 * @param terminalsPerCandidate a vast network has at least one link looked at for so many terminals: its most promising
 *     links lead to full concentrators, and too few of them never pair up as swaps
 * @param partners moves the other way that each is tried with as a swap
 * @param margin factor on the least difference for spare plans
 * @param pause how many times its own ticks pass before it runs again
 */
record ListFillingParameters(
        double share,
        int leastDifference,
        int mostPlans,
        int candidatesPerMove,
        int terminalsPerCandidate,
        int partners,
        double margin,
        long pause) {
    static final ListFillingParameters DEFAULT = new ListFillingParameters(
            /* share= */ 5,
            /* leastDifference= */ 10,
            /* mostPlans= */ 50,
            /* candidatesPerMove= */ 12,
            /* terminalsPerCandidate= */ 12,
            /* partners= */ 40,
            /* margin= */ 1.4,
            /* pause= */ 10);
}
