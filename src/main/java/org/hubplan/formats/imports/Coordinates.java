package org.hubplan.formats.imports;

import java.util.List;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.imports.Field.Fit;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;

/** Where a table's sites lie: in two columns or in one, in degrees or on a plane. */
final class Coordinates {
    private final HeadedTable table;
    private final Columns columns;
    private final Numbers numbers;
    private final boolean optional;
    private final boolean skipsNullIsland;
    private @Nullable PositionColumn single;
    private boolean northFirst;
    private boolean guessed;

    /** @param optional whether listed links give the costs, so that positions serve only the map */
    Coordinates(
            HeadedTable table,
            Columns columns,
            Numbers numbers,
            ImportOptions options,
            @Nullable Metric metric,
            boolean optional) {
        this.table = table;
        this.columns = columns;
        this.numbers = numbers;
        this.optional = optional;
        skipsNullIsland = !optional && options.skips(Skip.NO_POSITION);
        single = PositionColumn.find(table, columns).orElse(null);
        if (single == null) {
            keepOnePair(metric);
            return;
        }
        boolean chosenDegrees = columns.isChosen(Field.LAT) || columns.isChosen(Field.LON);
        boolean chosenPlane = columns.isChosen(Field.X) || columns.isChosen(Field.Y);
        guessed = metric == null && !chosenDegrees && !chosenPlane && !single.tellsKind();
        take(
                single,
                metric != null
                        ? metric == Metric.GEODESIC
                        : chosenDegrees || (!chosenPlane && single.seemsGeographic()));
    }

    static Field partnerOf(Field coordinate) {
        return switch (coordinate) {
            case LAT -> Field.LON;
            case LON -> Field.LAT;
            case X -> Field.Y;
            default -> Field.X;
        };
    }

    private void take(PositionColumn column, boolean geographic) {
        drop();
        single = column;
        columns.put(geographic ? Field.LAT : Field.Y, column.column);
        columns.put(geographic ? Field.LON : Field.X, column.column);
        northFirst = column.startsWithNorth(geographic);
    }

    private void drop() {
        single = null;
        List.of(Field.LAT, Field.LON, Field.X, Field.Y).forEach(columns::remove);
    }

    private void keepOnePair(@Nullable Metric metric) {
        boolean planar = columns.has(Field.X) && columns.has(Field.Y);
        boolean geographic = columns.has(Field.LAT) && columns.has(Field.LON);
        if (planar && geographic) {
            geographic = prefersGeographic(metric);
            planar = !geographic;
        } else if (planar && metric == Metric.GEODESIC) {
            readAsDegrees();
            return;
        } else if (geographic
                && metric != null
                && metric != Metric.GEODESIC
                && columns.fit(Field.LAT) == Fit.GEOMETRY) {
            columns.rename(Field.LON, Field.X);
            columns.rename(Field.LAT, Field.Y);
            return;
        }
        if (!planar) {
            dropHalfPair(Field.X, geographic);
        }
        if (!geographic) {
            dropHalfPair(Field.LAT, planar);
        }
    }

    private boolean prefersGeographic(@Nullable Metric metric) {
        if (List.of(Field.LAT, Field.LON, Field.X, Field.Y).stream().anyMatch(columns::isChosen)) {
            return columns.isChosen(Field.LAT) || columns.isChosen(Field.LON);
        }
        if (metric != null) {
            return metric == Metric.GEODESIC;
        }
        boolean planarLayer = columns.fit(Field.X) == Fit.GEOMETRY;
        if (!planarLayer && columns.fit(Field.LAT) != Fit.GEOMETRY) {
            table.warn(
                    null,
                    Header.NO_COLUMN,
                    "has both latitude and longitude, which were used, and x and y. For x and y, give --metric"
                            + " euclidean");
        }
        return !planarLayer;
    }

    private void dropHalfPair(Field one, boolean hasOtherPair) {
        Field present = columns.has(one) ? one : partnerOf(one);
        if (!hasOtherPair && columns.has(present) && columns.fit(present).isAtLeast(Fit.SYNONYM)) {
            columns.require(partnerOf(present), "");
        }
        columns.remove(one);
        columns.remove(partnerOf(one));
    }

    private void readAsDegrees() {
        columns.rename(Field.X, Field.LON);
        columns.rename(Field.Y, Field.LAT);
    }

    boolean exist() {
        return columns.has(Field.X) || isGeographic();
    }

    boolean isGeographic() {
        return columns.has(Field.LAT);
    }

    /** Lets a table whose kind of coordinates is in doubt follow the other. */
    static void agree(Coordinates one, Coordinates other) {
        CoordinateSystem system = one.system();
        CoordinateSystem otherSystem = other.system();
        if (system != null && otherSystem != null && !system.definition().equals(otherSystem.definition())) {
            one.becomeGeographic();
            other.becomeGeographic();
        }
        if (!one.exist() || !other.exist() || one.isGeographic() == other.isGeographic()) {
            return;
        }
        Coordinates geographic = one.isGeographic() ? one : other;
        Coordinates planar = one.isGeographic() ? other : one;
        if (planar.system() != null || planar.fitsDegrees(geographic.guessed)) {
            planar.becomeGeographic();
        } else if (geographic.guessed && geographic.single != null) {
            geographic.take(geographic.single, false);
        } else if (one.optional && (one.single != null || other.single != null)) {
            (one.single != null ? one : other).drop();
        }
    }

    private @Nullable CoordinateSystem system() {
        return single == null ? null : single.system();
    }

    /** @param strictly whether the numbers must look like degrees, and not only lie in their range */
    private boolean fitsDegrees(boolean strictly) {
        if (columns.isChosen(Field.X) || columns.isChosen(Field.Y) || columns.fit(Field.X) == Fit.GEOMETRY) {
            return false;
        }
        List<Position> points = single != null
                ? single.points()
                : table.sample.stream()
                        .<Position>map(row -> new Position.Planar(angle(row, Field.X), angle(row, Field.Y)))
                        .filter(point -> !Double.isNaN(point.x() + point.y()))
                        .toList();
        return Degrees.couldBe(points)
                || (!strictly
                        && points.stream().anyMatch(point -> point.x() != Math.rint(point.x()))
                        && points.stream().allMatch(point -> Math.abs(point.x()) <= 180 && Math.abs(point.y()) <= 90));
    }

    private double angle(Row row, Field axis) {
        return Degrees.parse(row.text(columns.of(axis)), axis == Field.X ? Field.LON : Field.LAT);
    }

    private void becomeGeographic() {
        if (single != null) {
            take(single, true);
            return;
        }
        table.warn(
                null,
                columns.of(Field.X),
                "x and y were read as longitude and latitude, since the other table has those. If they are not, "
                        + columns.advice(Field.LON));
        readAsDegrees();
    }

    /** Says aloud what was guessed of positions in one column. */
    void settle() {
        if (single == null || !isGeographic()) {
            return;
        }
        String plane = guessed ? ". For points on a plane, give --metric euclidean" : "";
        if (!single.tellsOrder()) {
            table.warn(
                    null,
                    single.column,
                    "was read as degrees, %s first. If it starts with the other, %s%s"
                            .formatted(
                                    northFirst ? "latitude" : "longitude",
                                    columns.advice(northFirst ? Field.LON : Field.LAT),
                                    plane));
        } else if (guessed) {
            table.warn(null, single.column, "was read as longitude and latitude in degrees" + plane);
        }
    }

    private boolean isMissing(Row row, Field axis) {
        return PositionCell.isMissing(row.text(columns.of(axis)));
    }

    /** Null only where positions are optional. After an error it answers a stand-in, so that reading can go on. */
    @Nullable
    Position read(Row row) {
        if (row.fault() != null) {
            table.reject(row, Header.NO_COLUMN, Skip.FAULTY, row.fault());
            return at(0, 0);
        }
        if (isMissing(row, east()) || isMissing(row, north())) {
            if (optional && isMissing(row, east()) && isMissing(row, north())) {
                return null;
            }
            table.reject(
                    row,
                    columns.of(isMissing(row, east()) ? east() : north()),
                    Skip.NO_POSITION,
                    "is empty, so the site has no position");
            return at(0, 0);
        }
        Position position = single == null
                ? at(numbers.read(row, columns.of(east()), east()), numbers.read(row, columns.of(north()), north()))
                : readCell(row, single);
        if (skipsNullIsland && position instanceof Position.Geographic && position.x() == 0 && position.y() == 0) {
            table.reject(row, columns.of(north()), Skip.NO_POSITION, "lies at 0, 0, which stands for no position");
        }
        return position;
    }

    private @Nullable Position readCell(Row row, PositionColumn cells) {
        String text = row.text(cells.column);
        Position position = cells.read(text, isGeographic(), northFirst);
        if (position == null && optional) {
            table.warnOnce(
                    "no position",
                    row.number(),
                    cells.column,
                    () -> "holds no position, so this site and its like are not on the map");
            return null;
        }
        if (position == null) {
            table.reject(
                    row,
                    cells.column,
                    Skip.NO_POSITION,
                    "must be a position written like those above it, but is " + Texts.quote(text));
            return at(0, 0);
        }
        return at(
                numbers.inRange(row, cells.column, east(), position.x()),
                numbers.inRange(row, cells.column, north(), position.y()));
    }

    private Position at(double east, double north) {
        return isGeographic() ? new Position.Geographic(north, east) : new Position.Planar(east, north);
    }

    private Field east() {
        return isGeographic() ? Field.LON : Field.X;
    }

    private Field north() {
        return isGeographic() ? Field.LAT : Field.Y;
    }
}
