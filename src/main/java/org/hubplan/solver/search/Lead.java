package org.hubplan.solver.search;

import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.CostedPlan;
import org.jspecify.annotations.Nullable;

/** The search for the cheapest plan, and for the ranks where they differ by terminals. */
public interface Lead {
    Findings findings(long work);

    long ticks();

    void offer(CostedPlan plan);

    @Nullable
    Guide guide();

    /** Steps on while its budget allows and it has something to do, and calls back after each step. */
    void run(Runnable afterStep);
}
