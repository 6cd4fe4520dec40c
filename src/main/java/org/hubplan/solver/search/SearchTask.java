package org.hubplan.solver.search;

import java.util.List;
import java.util.function.Consumer;
import org.hubplan.solver.problem.Problem;

/**
 * Everything that an engine is given.
 *
 * @param startPlans assignments to start from, which may be partial or break limits
 * @param listener told the findings so far, often, on the thread that called the engine
 */
public record SearchTask(
        Problem problem,
        Menu menu,
        long seed,
        int threads,
        List<int[]> startPlans,
        Budget budget,
        Consumer<Findings> listener) {}
