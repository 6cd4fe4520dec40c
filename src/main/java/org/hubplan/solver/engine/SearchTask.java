package org.hubplan.solver.engine;

import java.util.List;
import java.util.function.Consumer;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.work.Budget;

/**
 * Everything that an engine is given.
 *
 * @param startPlans assignments to start from, which may be partial or break limits
 * @param listener told the findings so far, often, on the thread that called the engine
 */
public record SearchTask(
        AssignmentProblem problem,
        PoolSpec spec,
        long seed,
        int threads,
        List<int[]> startPlans,
        Budget budget,
        Consumer<Findings> listener) {}
