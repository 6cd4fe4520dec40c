package org.hubplan.model.result;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Cabling;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.PricedLink;
import org.hubplan.model.StreetGraph;

/** What lies in each edge of the streets under one plan, and what demand hangs on it. */
final class EdgeLoads {
    private final int[][] cables;
    private final BigDecimal[] demandCut;

    EdgeLoads(Network network, PlanLinks links, Cabling cabling) {
        StreetGraph graph = network.streets();
        Plan plan = links.plan();
        cables = new int[network.tiers()][graph.edges()];
        demandCut = new BigDecimal[graph.edges()];
        Arrays.fill(demandCut, BigDecimal.ZERO);
        Map<Integer, int[]> uplinkWays = new HashMap<>();
        cabling.forEachWay((site, edges) -> {
            if (site >= plan.size()) {
                uplinkWays.put(site - plan.size(), IntStream.of(edges).sorted().toArray());
            }
        });
        cabling.forEachWay((site, edges) -> {
            boolean isHome = site < plan.size();
            int feeder = isHome ? plan.concentratorOf(site) : plan.parentOf(site - plan.size());
            PricedLink link = isHome ? links.home(site) : links.uplink(site - plan.size());
            List<int[]> above = Stream.iterate(feeder, hub -> hub != Network.NONE, plan::parentOf)
                    .limit(network.tiers())
                    .flatMap(hub -> Stream.ofNullable(uplinkWays.get(hub)))
                    .toList();
            for (int edge : link == null ? new int[0] : edges) {
                cables[network.concentrators().get(feeder).tier() - 1][edge]++;
                // Where an uplink further up lies in the same edge, that one counts this load.
                if (above.stream().allMatch(way -> Arrays.binarySearch(way, edge) < 0)) {
                    demandCut[edge] = demandCut[edge].add(requireNonNull(link).load());
                }
            }
        });
    }

    List<Integer> cables(int edge) {
        return Stream.of(cables).map(ofTier -> ofTier[edge]).toList();
    }

    BigDecimal demandCut(int edge) {
        return Decimals.tidy(demandCut[edge]);
    }

    boolean areAlike(int edge, int other) {
        return demandCut[edge].compareTo(demandCut[other]) == 0 && cables(edge).equals(cables(other));
    }
}
