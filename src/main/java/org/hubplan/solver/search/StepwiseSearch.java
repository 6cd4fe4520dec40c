package org.hubplan.solver.search;

import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.CostedPlan;
import org.jspecify.annotations.Nullable;

/** A search over one problem that goes on a step at a time, and may rest between two. */
public interface StepwiseSearch extends AutoCloseable {

    /** Returns false if its list is proved, nothing is left to try, or the budget interrupted it. */
    boolean step();

    /** The work of all its steps. */
    long ticks();

    Findings findings(long work);

    /** Takes a feasible plan of its problem from elsewhere. */
    void offer(CostedPlan plan);

    /** Null until it has prices. */
    @Nullable
    Guide guide();

    @Override
    void close();
}
