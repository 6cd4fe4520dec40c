package org.hubplan.solver.exact;

import org.hubplan.solver.bound.Remainder;
import org.hubplan.solver.work.Effort;

/** The cutoff and the incumbent callback: what a tree is searched for. */
public interface Goal {
    /** Only plans that cost this or less are of interest. It never rises. */
    long cutoff();

    /** Takes a feasible plan within the cutoff, as the link of each terminal. */
    void found(int[] linkOf, long cost);

    /** False only if no plan of this remainder can be of interest, whatever it costs. */
    default boolean isWithinReach(Remainder remainder, Effort effort) {
        return true;
    }
}
