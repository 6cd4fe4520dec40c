package org.hubplan.solver.search;

/**
 * The tuning of the search for alternatives. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param reserves plans beyond the last rank, which move up when a new best plan unseats others
 * @param fillingShare share while the list is short and rank 1 is not proved
 * @param refiningShare share once it is full, since a new rank 1 may undo the work
 * @param leastTicks ticks per terminal of a job, so that copying plans is a small part of it
 * @param allowance typical penalties that a harvested change may cost at most, until the list proves hard to fill
 * @param closeShare share above the best plan within which the last rank counts as close, and the list as filled
 * @param leastDealtDifference terminals of difference under which the other phases fill the list by themselves
 * @param dealingPause how many times the ticks of a deal pass before the next
 */
record DiversificationParameters(
        int reserves,
        double fillingShare,
        double refiningShare,
        long leastTicks,
        int allowance,
        double closeShare,
        int leastDealtDifference,
        long dealingPause) {
    static final DiversificationParameters DEFAULT = new DiversificationParameters(
            /* reserves= */ 3,
            /* fillingShare= */ 0.7,
            /* refiningShare= */ 0.15,
            /* leastTicks= */ 5_000,
            /* allowance= */ 4,
            /* closeShare= */ 0.005,
            /* leastDealtDifference= */ 10,
            /* dealingPause= */ 10);
}
