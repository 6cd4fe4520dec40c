package org.hubplan.solver.work;

import java.util.function.Function;

/**
 * One step of the search.
 *
 * @param ticks about how long it takes
 * @param work runs on any thread and touches nothing shared; it returns the action that commits its outcome
 */
public record Job(long ticks, Function<Effort, Runnable> work) {}
