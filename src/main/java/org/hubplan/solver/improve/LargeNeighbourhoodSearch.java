package org.hubplan.solver.improve;

import java.util.SplittableRandom;
import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** Adaptive large neighbourhood search. Makes a feasible plan cheaper, or different at the same cost, region by region. */
public record LargeNeighbourhoodSearch(
        WorkingPlan plan, Guide guide, OperatorSelection operators, SplittableRandom random, Effort effort) {
    /**
     * @param regionTicks the most that one region may take
     * @param mate another good plan to learn from
     * @return how many terminals were looked at since the last gain
     */
    public long improve(long ticks, long regionTicks, @Nullable WorkingPlan mate) {
        long end = effort.spent() + ticks;
        long fruitless = 0;
        while (effort.spent() < end) {
            int[] disagreements = mate == null ? new int[0] : plan.differences(mate);
            OperatorSelection.Operator operator = operators.choose(disagreements.length > 0, random);
            long before = plan.cost();
            long start = effort.spent();
            WorkingPlan partner = operator == OperatorSelection.Operator.DISAGREEMENTS ? mate : null;
            int seed = partner != null
                    ? disagreements[random.nextInt(disagreements.length)]
                    : random.nextInt(plan.terminals());
            int[] terminals = new Neighbourhood(plan, guide, partner, random)
                    .around(seed, operators.size(operator), operator.breadth, effort);
            // Accepting a tie moves across a plateau; refusing it prunes more.
            long allowance = random.nextBoolean() ? 0 : -1;
            boolean solved = new Region(plan, terminals, guide, mate, effort).solve(allowance, regionTicks, effort);
            operators.resize(operator, solved, effort.spent() - start, regionTicks, plan.terminals());
            operators.record(operator, plan.cost() < before ? 1 : 0, effort.spent() - start);
            fruitless = plan.cost() < before ? 0 : fruitless + terminals.length;
        }
        return fruitless;
    }
}
