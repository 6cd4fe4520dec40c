package org.hubplan.formats.cells;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.gis.Shapes;
import org.hubplan.formats.text.TypedNumber;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/**
 * A position in one cell: a pair of numbers, well-known text or binary, or a GeoJSON point. An area counts at its
 * centroid.
 *
 * @param system the EPSG code of its coordinate system, or 0 where the cell does not tell
 */
public record PositionCell(double first, double second, Order order, int system) {
    public static final int DEGREES = 4326;

    public enum Order {
        EAST_FIRST,
        /** A bare pair, which is latitude first in web maps and longitude first in most programs. */
        UNKNOWN
    }

    private static final String NUMBER = "[\"']?([-+]?[\\d.]{1,30}(?:e[-+]?\\d{1,3})?)";
    private static final Pattern WKT = Pattern.compile(
            "(?is)(?:SRID=(\\d{1,6});\\s*)?((?:MULTI)?(?:POINT|POLYGON|LINESTRING)[ZM ]*+(?:\\(.*|EMPTY))");

    /** A point or a polygon, in either byte order; also polygons within one multi-polygon. */
    private static final Pattern WKB =
            Pattern.compile("(?i)(?:\\\\x|0x)?((?:010[136]0000[28a0]0|00[28a0]000000[136])\\p{XDigit}{32,}+)");

    private static final Pattern GEOJSON =
            Pattern.compile("(?i)coordinates[\"']\\s*:\\s*[\\[(]\\s*" + NUMBER + "\\s*,\\s*" + NUMBER);
    private static final Pattern NORTH = Pattern.compile("(?i)\\b(lat|latitude|y)[\"']?\\s*[:=]\\s*" + NUMBER);
    private static final Pattern EAST = Pattern.compile("(?i)\\b(lon|lng|long|longitude|x)[\"']?\\s*[:=]\\s*" + NUMBER);
    private static final Pattern COMPASS =
            Pattern.compile("(?i)(.*\\d.*[NS])[ ,;]*(\\d.*[EW])|([NS].*?\\d.*?)[ ,;]*([EW].*)");
    private static final List<Pattern> BETWEEN =
            List.of(Pattern.compile("[;|/]"), Pattern.compile(",\\s+"), Pattern.compile("\\s+"), Pattern.compile(","));
    private static final int LONGEST_PAIR = 200;

    public static Optional<PositionCell> of(String text) {
        Matcher wkt = WKT.matcher(text);
        Matcher wkb = WKB.matcher(text);
        try {
            if (wkt.matches()) {
                int system = wkt.group(1) == null ? 0 : Integer.parseInt(wkt.group(1));
                return centre(new WKTReader(Shapes.FACTORY).read(wkt.group(2)), system);
            }
            if (wkb.matches()) {
                Geometry shape = new WKBReader(Shapes.FACTORY).read(WKBReader.hexToBytes(wkb.group(1)));
                return centre(shape, shape.getSRID());
            }
            return text.length() > LONGEST_PAIR ? Optional.empty() : named(text).or(() -> pair(text));
        } catch (ParseException | RuntimeException | StackOverflowError broken) {
            // JTS meets damaged shapes with exceptions of many kinds, and follows nested parts to any depth.
            return Optional.empty();
        }
    }

    /** Whether the cell says that there is no position. */
    public static boolean isMissing(String text) {
        return Cells.isMissing(text)
                || (text.endsWith("EMPTY") && WKT.matcher(text).matches());
    }

    private static Optional<PositionCell> centre(Geometry shape, int system) {
        if (shape.isEmpty()) {
            return Optional.empty();
        }
        Coordinate centre = Shapes.centre(shape, system == DEGREES);
        return Optional.of(new PositionCell(centre.x, centre.y, Order.EAST_FIRST, system))
                .filter(PositionCell::isFinite);
    }

    private static Optional<PositionCell> named(String text) {
        Matcher point = GEOJSON.matcher(text);
        if (point.find()) {
            return Optional.of(eastFirst(point.group(1), point.group(2), 0));
        }
        Matcher north = NORTH.matcher(text);
        Matcher east = EAST.matcher(text);
        if (north.find() && east.find()) {
            return Optional.of(
                    eastFirst(east.group(2), north.group(2), north.group(1).length() > 1 ? DEGREES : 0));
        }
        Matcher compass = COMPASS.matcher(text);
        if (!compass.matches()) {
            return Optional.empty();
        }
        int group = compass.group(1) == null ? 3 : 1;
        return Optional.of(new PositionCell(
                        Degrees.longitude(compass.group(group + 1)),
                        Degrees.latitude(compass.group(group)),
                        Order.EAST_FIRST,
                        DEGREES))
                .filter(PositionCell::isFinite);
    }

    private static PositionCell eastFirst(String east, String north, int system) {
        return new PositionCell(Double.parseDouble(east), Double.parseDouble(north), Order.EAST_FIRST, system);
    }

    /** A height and an accuracy may follow. R writes a point as c(x, y). */
    private static Optional<PositionCell> pair(String text) {
        Order order = text.toLowerCase(Locale.ROOT).startsWith("c(") ? Order.EAST_FIRST : Order.UNKNOWN;
        String bare =
                TypedNumber.plain(text).replaceAll("^c?[(\\[{]|[)\\]}]$|°", "").strip();
        for (Pattern between : BETWEEN) {
            String[] parts = between.split(bare);
            if (parts.length >= 2
                    && parts.length <= 4
                    && Arrays.stream(parts).allMatch(part -> part.matches("\\s*[-+]?\\d+([.,]\\d+)?\\s*"))) {
                return Optional.of(new PositionCell(number(parts[0]), number(parts[1]), order, 0));
            }
        }
        return Optional.empty();
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.')) + 0.0;
    }

    private boolean isFinite() {
        return Double.isFinite(first) && Double.isFinite(second);
    }
}
