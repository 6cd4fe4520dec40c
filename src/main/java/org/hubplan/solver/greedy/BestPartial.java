package org.hubplan.solver.greedy;

import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/** Of the assignments that strand terminals, the one that strands fewest, and then the cheapest. */
public final class BestPartial {
    private int fewestStranded = Integer.MAX_VALUE;
    private long leastCost;
    private @Nullable Plan plan;

    public void offer(int stranded, long cost, int[] concentratorOf) {
        if (stranded < fewestStranded || (stranded == fewestStranded && cost < leastCost)) {
            fewestStranded = stranded;
            leastCost = cost;
            plan = new Plan(concentratorOf);
        }
    }

    public @Nullable Plan plan() {
        return plan;
    }
}
