package org.hubplan.solver.tradeoff;

import org.hubplan.solver.hybrid.bound.Guide;
import org.hubplan.solver.search.CostedPlan;
import org.hubplan.solver.search.Findings;
import org.hubplan.solver.search.SearchTask;
import org.jspecify.annotations.Nullable;

/** A search over one problem that goes on a step at a time, and may rest between two. */
public interface Search extends AutoCloseable {
    /** Starts searches. */
    interface Factory {
        /** @param guide that of a search over much the same problem, whose prices this one starts from */
        Search start(SearchTask task, @Nullable Guide guide);
    }

    /** Returns false if its list is proved, nothing is left to try, or the budget interrupted it. */
    boolean step();

    /** The work of all its steps. */
    long ticks();

    Findings findings(long work);

    /** Takes a feasible plan of its problem from elsewhere, and whatever parts of it improve its own best. */
    void offer(CostedPlan plan);

    /** Null until it has prices. */
    @Nullable
    Guide guide();

    @Override
    void close();
}
