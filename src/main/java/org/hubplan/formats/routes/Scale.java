package org.hubplan.formats.routes;

import java.util.stream.IntStream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * How large a layer's coordinates are on the ground.
 *
 * @param metresPerUnit of its lengths, which are kilometres where it is in degrees
 */
public record Scale(boolean degrees, double metresPerUnit) {
    public static final Scale DEGREES = new Scale(true, 1000);

    /** A plane of no known unit is taken to be in metres, or else to be a drawing of at least a kilometre. */
    public static Scale ofPlane(RouteLayer layer, @Nullable CoordinateSystem system) {
        double known = system == null ? Double.NaN : system.metresPerUnit();
        return new Scale(
                false, Double.isNaN(known) ? Math.max(1, 1000 / extent(layer).getDiameter()) : known);
    }

    public static Scale of(Network network, RouteLayer layer) {
        return network.metric() == Metric.GEODESIC
                ? DEGREES
                : ofPlane(layer, network.crs() == null ? null : CoordinateSystem.of(network.crs()));
    }

    public static Envelope extent(RouteLayer layer) {
        Envelope box = new Envelope();
        IntStream.range(0, layer.corners()).forEach(corner -> box.expandToInclude(layer.x(corner), layer.y(corner)));
        return box;
    }
}
