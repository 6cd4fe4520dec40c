package org.hubplan.web.map;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.routes.Ways;
import org.hubplan.model.Cabling;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.StreetGraph;

/** The ways of plans through their trenches, held as {@link Ways} holds those along routes: a tree for each concentrator. */
final class CableTrees {
    private record Place(int feeder, int node) {}

    final List<Position> points = new ArrayList<>();
    final List<Integer> next = new ArrayList<>();
    private final Network network;

    CableTrees(Network network) {
        this.network = network;
    }

    /** For the terminals and then the concentrators, the point at which the way to their feeder starts. */
    int[] add(Plan plan) {
        StreetGraph streets = network.streets();
        int[] starts = new int[plan.size() + network.concentrators().size()];
        Arrays.fill(starts, Ways.NONE);
        Map<Place, Integer> known = new HashMap<>();
        new Cabling(network, plan).forEachWay((site, edges) -> {
            int feeder = site < plan.size() ? plan.concentratorOf(site) : plan.parentOf(site - plan.size());
            int node = streets.nodeOf(streets.siteOf(feeder));
            Position end = requireNonNull(network.concentrators().get(feeder).position());
            int point = known.computeIfAbsent(
                    new Place(feeder, node), root -> add(streets.position(root.node()), add(end, Ways.NONE)));
            for (int step = edges.length - 1; step >= 0; step--) {
                int towards = point;
                node = streets.otherEnd(edges[step], node);
                point = known.computeIfAbsent(
                        new Place(feeder, node), place -> add(streets.position(place.node()), towards));
            }
            starts[site] = point;
        });
        return starts;
    }

    private int add(Position point, int towards) {
        points.add(point);
        next.add(towards);
        return points.size() - 1;
    }
}
