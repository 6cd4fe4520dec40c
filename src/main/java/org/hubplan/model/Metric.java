package org.hubplan.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;

/** How the cost of a link follows from the positions of its ends, in a network that lists no links. */
public enum Metric {
    EUCLIDEAN,
    /** To the nearest whole number. */
    EUCLIDEAN_ROUNDED,
    /** Kilometres on the WGS84 ellipsoid. */
    GEODESIC;

    public static Optional<Metric> named(String name) {
        return Arrays.stream(values())
                .filter(metric -> metric.toString().equalsIgnoreCase(name))
                .findFirst();
    }

    public static Metric defaultFor(Position position) {
        return position instanceof Position.Geographic ? GEODESIC : EUCLIDEAN;
    }

    public double distance(Position from, Position to) {
        if (this == GEODESIC) {
            return Geodesic.WGS84.Inverse(from.y(), from.x(), to.y(), to.x(), GeodesicMask.DISTANCE).s12 / 1000;
        }
        double east = from.x() - to.x();
        double north = from.y() - to.y();
        double distance = Math.sqrt(east * east + north * north);
        return this == EUCLIDEAN_ROUNDED ? Math.floor(distance + 0.5) : distance;
    }

    /** The name used in files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
