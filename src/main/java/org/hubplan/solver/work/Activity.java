package org.hubplan.solver.work;

import org.jspecify.annotations.Nullable;

/** A line of work that competes for the threads. It is called, and its jobs commit, on the searching thread alone. */
public interface Activity {
    /** Its claim on the threads at present, relative to the others'; above 0. */
    double share();

    /** Its next job, of about this many ticks if it can choose; null if it has none for now. */
    @Nullable
    Job next(long slice);
}
