package org.hubplan.formats.preparation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.gis.Feature;
import org.hubplan.formats.gis.GisFiles;
import org.hubplan.formats.gis.Layer;
import org.hubplan.formats.routes.LooseEnds;
import org.hubplan.formats.routes.Scale;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;

/** Finds the layer of routes in its file, and brings it and the network into one coordinate system. */
final class RouteFile {
    final String file;

    /** Whether the lines come from OpenStreetMap, where those that meet always share a point. */
    final boolean streets;

    private final @Nullable Double gap;
    private final Consumer<InputError> warnings;
    private final RouteLayer lines;
    private final @Nullable CoordinateSystem system;
    private final boolean planar;

    RouteFile(GisFiles.Contents contents, PreparationOptions options, Room room, Consumer<InputError> warnings)
            throws IOException {
        Layer layer = choose(contents, options.routeLayer);
        this.warnings = warnings;
        file = layer.file();
        gap = options.routeGap;
        RouteReader reader = new RouteReader(layer, options.cablePrice(), options.trenchPrice(), room);
        streets = reader.readsStreets();
        lines = reader.read(warnings);
        planar = layer.planar() || !lines.fitsDegrees();
        CoordinateSystem assumed = options.defaultSystem();
        CoordinateSystem named = options.systemOf("routes") != null ? options.systemOf("routes") : layer.system();
        system = named == null && assumed != null && planar != assumed.isGeographic() ? assumed : named;
        Placement.requireUnderstood(file, "routes", system);
    }

    private static Layer choose(GisFiles.Contents contents, @Nullable String name) throws IOException {
        List<Layer> found = new ArrayList<>();
        if (name == null && (contents.together() != null || contents.layers().size() == 1)) {
            return Objects.requireNonNullElse(
                    contents.together(), contents.layers().get(0));
        }
        for (Layer layer : contents.layers()) {
            if (name == null ? holdsLines(layer) : name.equalsIgnoreCase(layer.name())) {
                found.add(layer);
            }
        }
        if (name == null && found.size() > 1) {
            for (Layer layer : found) {
                if ("lines".equals(layer.name()) && RouteReader.hasStreets(layer)) {
                    // GDAL puts an extract's ways there, and its bus routes in another layer.
                    return layer;
                }
            }
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        Layer first = contents.layers().get(0);
        if (first.name() == null) {
            throw Placement.fault(first.file(), "holds only one layer, so leave out --route-layer");
        }
        throw Placement.fault(
                first.file(),
                "%s. Name one of %s with --route-layer"
                        .formatted(
                                name != null
                                        ? "has no layer " + Texts.quote(name)
                                        : found.isEmpty() ? "has no layer of lines" : "has several layers of lines",
                                (found.isEmpty() ? contents.layers() : found)
                                        .stream()
                                                .map(layer -> Texts.quote(String.valueOf(layer.name())))
                                                .collect(Collectors.joining(", "))));
    }

    private static boolean holdsLines(Layer layer) throws IOException {
        // Gathering an extract's buildings only to find no line among them would take as long as reading its streets.
        return layer.format().equals("osm") ? "highways".equals(layer.name()) : layer.has(Feature::isLine);
    }

    /** A network and routes in one coordinate system. */
    record Placed(Network network, RouteLayer routes) {}

    /** @param chosen the metric that the user asked for */
    Placed beside(Network network, @Nullable Metric chosen) {
        if (network.metric() == Metric.GEODESIC) {
            if (chosen == null) {
                Placement.requireShift(file, system, null);
            }
            return new Placed(network, inDegrees());
        }
        Position corner = new Position.Planar(lines.x(0), lines.y(0));
        CoordinateSystem sites = network.crs() == null ? null : CoordinateSystem.of(network.crs());
        boolean degrees = system == null ? !planar : system.isGeographic();
        if (sites == null) {
            return onTheLayersPlane(network, chosen);
        }
        if (system == null ? planar : system.agreesWith(sites, corner)) {
            return onOnePlane(network, sites, chosen);
        }
        if (chosen != null) {
            throw Placement.fault(
                    file,
                    "is in %s and the sites are in %s, so the metric %s cannot measure between them. Leave out --metric"
                            .formatted(degrees ? "degrees" : system, sites, chosen));
        }
        Placement.requireShift(file, system, sites);
        return new Placed(new Placement(Metric.GEODESIC, warnings).inDegrees(network, sites), inDegrees());
    }

    /** Sites that name no system can only be in the layer's. */
    private Placed onTheLayersPlane(Network network, @Nullable Metric chosen) {
        if (system == null) {
            return new Placed(network, mended(Scale.ofPlane(lines, null)));
        }
        if (!system.isGeographic()) {
            warnings.accept(InputError.inFile(
                    file,
                    null,
                    null,
                    "is in %s, and the sites' x and y were taken to be in it too, so lengths are in %s. If they are not, give --crs"
                            .formatted(system, system.unit())));
            return onOnePlane(network.withCrs(system.definition()), system, chosen);
        }
        if (chosen != null) {
            return new Placed(network, mended(Scale.ofPlane(lines, null)));
        }
        throw Placement.fault(
                file,
                "is in degrees, but the sites have x and y in no named system. Name theirs, as in --crs EPSG:25832, or"
                        + " give --metric geodesic if they are longitude and latitude");
    }

    private Placed onOnePlane(Network network, CoordinateSystem shared, @Nullable Metric chosen) {
        if (chosen == null) {
            Placement.requireTrueLengths(file, shared, new Position.Planar(lines.x(0), lines.y(0)));
        }
        return new Placed(network, mended(Scale.ofPlane(lines, shared)));
    }

    /** In the layer's own coordinates: there its lines are straight, and an end lies on one if it was drawn so. */
    private RouteLayer mended(Scale scale) {
        LooseEnds ends =
                new LooseEnds(lines, scale, gap == null ? 0 : gap * (scale.degrees() ? 1 : scale.metresPerUnit()));
        if (gap != null) {
            warnings.accept(InputError.inFile(
                    file,
                    null,
                    null,
                    "loose ends joined to other lines by --route-gap: " + Texts.count(ends.gapsClosed())));
        }
        return ends.mended();
    }

    private RouteLayer inDegrees() {
        if ((system == null || system.isGeographic()) && !lines.fitsDegrees()) {
            throw Placement.fault(
                    file,
                    "is not in degrees as the sites are, and names no other system. Name it, as in --crs routes=EPSG:25832");
        }
        RouteLayer own = mended(system == null || system.isGeographic() ? Scale.DEGREES : Scale.ofPlane(lines, system));
        if (system == null || system == CoordinateSystem.WGS84) {
            return own;
        }
        Placement.announce(file, system, warnings);
        RouteLayer.Builder moved = new RouteLayer.Builder();
        for (int line = 0; line < own.lines(); line++) {
            for (int corner = own.first(line); corner < own.end(line); corner++) {
                Position degrees = Placement.toDegrees(file, "a line", system, own.x(corner), own.y(corner));
                moved.corner(degrees.x(), degrees.y());
            }
            moved.endLineLike(own, line);
        }
        return moved.build();
    }
}
