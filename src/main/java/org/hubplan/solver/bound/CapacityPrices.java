package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * The dual values of the capacity rows. A price per unit of each concentrator's capacity, at which terminals that take
 * their cheapest priced link about fit: the dual of the linear relaxation. Opening costs are spread over the capacity
 * as a floor under the price. Side rows that do not depend on which concentrators open get their multipliers here too.
 *
 * <p>First-order steps stall when demand must flow across the whole map. So the dual is {@linkplain SmoothDual smoothed}
 * and climbed by a regularised, projected Newton method, as in semi-discrete optimal transport.
 */
public final class CapacityPrices {
    private static final PriceParameters TUNING = PriceParameters.DEFAULT;

    private final long[] capacity;
    private final double[] floor;
    private final double[] price;
    private RowPrices rowPrices = RowPrices.NONE;

    /** How many widths a price may move in one step where nothing resists it. */
    private double radius = 1;

    public CapacityPrices(long[] capacity, long[] openingCost) {
        this.capacity = capacity;
        floor = new double[capacity.length];
        Arrays.setAll(floor, site -> capacity[site] == 0 ? 0 : (double) openingCost[site] / (double) capacity[site]);
        price = floor.clone();
    }

    public double[] prices() {
        return price.clone();
    }

    /** Any prices at or above the floor give a bound, so these need only be about right. */
    void startFrom(double[] capacityPrices, RowPrices sidePrices) {
        Arrays.setAll(price, site -> capacity[site] == 0 ? 0 : Math.max(floor[site], capacityPrices[site]));
        rowPrices = sidePrices;
    }

    RowPrices rowPrices() {
        return rowPrices;
    }

    /** What the capacities are worth at these prices. The terminals' cheapest priced links, less this, are a bound. */
    public double capacityWorth() {
        double worth = 0;
        for (int site = 0; site < price.length; site++) {
            worth += (price[site] - floor[site]) * (double) capacity[site];
        }
        return worth;
    }

    /** Takes at most this many steps, and fewer if the loads fit before. */
    public void improve(LinkGraph graph, double width, int steps, Effort effort) {
        climb(graph, width, steps, effort);
    }

    /** Returns whether the prices have settled. */
    boolean climb(LinkGraph graph, double width, int steps, Effort effort) {
        SmoothDual dual = new SmoothDual(graph, width);
        double[] at = rowPrices.after(price, price.length, graph.rows());
        double[] lowest = Arrays.copyOf(floor, at.length);
        double value = dual.evaluate(at, effort);
        boolean settled = false;
        for (int step = 0; step < steps && !settled; step++) {
            double[] direction = dual.newtonDirection(at, lowest, radius, effort);
            double[] from = at.clone();
            double before = value;
            double length = 1;
            for (; ; length /= TUNING.backtracking()) {
                for (int index = 0; index < at.length; index++) {
                    at[index] = length < TUNING.shortestStep()
                            ? from[index]
                            : Math.max(lowest[index], from[index] + length * direction[index]);
                }
                value = dual.evaluate(at, effort);
                if (value >= before || length < TUNING.shortestStep()) {
                    break;
                }
            }
            radius = Math.max(
                    TUNING.leastRadius(),
                    Math.min(TUNING.mostRadius(), radius * (length == 1 ? 2 : Math.sqrt(length))));
            settled = value - before <= TUNING.settledRise() * width * graph.terminals * length;
        }
        System.arraycopy(at, 0, price, 0, price.length);
        rowPrices = new RowPrices(graph.rows(), at, price.length);
        return settled;
    }
}
