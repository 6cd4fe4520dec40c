package org.hubplan.model;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The plane on which nearest points are found. Degrees are laid out by Mercator's projection of the WGS84 ellipsoid:
 * it keeps angles, so the foot of a perpendicular there is the foot on the ground.
 */
public final class Plane {
    private static final double ECCENTRICITY = 0.0818191908426215;
    private static final double FURTHEST_LATITUDE = 89.999;

    private final boolean degrees;
    private final boolean wraps;

    public Plane(RouteLayer layer, boolean degrees) {
        this.degrees = degrees;
        // A layer astride the 180th meridian is narrower when its western longitudes are counted on from 180.
        wraps = degrees && span(layer, 0) > 180 && span(layer, 360) < span(layer, 0);
    }

    private static double span(RouteLayer layer, double addedInTheWest) {
        DoubleSummaryStatistics longitudes = IntStream.range(0, layer.corners())
                .mapToDouble(corner -> layer.x(corner) + (layer.x(corner) < 0 ? addedInTheWest : 0))
                .summaryStatistics();
        return longitudes.getMax() - longitudes.getMin();
    }

    public double across(double x) {
        return wraps && x < 0 ? x + 360 : x;
    }

    public double up(double y) {
        if (!degrees) {
            return y;
        }
        double sine = Math.sin(Math.toRadians(Math.max(-FURTHEST_LATITUDE, Math.min(FURTHEST_LATITUDE, y))));
        return Math.toDegrees(atanh(sine) - ECCENTRICITY * atanh(ECCENTRICITY * sine));
    }

    /** The position of a point of the plane. */
    public Position positionAt(double across, double up) {
        if (!degrees) {
            return new Position.Planar(across, up);
        }
        double latitude = 0;
        for (int round = 0; round < 7; round++) {
            latitude =
                    Math.atan(Math.sinh(Math.toRadians(up) + ECCENTRICITY * atanh(ECCENTRICITY * Math.sin(latitude))));
        }
        return new Position.Geographic(Math.toDegrees(latitude), across > 180 ? across - 360 : across);
    }

    public Position position(double x, double y) {
        return degrees ? new Position.Geographic(y, x) : new Position.Planar(x, y);
    }

    /** On the ground: kilometres for degrees, else the layer's unit. */
    public double length(Position from, Position to) {
        return (degrees ? Metric.GEODESIC : Metric.EUCLIDEAN).distance(from, to);
    }

    private static double atanh(double value) {
        return 0.5 * Math.log((1 + value) / (1 - value));
    }
}
