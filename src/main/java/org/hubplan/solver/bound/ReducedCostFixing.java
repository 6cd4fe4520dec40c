package org.hubplan.solver.bound;

import java.util.function.IntToDoubleFunction;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Reduced-cost fixing. Cuts a whole problem down to the links that a plan within some cost can use, and loses no such
 * plan.
 */
public final class ReducedCostFixing {

    private ReducedCostFixing() {}

    /** Null if the links are too many to search. */
    public static @Nullable LinkGraph linksWithin(long cutoff, AssignmentProblem problem, Guide guide, Effort effort) {
        double[] multiplier = guide.multiplier();
        LinkGraph graph = guide.all();
        if (graph == null) {
            // A link's penalty is at least its cost less its terminal's multiplier.
            IntToDoubleFunction ceiling = terminal -> multiplier[terminal] + (double) (cutoff - guide.leastCost() + 2);
            LinkPicker picker = new LinkPicker(problem);
            double[] free = picker.lessRebates(new double[problem.concentrators()], guide.rowPrices());
            if (picker.countUnder(free, ceiling, free.length, effort) > RootParameters.DEFAULT.mostSweepLinks()) {
                return null;
            }
            graph = picker.cheapest(free, free.length, ceiling, null, effort);
        }
        Relaxation relaxation = Relaxation.ofWhole(graph, problem, effort);
        Penalties penalties = new Penalties(relaxation);
        double allowance =
                (double) cutoff - penalties.compute(guide.multipliersOn(graph), effort) + 2 * relaxation.tolerance();
        double[] penalty = penalties.byLink();
        return graph.keeping(link -> penalty[link] <= allowance);
    }
}
