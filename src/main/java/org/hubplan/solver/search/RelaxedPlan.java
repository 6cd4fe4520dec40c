package org.hubplan.solver.search;

import org.hubplan.solver.bound.Guide;
import org.hubplan.solver.problem.LinkGraph;

/**
 * The fractional optimum of the bound, rounded. It knows which sites are worth their cost, and about how many, which an
 * annealing is slow to find out by itself.
 *
 * @param home per terminal: the concentrator that has most of it
 * @param surplus per terminal: its multiplier less its cheapest link
 */
record RelaxedPlan(int[] home, double[] surplus) {
    static RelaxedPlan of(Guide guide) {
        LinkGraph core = guide.core();
        int[] home = new int[core.terminals];
        double[] surplus = new double[core.terminals];
        for (int terminal = 0; terminal < home.length; terminal++) {
            int most = core.first[terminal];
            for (int link = most; link < core.first[terminal + 1]; link++) {
                most = guide.share()[link] > guide.share()[most] ? link : most;
                surplus[terminal] =
                        Math.max(surplus[terminal], guide.multiplier()[terminal] - (double) core.cost[link]);
            }
            home[terminal] = core.concentrator[most];
        }
        return new RelaxedPlan(home, surplus);
    }
}
