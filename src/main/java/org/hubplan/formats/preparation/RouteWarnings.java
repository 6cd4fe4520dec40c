package org.hubplan.formats.preparation;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.routes.Access;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.routes.Scale;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Reading;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Names the sites that a layer of routes does not connect, or does not come near. */
final class RouteWarnings {
    private static final int MOST_NAMED = 20;
    private static final String JOINS = "Lines that only cross do not join. To close gaps, give --route-gap";

    /** A site is far from the routes if its way to them is longer than this share of the layer's diagonal. */
    private static final double FAR = 0.25;

    /** No way to the routes is far that is shorter than this, and all that are longer than ten times this are. */
    private static final double NEAR_METRES = 1000;

    private final Network network;
    private final RouteLayer layer;
    private final RouteGraph graph;
    private final List<Access> terminals;
    private final List<Access> concentrators;
    private final Scale scale;

    RouteWarnings(
            Network network, RouteLayer layer, RouteGraph graph, List<Access> terminals, List<Access> concentrators) {
        this.network = network;
        this.layer = layer;
        this.graph = graph;
        this.terminals = terminals;
        this.concentrators = concentrators;
        scale = Scale.of(network, layer);
    }

    /** In metres. */
    double longestDrop() {
        return scale.metresPerUnit()
                * Stream.concat(terminals.stream(), concentrators.stream())
                        .mapToDouble(Access::leg)
                        .max()
                        .orElse(0);
    }

    /**
     * A site far from every line is more likely outside the layer, or in another system, than at the end of a long drop.
     *
     * @param reach in metres for degrees, else in the layer's unit
     */
    void requireNear(String file, @Nullable Double reach) {
        double metresPerReach = scale.degrees() ? 1 : scale.metresPerUnit();
        double far = reach != null
                ? reach * metresPerReach
                : Math.max(NEAR_METRES, Math.min(10 * NEAR_METRES, FAR * diagonal() * scale.metresPerUnit()));
        if (longestDrop() > far) {
            Predicate<Access> isFar = site -> site.leg() * scale.metresPerUnit() > far;
            String sites = Stream.concat(
                            named("terminal", network.terminals(), terminals, isFar),
                            named("concentrator", network.concentrators(), concentrators, isFar))
                    .collect(Collectors.joining(" and "));
            throw new InvalidInputException(
                    InputError.inFile(file, null, null, "comes nowhere near " + sites)
                            .between(
                                    Reading.of(
                                            "their straight ways to the lines are that long",
                                            "route-reach",
                                            Decimals.text(Math.ceil(longestDrop() / metresPerReach))),
                                    Reading.byMending(
                                            "the layer should cover them, give a wider one, or name its system with --crs routes=CODE")));
        }
    }

    List<String> all() {
        Set<Integer> demanding = terminals.stream().map(graph::pieceOf).collect(Collectors.toSet());
        Set<Integer> serving = IntStream.range(0, concentrators.size())
                .filter(site -> network.concentrators().get(site).tier() == network.tiers())
                .mapToObj(site -> graph.pieceOf(concentrators.get(site)))
                .collect(Collectors.toSet());
        long towns = demanding.stream().filter(serving::contains).count();
        String top = network.tiers() == 1 ? "" : " of the top tier";
        return Stream.of(
                        named(
                                        "terminal",
                                        network.terminals(),
                                        terminals,
                                        site -> !serving.contains(graph.pieceOf(site)))
                                .map(sites -> "connects %s to no concentrator%s, so no plan can serve them all. %s"
                                        .formatted(sites, top, JOINS)),
                        named(
                                        "concentrator",
                                        network.concentrators(),
                                        concentrators,
                                        site -> !demanding.contains(graph.pieceOf(site)))
                                .map(sites -> "connects %s to no terminal. %s".formatted(sites, JOINS)),
                        Stream.of(
                                        "falls into %s pieces that each have their own sites, and no link runs between them. %s"
                                                .formatted(Texts.count(towns), JOINS))
                                .filter(message -> towns > 1))
                .flatMap(messages -> messages)
                .toList();
    }

    private double diagonal() {
        Envelope box = Scale.extent(layer);
        return (scale.degrees() ? Metric.GEODESIC : Metric.EUCLIDEAN)
                .distance(
                        new Position.Planar(box.getMinX(), box.getMinY()),
                        new Position.Planar(box.getMaxX(), box.getMaxY()));
    }

    /** Nothing where no site passes the test. */
    private static Stream<String> named(
            String noun, List<? extends Site> sites, List<Access> accesses, Predicate<Access> test) {
        List<String> ids = IntStream.range(0, sites.size())
                .filter(site -> test.test(accesses.get(site)))
                .mapToObj(site -> sites.get(site).id())
                .toList();
        String named = ids.stream().limit(MOST_NAMED).map(Texts::quote).collect(Collectors.joining(", "));
        String more = ids.size() > MOST_NAMED ? " and " + Texts.count(ids.size() - MOST_NAMED) + " more" : "";
        return ids.isEmpty() ? Stream.empty() : Stream.of("the " + noun + (ids.size() > 1 ? "s " : " ") + named + more);
    }
}
