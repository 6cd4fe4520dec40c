package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;

/**
 * A price per unit of each concentrator's capacity, at which terminals that take their cheapest priced link about fit:
 * the dual of the linear relaxation. Opening costs are spread over the capacity as a floor under the price.
 *
 * <p>Plain subgradient steps stall when demand must flow across the whole map. So each terminal's choice is smoothed over
 * the links within a width of its best, and the smooth dual is climbed with momentum while the width shrinks.
 */
public final class CapacityPrices {
    private final long[] capacity;
    private final double[] floor;
    private final double[] price;
    private final double[] load;
    private final double[] curvature;
    private double[] value = new double[0];

    public CapacityPrices(long[] capacity, long[] openingCost) {
        this.capacity = capacity;
        floor = new double[capacity.length];
        Arrays.setAll(floor, site -> capacity[site] == 0 ? 0 : (double) openingCost[site] / (double) capacity[site]);
        price = floor.clone();
        load = new double[capacity.length];
        curvature = new double[capacity.length];
    }

    public double[] prices() {
        return price.clone();
    }

    /** What the capacities are worth at these prices. The terminals' cheapest priced links, less this, are a bound. */
    public double capacityWorth() {
        double worth = 0;
        for (int site = 0; site < price.length; site++) {
            worth += (price[site] - floor[site]) * (double) capacity[site];
        }
        return worth;
    }

    public void improve(LinkGraph graph, double width, int steps, Effort effort) {
        double[] typicalDemand = typicalDemands(graph);
        double[] ahead = price.clone();
        double[] velocity = new double[price.length];
        for (int step = 0, sinceRestart = 0; step < steps; step++, sinceRestart++) {
            spreadTerminals(graph, ahead, width);
            double agreement = 0;
            for (int site = 0; site < price.length; site++) {
                double excess = load[site] - (double) capacity[site];
                double longest = 0.5 * width / typicalDemand[site];
                double move = 0.7 * excess * width / (curvature[site] + typicalDemand[site] * typicalDemand[site]);
                double next = Math.max(floor[site], ahead[site] + Math.max(-longest, Math.min(longest, move)));
                velocity[site] = next - price[site];
                agreement += excess * velocity[site];
                price[site] = next;
            }
            sinceRestart = agreement < 0 ? 0 : sinceRestart;
            double momentum = sinceRestart / (sinceRestart + 3.0);
            for (int site = 0; site < price.length; site++) {
                ahead[site] = Math.max(floor[site], price[site] + momentum * velocity[site]);
            }
            effort.spend(3L * graph.links + 15L * graph.terminals + 10L * price.length);
        }
    }

    /** Splits each terminal over its links by projecting their values onto a simplex, and sums up the loads. */
    private void spreadTerminals(LinkGraph graph, double[] at, double width) {
        Arrays.fill(load, 0);
        Arrays.fill(curvature, 0);
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            int first = graph.first[terminal];
            int count = graph.first[terminal + 1] - first;
            if (count > value.length) {
                value = new double[2 * count];
            }
            double level = Double.POSITIVE_INFINITY;
            for (int index = 0; index < count; index++) {
                int link = first + index;
                value[index] = (double) graph.cost[link] + at[graph.concentrator[link]] * (double) graph.demand[link];
                level = Math.min(level, value[index] + width);
            }
            int sharing = count + 1;
            while (sharing > 1) {
                double sum = width;
                int below = 0;
                for (int index = 0; index < count; index++) {
                    if (value[index] < level) {
                        sum += value[index];
                        below++;
                    }
                }
                if (below >= sharing) {
                    break;
                }
                sharing = below;
                level = sum / below;
            }
            for (int index = 0; index < count; index++) {
                if (value[index] < level) {
                    double demand = (double) graph.demand[first + index];
                    int site = graph.concentrator[first + index];
                    load[site] += demand * (level - value[index]) / width;
                    curvature[site] += sharing > 1 ? demand * demand : 0;
                }
            }
        }
    }

    private static double[] typicalDemands(LinkGraph graph) {
        double[] sum = new double[graph.concentrators];
        int[] count = new int[graph.concentrators];
        double overall = 0;
        for (int link = 0; link < graph.links; link++) {
            sum[graph.concentrator[link]] += (double) graph.demand[link];
            count[graph.concentrator[link]]++;
            overall += (double) graph.demand[link] / graph.links;
        }
        for (int site = 0; site < sum.length; site++) {
            sum[site] = (sum[site] + Math.max(overall, 1)) / (count[site] + 1);
        }
        return sum;
    }
}
