package org.hubplan.formats.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Builds shapes from coordinates as loosely as files give them, and finds the point that stands for a shape. */
public final class Shapes {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    /**
     * A shape's one point if it has one, as a label beside an outline is; else its centroid.
     *
     * @param degrees whether the shape may lie astride the 180th meridian
     */
    public static Coordinate centre(Geometry shape, boolean degrees) {
        List<Point> points = pointsOf(shape);
        if (points.size() == 1) {
            return points.get(0).getCoordinate();
        }
        if (!degrees || shape.getEnvelopeInternal().getWidth() <= 180) {
            return shape.getCentroid().getCoordinate();
        }
        Geometry eastward = shape.copy();
        eastward.apply((Coordinate corner) -> corner.x += corner.x < 0 ? 360 : 0);
        eastward.geometryChanged();
        Coordinate centre = eastward.getCentroid().getCoordinate();
        return new Coordinate(centre.x > 180 ? centre.x - 360 : centre.x, centre.y);
    }

    /** The lines of a shape, without the outlines of its areas. */
    public static List<LineString> linesOf(Geometry shape) {
        return partsOf(shape, LineString.class);
    }

    static List<Point> pointsOf(Geometry shape) {
        return partsOf(shape, Point.class);
    }

    private static <T extends Geometry> List<T> partsOf(Geometry shape, Class<T> kind) {
        List<T> parts = new ArrayList<>(1);
        shape.apply((GeometryFilter) part -> {
            if (kind.isInstance(part) && !part.isEmpty()) {
                parts.add(kind.cast(part));
            }
        });
        return parts;
    }

    static LineString line(Coordinate[] corners) {
        return FACTORY.createLineString(
                corners.length == 1 ? new Coordinate[] {corners[0], corners[0].copy()} : corners);
    }

    /** Closes a ring that was left open. */
    static LinearRing ring(Coordinate[] corners) {
        if (corners.length == 0 || (corners.length > 3 && corners[0].equals2D(corners[corners.length - 1]))) {
            return FACTORY.createLinearRing(corners);
        }
        Coordinate[] closed = Arrays.copyOf(corners, Math.max(4, corners.length + 1));
        for (int corner = corners.length; corner < closed.length; corner++) {
            closed[corner] = corners[0].copy();
        }
        return FACTORY.createLinearRing(closed);
    }

    /** @param rings the outline, and then the holes */
    static Polygon polygon(List<LinearRing> rings) {
        return rings.isEmpty() || rings.get(0).isEmpty()
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
    }

    /** @throws IllegalArgumentException for a coordinate that is not finite */
    static Coordinate corner(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new IllegalArgumentException("has a coordinate that is no number");
        }
        return new Coordinate(x, y);
    }
}
