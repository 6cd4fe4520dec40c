package org.hubplan.formats.imports;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.cells.Degrees;
import org.hubplan.formats.cells.PositionCell;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Vocabulary;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;

/**
 * A column that holds whole positions, and what its heading and first cells say of their kind and order.
 *
 * @param start the coordinate that a bare pair starts with, where that is known
 * @param system the one that the cells name
 */
record PositionColumn(
        int column,
        @Nullable Field start,
        List<PositionCell> sample,
        @Nullable CoordinateSystem system) {
    private static final Set<String> HEADINGS =
            Vocabulary.set("position coordinate location geometry geo gps point centroid lat lon x xy shape");

    /** The column that the user mapped to one coordinate although it holds both; else one that looks the part. */
    static Optional<PositionColumn> find(Layout layout) {
        HeadedTable table = layout.table();
        List<Field> axes = List.of(Field.LAT, Field.LON, Field.X, Field.Y);
        for (Field axis : axes) {
            int column = layout.of(axis);
            if (layout.isChosen(axis) && (!layout.has(axis.partner()) || layout.of(axis.partner()) == column)) {
                return at(column, layout.has(axis.partner()) ? startIn(table, column) : axis, table);
            }
        }
        if (axes.stream()
                .anyMatch(axis -> layout.isDecided(axis) || (layout.has(axis) && layout.has(axis.partner())))) {
            return Optional.empty();
        }
        return layout.free().stream()
                .flatMap(column -> at(column, startIn(table, column), table).stream())
                .filter(found ->
                        found.tellsOrder() || table.names.get(found.column).hasAny(HEADINGS))
                .findFirst();
    }

    private static Optional<PositionColumn> at(int column, @Nullable Field start, HeadedTable table) {
        List<String> cells = table.cells(column);
        List<PositionCell> sample =
                cells.stream().flatMap(cell -> PositionCell.of(cell).stream()).toList();
        if (sample.isEmpty()
                || 2 * sample.size() < cells.size()
                || cells.stream().allMatch(Cells::isNumber)) {
            return Optional.empty();
        }
        int code = sample.get(0).system();
        return Optional.of(
                new PositionColumn(column, start, sample, code == 0 ? null : CoordinateSystem.of("EPSG:" + code)));
    }

    private static @Nullable Field startIn(HeadedTable table, int column) {
        String heading = table.header.name(column).text();
        int lat = heading.indexOf("lat");
        int lon = Math.max(heading.indexOf("lon"), heading.indexOf("lng"));
        if (lat >= 0 && lon >= 0) {
            return lat < lon ? Field.LAT : Field.LON;
        }
        return heading.matches("(.*[^a-z])?x[^a-z]*y([^a-z].*)?") ? Field.X : null;
    }

    PositionColumn startingWith(Field axis) {
        return new PositionColumn(column, axis, sample, system);
    }

    boolean tellsOrder() {
        return start != null || sample.get(0).order() == PositionCell.Order.EAST_FIRST;
    }

    /** Whether more than the size of the numbers says if they are degrees. */
    boolean tellsKind() {
        return start != null || system != null;
    }

    boolean seemsGeographic() {
        if (start != null) {
            return start == Field.LAT || start == Field.LON;
        }
        return system != null ? system.isGeographic() : Degrees.couldBe(points());
    }

    /** The sample's numbers in the order in which they stand. */
    List<Position> points() {
        return sample.stream()
                .<Position>map(cell -> new Position.Planar(cell.first(), cell.second()))
                .toList();
    }

    /** The system that the cells name, if its points can be put on the globe. */
    @Nullable
    CoordinateSystem onTheGlobe() {
        return system != null && system.isOnTheGlobe() ? system : null;
    }

    /** Null where the cell holds no position in the column's system. */
    @Nullable
    Position read(String text, boolean geographic) {
        PositionCell cell = PositionCell.of(text).orElse(null);
        if (cell == null || (cell.system() != sample.get(0).system() && cell.system() != 0 && system != null)) {
            return null;
        }
        boolean swap = (start == Field.LAT || start == Field.Y) && cell.order() == PositionCell.Order.UNKNOWN;
        double east = swap ? cell.second() : cell.first();
        double north = swap ? cell.first() : cell.second();
        if (!geographic) {
            return new Position.Planar(east, north);
        }
        return system == null || cell.system() == PositionCell.DEGREES || !system.isOnTheGlobe()
                ? new Position.Geographic(north, east)
                : system.toDegrees(east, north);
    }
}
