package org.hubplan.formats.exports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.routes.RouteGraph;
import org.hubplan.formats.routes.Ways;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows of an export their shapes. A plan's links follow the network's routes. A network's own links, of which
 * there may be millions, stay straight, and its routes come as a layer beside them.
 */
final class MapLayers {
    private static final String LISTED_LINKS = "links";

    private final Network network;
    private final List<ExportTable> tables;
    private final List<String> leftOut;

    /** The projected system, where the format takes only degrees. */
    private final @Nullable CoordinateSystem unprojected;

    /** @throws InvalidInputException where the format cannot place this network */
    MapLayers(Network network, ExportFormat format, List<ExportTable> tables) {
        format.requireCanPlace(network, "format");
        this.network = network;
        this.tables = tables;
        unprojected = format == ExportFormat.KML && network.crs() != null ? CoordinateSystem.of(network.crs()) : null;
        // A planar metric beside degrees would have an import measure in degrees.
        leftOut = unprojected == null
                ? List.of("lat", "lon", "x", "y")
                : List.of("lat", "lon", "x", "y", "metric", "crs");
    }

    List<MapLayer> all() throws IOException {
        RouteLayer routes = network.routes();
        Ways ways = routes == null ? null : ways(routes);
        List<MapLayer> layers = new ArrayList<>();
        for (ExportTable table : tables) {
            layers.add(layer(table, table.name().equals(LISTED_LINKS) ? null : ways));
        }
        if (routes != null
                && tables.size() > 1
                && tables.stream()
                        .anyMatch(table -> table.name().equals(routes.hasTrenches() ? "terminals" : LISTED_LINKS))) {
            layers.add(layer(routes));
        }
        return layers;
    }

    private @Nullable Ways ways(RouteLayer routes) throws IOException {
        Map<Integer, List<Integer>> served = new TreeMap<>();
        for (ExportTable table : tables) {
            if (!table.name().equals(LISTED_LINKS)) {
                table.rows().writeTo((place, cells) -> {
                    List<? extends Site> sites = place.sites();
                    if (isLink(sites) && place.course().isEmpty()) {
                        served.computeIfAbsent(concentratorOf(sites), unused -> new ArrayList<>())
                                .add(network.terminalIndex(sites.get(0).id()));
                    }
                });
            }
        }
        return served.isEmpty()
                ? null
                : new Ways(new RouteGraph(routes, network.metric() == Metric.GEODESIC), network, served);
    }

    private MapLayer layer(ExportTable table, @Nullable Ways ways) {
        int[] kept = IntStream.range(0, table.header().size())
                .filter(column -> !leftOut.contains(table.header().get(column)))
                .toArray();
        List<String> header = IntStream.of(kept).mapToObj(table.header()::get).toList();
        String name = switch (table.role()) {
            case "unserved", "bill" -> table.role();
            case "trench" -> "trenches";
            default -> table.role() + "s";
        };
        return new MapLayer(
                name,
                table.role(),
                header,
                sink -> table.rows().writeTo((place, cells) -> {
                    @Nullable Object[] own = new Object[kept.length];
                    for (int column = 0; column < kept.length; column++) {
                        own[column] = kept[column] < cells.length ? cells[kept[column]] : null;
                    }
                    sink.feature(
                            new MapLayer.Shape(
                                    placed(place.course().isEmpty() ? pointsOf(place.sites(), ways) : place.course()),
                                    concentratorOf(place.sites())),
                            own);
                }));
    }

    private MapLayer layer(RouteLayer routes) {
        List<String> header = List.of("role", "costPerLength", "dropCostPerLength", "trenchPerLength", "kind")
                .subList(0, routes.hasTrenches() ? 5 : routes.dropCostPerLength() != 1 ? 3 : 2);
        return new MapLayer("routes", "route", header, sink -> {
            for (int line = 0; line < routes.lines(); line++) {
                List<Position> points = IntStream.range(routes.first(line), routes.end(line))
                        .<Position>mapToObj(corner -> network.metric() == Metric.GEODESIC
                                ? new Position.Geographic(routes.y(corner), routes.x(corner))
                                : new Position.Planar(routes.x(corner), routes.y(corner)))
                        .toList();
                sink.feature(
                        new MapLayer.Shape(placed(points), Network.NONE),
                        Arrays.copyOf(
                                new @Nullable Object[] {
                                    "route",
                                    routes.costPerLength(line),
                                    routes.dropCostPerLength(),
                                    routes.statesTrench(line) ? routes.trenchPerLength(line) : null,
                                    routes.kind(line)
                                },
                                header.size()));
            }
        });
    }

    private List<Position> pointsOf(List<? extends Site> sites, @Nullable Ways ways) {
        List<Position> course = ways == null || !isLink(sites)
                ? List.of()
                : ways.course(network.terminalIndex(sites.get(0).id()), concentratorOf(sites));
        if (!course.isEmpty()) {
            return course;
        }
        List<Position> ends = sites.stream()
                .flatMap(site -> Stream.ofNullable(site.position()))
                .toList();
        return ends.size() < sites.size() ? List.of() : ends;
    }

    private static boolean isLink(List<? extends Site> sites) {
        return sites.size() == 2 && sites.get(0) instanceof Terminal;
    }

    private List<Position> placed(List<Position> points) {
        if (unprojected == null) {
            return points;
        }
        List<Position> degrees = points.stream()
                .<Position>map(point -> unprojected.toDegrees(point.x(), point.y()))
                .filter(Objects::nonNull)
                .toList();
        return degrees.size() < points.size() ? List.of() : degrees;
    }

    private int concentratorOf(List<? extends Site> sites) {
        return !sites.isEmpty() && sites.get(sites.size() - 1) instanceof Concentrator site
                ? network.concentratorIndex(site.id())
                : Network.NONE;
    }
}
