package org.hubplan.model;

/** Where a site is. All sites of one network use the same kind. */
public sealed interface Position {
    /** Eastward: x, or longitude. */
    double x();

    /** Northward: y, or latitude. */
    double y();

    /** A point on a plane, in any unit. */
    record Planar(double x, double y) implements Position {}

    /** Degrees on WGS84. */
    record Geographic(double lat, double lon) implements Position {
        @Override
        public double x() {
            return lon;
        }

        @Override
        public double y() {
            return lat;
        }
    }
}
