package org.hubplan.solver.alternatives;

import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.CostedPlan;

/**
 * A search that takes turns with the leading one, which looks for the cheapest plan. All is decided by ticks, and what it
 * shows changes only when it {@linkplain #review reviews} a step, so that a run can be repeated from its count of steps.
 */
interface SideSearch extends AutoCloseable {
    /** Takes a feasible plan. */
    void offer(CostedPlan plan);

    /** The findings of the run after a step of either search, given the leading one's. */
    Findings review(Findings leading);

    /** The ticks that it may have spent by now. */
    double allowance(long leadingTicks, boolean leadHasEnded);

    /** Takes a few steps. Returns false if it has nothing to do, at least until there is another plan. */
    boolean takeTurn();

    @Override
    void close();
}
