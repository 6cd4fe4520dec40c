package org.hubplan.solver.hybrid;

import java.util.function.Function;
import org.hubplan.solver.hybrid.bound.Effort;

/**
 * One step of the search.
 *
 * @param ticks about how long it takes
 * @param work runs on any thread and touches nothing shared; it returns the action that commits its outcome
 */
record Job(long ticks, Function<Effort, Runnable> work) {}
