package org.hubplan.solver.annealing;

import java.util.Arrays;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;

/** The penalty manager of an annealing: sets the slopes of each limit around a price that follows its excess. */
final class Slopes {
    private static final AnnealingParameters TUNING = AnnealingParameters.DEFAULT;

    /** Per limit. */
    final double[] price;

    private final PenalisedPlan plan;

    /** Per limit: what a typical terminal takes of it; 0 for a row of openings alone. */
    private final double[] size;

    private final double[] boost;

    Slopes(PenalisedPlan plan, double[] price) {
        this.plan = plan;
        this.price = price.clone();
        LinkGraph graph = plan.graph;
        SideRows rows = graph.rows();
        size = new double[price.length];
        boost = new double[price.length];
        Arrays.fill(boost, 1);
        Arrays.fill(
                size,
                Math.max(
                        1,
                        Arrays.stream(plan.linkOf)
                                .mapToDouble(link -> (double) graph.demand[link])
                                .average()
                                .orElse(1)));
        for (int row = 0; row < rows.count; row++) {
            size[graph.concentrators + row] = rows.hasLinks[row] ? rows.typicalCoefficient[row] : 0;
        }
    }

    /**
     * @param penalty for exceeding a limit by one typical terminal
     * @param boosting prices rest, and the penalties of broken limits rise
     */
    void adapt(double penalty, boolean boosting, double barrier) {
        for (int limit = 0; limit < price.length; limit++) {
            if (size[limit] == 0) {
                plan.setSlopes(limit, 0, barrier);
                continue;
            }
            double slope = penalty / size[limit];
            double excess = (double) plan.excess[limit] / size[limit];
            if (!boosting) {
                double step = Math.max(-1, Math.min(1, excess / TUNING.fullStepExcess()));
                price[limit] = Math.max(0, price[limit] + TUNING.priceStep() * slope * step);
            } else {
                boost[limit] = excess > 0
                        ? boost[limit] * (1 + TUNING.boost())
                        : Math.max(1, boost[limit] * (1 - TUNING.boostDecay()));
            }
            plan.setSlopes(limit, Math.max(0, price[limit] - slope), price[limit] + slope * boost[limit]);
        }
    }
}
