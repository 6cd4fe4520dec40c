package org.hubplan.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Builds networks that are small enough to work out on paper. Sites are T1.. and C1.. */
public final class Networks {
    /** In a cost matrix, a link that is not listed. */
    public static final double X = -1;

    private Networks() {}

    public static double[] of(double... values) {
        return values;
    }

    /** @param costs a row per terminal */
    public static Network listed(double[] demands, double[] capacities, double[]... costs) {
        LinkTable.Builder links = new LinkTable.Builder();
        List<Terminal> terminals = new ArrayList<>();
        for (int terminal = 0; terminal < demands.length; terminal++) {
            terminals.add(Terminal.of("T" + (terminal + 1), null, demands[terminal]));
            for (int concentrator = 0; concentrator < capacities.length; concentrator++) {
                if (costs[terminal][concentrator] != X) {
                    links.add(terminal, concentrator, costs[terminal][concentrator], null);
                }
            }
        }
        List<Concentrator> concentrators = IntStream.range(0, capacities.length)
                .mapToObj(index -> Concentrator.of("C" + (index + 1), null, capacities[index], 0))
                .toList();
        return new Network("test", null, terminals, concentrators, links.build(demands.length));
    }

    /** Every link exists and costs 1. */
    public static Network packing(double[] demands, double... capacities) {
        double[][] costs = new double[demands.length][capacities.length];
        Arrays.stream(costs).forEach(row -> Arrays.fill(row, 1));
        return listed(demands, capacities, costs);
    }

    public static Network withConcentrators(Network network, UnaryOperator<Concentrator> change) {
        List<Concentrator> changed =
                network.concentrators().stream().map(change).toList();
        return new Network(network.name(), network.metric(), network.terminals(), changed, network.links());
    }

    public static Network withOpeningCost(Network network, double cost) {
        return withConcentrators(network, site -> Concentrator.of(site.id(), site.position(), site.capacity(), cost));
    }

    public static Plan plan(int... concentratorOf) {
        return new Plan(concentratorOf);
    }
}
