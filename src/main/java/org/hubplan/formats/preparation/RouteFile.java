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
    private final String file;
    private final Consumer<InputError> warnings;
    private final RouteLayer lines;
    private final @Nullable CoordinateSystem system;
    private final boolean planar;

    RouteFile(GisFiles.Contents contents, PreparationOptions options, Room room, Consumer<InputError> warnings)
            throws IOException {
        Layer layer = choose(contents, options.routeLayer);
        this.warnings = warnings;
        file = layer.file();
        lines = new RouteReader(layer, options.routeCost, options.routeCostDefault, room).read(warnings);
        planar = layer.planar() || !lines.fitsDegrees();
        CoordinateSystem assumed = options.defaultSystem();
        CoordinateSystem named = options.systemOf("routes") != null ? options.systemOf("routes") : layer.system();
        system = named == null && assumed != null && planar != assumed.isGeographic() ? assumed : named;
    }

    private static Layer choose(GisFiles.Contents contents, @Nullable String name) throws IOException {
        List<Layer> found = new ArrayList<>();
        if (name == null && (contents.together() != null || contents.layers().size() == 1)) {
            return Objects.requireNonNullElse(
                    contents.together(), contents.layers().get(0));
        }
        for (Layer layer : contents.layers()) {
            if (name == null ? layer.has(Feature::isLine) : name.equalsIgnoreCase(layer.name())) {
                found.add(layer);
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

    /** A network and routes in one coordinate system. */
    record Placed(Network network, RouteLayer routes) {}

    /** @param chosen the metric that the user asked for */
    Placed beside(Network network, @Nullable Metric chosen) {
        if (network.metric() == Metric.GEODESIC) {
            return new Placed(network, inDegrees());
        }
        Position corner = new Position.Planar(lines.x(0), lines.y(0));
        CoordinateSystem sites = network.crs() == null ? null : CoordinateSystem.of(network.crs());
        boolean degrees = system == null ? !planar : system.isGeographic();
        if (sites == null) {
            return onTheLayersPlane(network, corner, chosen);
        }
        if (system == null ? planar : system.agreesWith(sites, corner)) {
            warnOfStretch(sites, corner);
            return new Placed(network, lines);
        }
        if (chosen != null) {
            throw Placement.fault(
                    file,
                    "is in %s and the sites are in %s, so the metric %s cannot measure between them. Leave out --metric"
                            .formatted(degrees ? "degrees" : system, sites, chosen));
        }
        return new Placed(new Placement(Metric.GEODESIC, warnings).inDegrees(network, sites), inDegrees());
    }

    /** Sites that name no system can only be in the layer's. */
    private Placed onTheLayersPlane(Network network, Position corner, @Nullable Metric chosen) {
        if (system == null) {
            return new Placed(network, lines);
        }
        if (!system.isGeographic()) {
            warnings.accept(InputError.inFile(
                    file,
                    null,
                    null,
                    "is in %s, and the sites' x and y were taken to be in it too, so lengths are in %s. If they are not, give --crs"
                            .formatted(system, system.unit())));
            warnOfStretch(system, corner);
            return new Placed(network.withCrs(system.definition()), lines);
        }
        if (chosen != null) {
            return new Placed(network, lines);
        }
        throw Placement.fault(
                file,
                "is in degrees, but the sites have x and y in no named system. Name theirs, as in --crs EPSG:25832, or"
                        + " give --metric geodesic if they are longitude and latitude");
    }

    private void warnOfStretch(CoordinateSystem shared, Position corner) {
        double stretch = shared.stretchAt(corner);
        if (Placement.isStretched(stretch)) {
            warnings.accept(InputError.inFile(file, null, null, Placement.stretchWarning(shared, stretch)));
        }
    }

    private RouteLayer inDegrees() {
        if ((system == null || system.isGeographic()) && !lines.fitsDegrees()) {
            throw Placement.fault(
                    file,
                    "is not in degrees as the sites are, and names no other system. Name it, as in --crs routes=EPSG:25832");
        }
        if (system == null || system == CoordinateSystem.WGS84) {
            return lines;
        }
        Placement.announce(file, system, warnings);
        RouteLayer.Builder moved = new RouteLayer.Builder();
        for (int line = 0; line < lines.lines(); line++) {
            for (int corner = lines.first(line); corner < lines.end(line); corner++) {
                Position degrees = Placement.toDegrees(file, "a line", system, lines.x(corner), lines.y(corner));
                moved.corner(degrees.x(), degrees.y());
            }
            moved.endLine(lines.costPerLength(line));
        }
        return moved.build();
    }
}
