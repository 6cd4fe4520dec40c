package org.hubplan.formats.imports;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Degrees;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/** Works out where a table's sites lie: in two columns or in one, in degrees or on a plane, and in which order. */
final class Coordinates {
    private static final Field[] ALL = {Field.LAT, Field.LON, Field.X, Field.Y};

    /** In degrees. Numbers that lie further from the other table's sites than this are no degrees of that network. */
    private static final double FAR = 30;

    private Coordinates() {}

    /** By the table alone. */
    static SiteLayout find(Layout layout, @Nullable Metric metric) {
        PositionColumn single = PositionColumn.find(layout).orElse(null);
        if (single == null) {
            return new SiteLayout(onePair(layout, metric), null, null);
        }
        boolean geographic = metric != null
                ? metric == Metric.GEODESIC
                : isChosen(layout, Field.LAT) || (!isChosen(layout, Field.X) && single.seemsGeographic());
        return read(new SiteLayout(layout, single, null), geographic);
    }

    private static boolean isChosen(Layout layout, Field axis) {
        return layout.isChosen(axis) || layout.isChosen(axis.partner());
    }

    private static Layout onePair(Layout layout, @Nullable Metric metric) {
        boolean planar = layout.has(Field.X) && layout.has(Field.Y);
        boolean geographic = layout.has(Field.LAT) && layout.has(Field.LON);
        if (planar && geographic) {
            return ofTwoPairs(layout, metric);
        }
        if (planar) {
            return renamed(layout, Field.X, metric == Metric.GEODESIC ? Field.LON : Field.X);
        }
        if (geographic) {
            boolean layerOnPlane = metric != null && metric != Metric.GEODESIC && layout.fit(Field.LAT) == Fit.GEOMETRY;
            return renamed(layout, Field.LON, layerOnPlane ? Field.X : Field.LON);
        }
        Layout halves = layout;
        for (Field axis : ALL) {
            halves = layout.fit(axis).isAtLeast(Fit.SYNONYM) ? halves.requiring(axis.partner(), "") : halves;
        }
        return halves.without(ALL);
    }

    /** Both say where the sites are. A layer's own shapes count before its properties. */
    private static Layout ofTwoPairs(Layout layout, @Nullable Metric metric) {
        boolean chosen = isChosen(layout, Field.LAT) || isChosen(layout, Field.X);
        boolean geographic = chosen
                ? isChosen(layout, Field.LAT)
                : metric != null ? metric == Metric.GEODESIC : layout.fit(Field.X) != Fit.GEOMETRY;
        Layout kept = geographic ? layout.without(Field.X, Field.Y) : layout.without(Field.LAT, Field.LON);
        return chosen || metric != null || !geographic || layout.fit(Field.LAT) == Fit.GEOMETRY
                ? kept
                : kept.noting(
                        Header.NO_COLUMN,
                        "has both latitude and longitude, which were used, and x and y. For x and y, give --metric euclidean");
    }

    /** With one pair of coordinates alone, under the names of another. */
    private static Layout renamed(Layout layout, Field from, Field to) {
        return layout.without(ALL)
                .with(to, Objects.requireNonNull(layout.picks().get(from)))
                .with(to.partner(), Objects.requireNonNull(layout.picks().get(from.partner())));
    }

    private static SiteLayout read(SiteLayout sites, boolean geographic) {
        Field east = geographic ? Field.LON : Field.X;
        PositionColumn single = sites.single();
        return sites.with(
                single == null
                        ? renamed(sites.columns(), sites.east(), east)
                        : sites.columns()
                                .without(ALL)
                                .with(east, single.column())
                                .with(east.partner(), single.column()));
    }

    /**
     * Lets a table whose kind of coordinates is in doubt follow the other.
     *
     * @param optional whether listed links give the costs, so that positions serve only the map
     */
    static SiteLayout following(SiteLayout own, SiteLayout other, boolean optional) {
        CoordinateSystem system = systemOf(own);
        CoordinateSystem theirs = systemOf(other);
        if (system != null && theirs != null && !system.definition().equals(theirs.definition())) {
            return read(own, true);
        }
        if (!own.hasPositions() || !other.hasPositions() || own.isGeographic() == other.isGeographic()) {
            return own;
        }
        SiteLayout geographic = own.isGeographic() ? own : other;
        SiteLayout planar = own.isGeographic() ? other : own;
        if (systemOf(planar) != null || fitsDegrees(planar, geographic)) {
            return own.isGeographic() ? own : inDegrees(own, other);
        }
        if (isGuessed(geographic)) {
            return read(own, false);
        }
        return optional && own.single() != null ? new SiteLayout(own.columns().without(ALL), null, null) : own;
    }

    private static @Nullable CoordinateSystem systemOf(SiteLayout sites) {
        return sites.single() == null ? null : sites.single().onTheGlobe();
    }

    private static boolean isGuessed(SiteLayout sites) {
        return sites.single() != null && !sites.single().tellsKind() && !isChosen(sites.columns(), sites.east());
    }

    private static boolean fitsDegrees(SiteLayout planar, SiteLayout geographic) {
        if (isChosen(planar.columns(), Field.X) || planar.columns().fit(Field.X) == Fit.GEOMETRY) {
            return false;
        }
        List<Position> points = points(planar);
        if (isGuessed(geographic)) {
            return Degrees.couldBe(points);
        }
        List<Position> theirs = points(geographic);
        return points.stream().anyMatch(point -> point.x() != Math.rint(point.x()) || point.y() != Math.rint(point.y()))
                && Math.min(gap(points, theirs), gap(swapped(points), theirs)) < FAR;
    }

    private static SiteLayout inDegrees(SiteLayout own, SiteLayout other) {
        if (own.single() != null) {
            return read(own, true);
        }
        boolean swap =
                !isGuessed(other) && 2 * gap(swapped(points(own)), points(other)) < gap(points(own), points(other));
        return own.with(renamed(own.columns(), Field.X, swap ? Field.LAT : Field.LON)
                .noting(
                        own.columns().of(Field.X),
                        "x and y were read as %s, since the other table has those. If they are not, %s"
                                .formatted(
                                        swap ? "latitude and longitude" : "longitude and latitude",
                                        own.table().advice(Field.LON))));
    }

    /** A bare pair of degrees starts with whichever keeps it on the globe, or else puts it among the other sites. */
    static SiteLayout ordered(SiteLayout own, @Nullable SiteLayout other, boolean optional) {
        PositionColumn single = own.single();
        if (single == null || !own.isGeographic() || single.tellsOrder()) {
            return own;
        }
        List<Position> theirs = other != null
                        && other.isGeographic()
                        && (other.single() == null || other.single().tellsOrder())
                ? points(other)
                : List.of();
        double lonFirst = gap(single.points(), theirs);
        double latFirst = gap(swapped(single.points()), theirs);
        HeadedTable table = own.table();
        int column = single.column();
        Layout layout = own.columns();
        if (!optional && !(2 * latFirst < lonFirst) && !(2 * lonFirst < latFirst)) {
            layout = layout.failing(table.place(null, column, "does not show which number of a pair is the latitude")
                    .between(
                            Reading.of("the latitude is first", "column", table.choice(Field.LAT, column)),
                            Reading.of("the longitude is first", "column", table.choice(Field.LON, column)),
                            Reading.of("they are x and y on a plane", "column", table.choice(Field.X, column))));
        } else {
            boolean lat = latFirst <= lonFirst;
            layout = layout.noting(
                    column,
                    "was read as degrees, %s first. If it starts with the other, %s"
                            .formatted(lat ? "latitude" : "longitude", table.advice(lat ? Field.LON : Field.LAT)));
        }
        return new SiteLayout(layout, single.startingWith(latFirst <= lonFirst ? Field.LAT : Field.LON), null);
    }

    /** The mean way from these degrees to the nearest of the others; endless where they are not on the globe. */
    private static double gap(List<Position> points, List<Position> others) {
        if (points.stream().anyMatch(point -> Math.abs(point.x()) > 180 || Math.abs(point.y()) > 90)) {
            return Double.POSITIVE_INFINITY;
        }
        return points.stream()
                .mapToDouble(point -> others.stream()
                        .mapToDouble(other -> Math.hypot(point.x() - other.x(), point.y() - other.y()))
                        .min()
                        .orElse(0))
                .average()
                .orElse(0);
    }

    private static List<Position> swapped(List<Position> points) {
        return points.stream()
                .<Position>map(point -> new Position.Planar(point.y(), point.x()))
                .toList();
    }

    /** The sample's positions, east first as far as that is known. */
    private static List<Position> points(SiteLayout sites) {
        PositionColumn single = sites.single();
        Layout layout = sites.columns();
        return sites.table().sample.stream()
                .map(row -> single != null
                        ? single.read(row.text(single.column()), sites.isGeographic())
                        : new Position.Planar(
                                Degrees.longitude(row.text(layout.of(sites.east()))),
                                Degrees.latitude(row.text(layout.of(sites.north())))))
                .<Position>flatMap(Stream::ofNullable)
                .filter(point -> !Double.isNaN(point.x() + point.y()))
                .toList();
    }
}
