package org.hubplan.web.map;

import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;

/** Where a network's points are drawn: in degrees if its coordinate system is known, and else as they are. */
final class MapPoints {
    private final boolean geographic;
    private final @Nullable CoordinateSystem projected;

    MapPoints(Network network) {
        String crs = network.crs();
        projected = crs != null && CoordinateSystem.isOnTheGlobe(network) ? CoordinateSystem.of(crs) : null;
        geographic = projected != null || network.metric() == Metric.GEODESIC;
    }

    boolean areGeographic() {
        return geographic;
    }

    @Nullable
    Position of(@Nullable Position position) {
        return position == null || projected == null ? position : projected.toDegrees(position.x(), position.y());
    }
}
