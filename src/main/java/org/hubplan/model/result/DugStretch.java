package org.hubplan.model.result;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Cabling;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.Position;
import org.hubplan.model.StreetGraph;
import org.hubplan.model.Trench;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of trench along which the same cables lie.
 *
 * @param kind of its line
 * @param amount what digging it costs
 * @param cables for each tier from the first, how many links or uplinks into that tier lie in it
 * @param demandCut the demand that a cut here takes out, each terminal's once
 * @param points its course
 */
public record DugStretch(
        Trench trench,
        @Nullable String kind,
        BigDecimal length,
        BigDecimal amount,
        List<Integer> cables,
        BigDecimal demandCut,
        List<Position> points) {
    /** All that a plan digs, in the order of the lines; nothing without trenches. */
    public static List<DugStretch> all(Network network, PlanLinks links) {
        Cabling cabling = links.cabling();
        if (cabling == null) {
            return List.of();
        }
        StreetGraph graph = network.streets();
        EdgeLoads loads = new EdgeLoads(network, links, cabling);
        List<DugStretch> stretches = new ArrayList<>();
        for (Trench trench : cabling.trenches()) {
            int[] edges = graph.edgesAlong(trench).toArray();
            double from = trench.from();
            for (int first = 0, next = 1; next <= edges.length; next++) {
                if (next == edges.length || !loads.areAlike(edges[first], edges[next])) {
                    double to = next == edges.length ? trench.to() : graph.start(edges[next]);
                    // As a difference, so that the stretches add up to their trench in spite of rounding.
                    BigDecimal amount = cabling.price(new Trench(trench.route(), trench.from(), to))
                            .subtract(cabling.price(new Trench(trench.route(), trench.from(), from)));
                    List<Position> points = IntStream.concat(
                                    IntStream.of(graph.tail(edges[first])),
                                    Arrays.stream(edges, first, next).map(graph::head))
                            .mapToObj(graph::position)
                            .toList();
                    stretches.add(new DugStretch(
                            new Trench(trench.route(), from, to),
                            requireNonNull(network.routes()).kind(trench.route()),
                            Decimals.tidy(Decimals.cost(to - from)),
                            Decimals.tidy(amount),
                            loads.cables(edges[first]),
                            loads.demandCut(edges[first]),
                            points));
                    first = next;
                    from = to;
                }
            }
        }
        return stretches;
    }
}
