package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * A Lagrangian certificate of infeasibility. Tries to prove that the terminals cannot be packed at all. With every cost
 * set to 0 any plan would cost 0, so a knapsack bound above 0 rules them all out. With real costs the bound would have
 * to climb past the dearest plan.
 */
public final class Refutation {

    private Refutation() {}

    /** @param all every link of the problem */
    public static boolean provesNoPlan(AssignmentProblem problem, LinkGraph all, Effort effort) {
        LinkGraph.Builder builder = new LinkGraph.Builder(all.capacity, new long[all.concentrators]).under(all.rows());
        double[] multiplier = new double[all.terminals + all.rows().count];
        for (int terminal = 0; terminal < all.terminals; terminal++) {
            for (int link = all.first[terminal]; link < all.first[terminal + 1]; link++) {
                builder.addLink(all.concentrator[link], 0, all.demand[link]);
            }
            builder.endTerminal();
            multiplier[terminal] = (double) problem.leastDemand(terminal);
        }
        double mean = Math.max(
                1, Arrays.stream(multiplier, 0, all.terminals).average().orElse(1));
        Arrays.setAll(multiplier, terminal -> multiplier[terminal] / mean);
        LinkGraph free = builder.build();
        Relaxation relaxation = new Relaxation(free);
        return !relaxation.remainder.load(new Domain(free), effort)
                || relaxation.roundUp(new Ascent(relaxation)
                                .climb(multiplier, 0, Double.MAX_VALUE, RootParameters.DEFAULT.refutation(), effort))
                        > 0;
    }
}
