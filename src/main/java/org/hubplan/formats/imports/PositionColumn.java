package org.hubplan.formats.imports;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.imports.PositionCell.Order;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;

/** A column that holds whole positions, and what its heading and first cells say of their kind and order. */
final class PositionColumn {
    private static final Set<String> HEADINGS =
            Vocabulary.set("position coordinate location geometry geo gps point centroid lat lon x xy shape");

    final int column;

    /** The coordinate that a pair starts with, where the user or the heading tells. */
    private final @Nullable Field start;

    private final List<PositionCell> sample;
    private final @Nullable CoordinateSystem system;

    private PositionColumn(int column, @Nullable Field start, List<PositionCell> sample) {
        this.column = column;
        this.start = start;
        this.sample = sample;
        this.system = sample.get(0).system() == 0
                ? null
                : CoordinateSystem.of("EPSG:" + sample.get(0).system());
    }

    /** The column that the user mapped to one coordinate although it holds both; else one that looks the part. */
    static Optional<PositionColumn> find(HeadedTable table, Columns columns) {
        for (Field field : List.of(Field.LAT, Field.LON, Field.X, Field.Y)) {
            Field other = Coordinates.partnerOf(field);
            if (columns.isChosen(field) && (!columns.has(other) || columns.of(other) == columns.of(field))) {
                return at(columns.of(field), columns.has(other) ? startIn(table, columns.of(field)) : field, table);
            }
        }
        boolean decided = columns.all().keySet().stream()
                        .anyMatch(field -> field.isCoordinate() && columns.has(Coordinates.partnerOf(field)))
                || table.kind.fields().stream().anyMatch(field -> field.isCoordinate() && columns.isDecided(field));
        return decided
                ? Optional.empty()
                : columns.freeColumns().stream()
                        .flatMap(column -> at(column, startIn(table, column), table).stream())
                        .filter(found -> found.tellsOrder()
                                || table.header.name(found.column).hasAny(HEADINGS))
                        .findFirst();
    }

    private static Optional<PositionColumn> at(int column, @Nullable Field start, HeadedTable table) {
        List<String> cells = Cells.filled(table.sample, column);
        List<PositionCell> sample =
                cells.stream().flatMap(cell -> PositionCell.of(cell).stream()).toList();
        return sample.isEmpty()
                        || 2 * sample.size() < cells.size()
                        || cells.stream().allMatch(Cells::isNumber)
                ? Optional.empty()
                : Optional.of(new PositionColumn(column, start, sample));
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

    boolean tellsOrder() {
        return start != null || sample.get(0).order() == Order.EAST_FIRST;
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

    List<Position> points() {
        return sample.stream()
                .<Position>map(cell -> new Position.Planar(cell.first(), cell.second()))
                .toList();
    }

    /** The system that the cells name, if its points can be put on the globe. */
    @Nullable
    CoordinateSystem system() {
        return system != null && system.isOnTheGlobe() ? system : null;
    }

    boolean startsWithNorth(boolean geographic) {
        if (start != null) {
            return start == Field.LAT || start == Field.Y;
        }
        return geographic && sample.stream().allMatch(cell -> Math.abs(cell.first()) <= Field.LAT.largest());
    }

    /** Null where the cell holds no position in the column's system. */
    @Nullable
    Position read(String text, boolean geographic, boolean northFirst) {
        PositionCell cell = PositionCell.of(text).orElse(null);
        if (cell == null || (cell.system() != sample.get(0).system() && cell.system() != 0 && system != null)) {
            return null;
        }
        boolean swap = northFirst && cell.order() == Order.UNKNOWN;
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
