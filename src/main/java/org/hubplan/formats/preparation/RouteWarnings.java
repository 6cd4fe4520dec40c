package org.hubplan.formats.preparation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.routes.Access;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;

/** Names the sites that a layer of routes does not connect, or does not come near. */
final class RouteWarnings {
    private static final int MOST_NAMED = 20;
    private static final String JOINS =
            "Lines join only where they share a vertex. To close small gaps, give --route-gap";

    /** A site is far from the routes if its way to them is longer than this share of the layer's diagonal. */
    private static final double FAR = 0.25;

    private final Network network;
    private final RouteLayer layer;
    private final RouteGraph graph;
    private final List<Access> terminals;
    private final List<Access> concentrators;
    private final List<String> warnings = new ArrayList<>();

    RouteWarnings(
            Network network, RouteLayer layer, RouteGraph graph, List<Access> terminals, List<Access> concentrators) {
        this.network = network;
        this.layer = layer;
        this.graph = graph;
        this.terminals = terminals;
        this.concentrators = concentrators;
    }

    List<String> all() {
        Map<Integer, Long> demanding = pieces(terminals);
        Map<Integer, Long> serving = pieces(concentrators);
        int main = Collections.max(demanding.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        ofTerminals(
                site -> !serving.containsKey(graph.pieceOf(site)),
                "connects %s to no concentrator, so no plan can serve them all. " + JOINS);
        name(
                "concentrator",
                network.concentrators(),
                concentrators,
                site -> !demanding.containsKey(graph.pieceOf(site)),
                "connects %s to no terminal. " + JOINS);
        ofTerminals(
                site -> graph.pieceOf(site) != main && serving.containsKey(graph.pieceOf(site)) && serving.size() > 1,
                "falls into pieces, and connects %s only to the concentrators on their own. " + JOINS);
        double far = FAR * diagonal();
        String check = "comes nowhere near %s. Check that it covers them, and is in their coordinate system (--crs)";
        ofTerminals(site -> site.leg() > far, check);
        name("concentrator", network.concentrators(), concentrators, site -> site.leg() > far, check);
        return warnings;
    }

    private Map<Integer, Long> pieces(List<Access> sites) {
        return sites.stream().collect(Collectors.groupingBy(graph::pieceOf, TreeMap::new, Collectors.counting()));
    }

    private double diagonal() {
        DoubleSummaryStatistics across =
                IntStream.range(0, layer.corners()).mapToDouble(layer::x).summaryStatistics();
        DoubleSummaryStatistics up =
                IntStream.range(0, layer.corners()).mapToDouble(layer::y).summaryStatistics();
        return (network.metric() == Metric.GEODESIC ? Metric.GEODESIC : Metric.EUCLIDEAN)
                .distance(
                        new Position.Planar(across.getMin(), up.getMin()),
                        new Position.Planar(across.getMax(), up.getMax()));
    }

    private void ofTerminals(Predicate<Access> test, String message) {
        name("terminal", network.terminals(), terminals, test, message);
    }

    private void name(
            String noun, List<? extends Site> sites, List<Access> accesses, Predicate<Access> test, String message) {
        List<String> ids = IntStream.range(0, sites.size())
                .filter(site -> test.test(accesses.get(site)))
                .mapToObj(site -> sites.get(site).id())
                .toList();
        if (!ids.isEmpty()) {
            String named = ids.stream().limit(MOST_NAMED).map(Texts::quote).collect(Collectors.joining(", "));
            String more = ids.size() > MOST_NAMED ? " and " + Texts.count(ids.size() - MOST_NAMED) + " more" : "";
            warnings.add(message.formatted("the " + noun + (ids.size() > 1 ? "s " : " ") + named + more));
        }
    }
}
