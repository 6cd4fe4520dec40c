package org.hubplan.solver.engine;

import java.util.List;
import org.hubplan.model.Plan;
import org.hubplan.solver.pool.CostedPlan;
import org.jspecify.annotations.Nullable;

/**
 * The incumbents and the dual bound: what an engine has found, in the problem's units.
 *
 * @param ranked the alternatives, best first
 * @param lowerBound holds for the whole problem; null where none was computed
 * @param proved no cheaper plan can take any rank, and a list that is shorter than the spec's count is complete; with
 *     no plans, the problem is infeasible
 * @param partial where there is no plan, the feasible partial plan that leaves the fewest terminals over
 * @param work the steps completed
 * @param provedRanks how many ranks are proved by other means than reaching the lower bound
 * @param spare plans beside the ranked ones that may be notable
 */
public record Findings(
        List<CostedPlan> ranked,
        @Nullable Long lowerBound,
        boolean proved,
        @Nullable Plan partial,
        long work,
        int provedRanks,
        List<CostedPlan> spare) {}
