package org.hubplan.formats.imports;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.imports.Field.Fit;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Metric;
import org.jspecify.annotations.Nullable;

/** Which column of a table holds which field: first as the user chose, then by name, best fit first. */
final class Columns {
    private final HeadedTable table;
    private final Map<Field, String> chosen;
    private final List<ColumnName> names;
    private final Map<Field, Integer> columns = new EnumMap<>(Field.class);
    private final Map<Field, Fit> fits = new EnumMap<>(Field.class);
    private final Map<Field, String> doubts = new EnumMap<>(Field.class);
    private boolean usable = true;

    Columns(HeadedTable table, ImportOptions options, @Nullable Metric metric) {
        this.table = table;
        this.chosen = options.columns(table.kind);
        this.names = table.header.names();
        chosen.forEach(this::takeChosen);
        for (Fit fit : List.of(Fit.GEOMETRY, Fit.EXACT, Fit.OWN_NOUN, Fit.SYNONYM, Fit.WORD)) {
            table.kind.fields().stream()
                    .filter(field -> !has(field) && !chosen.containsKey(field))
                    .forEach(field -> recognise(field, fit));
        }
        keepOnePairOfCoordinates(metric);
        doubts.forEach((field, doubt) -> {
            if (has(field)) {
                fail(doubt);
            }
        });
        for (Field field : List.of(Field.DEMAND, Field.CAPACITY, Field.OPENING_COST, Field.COST, Field.CURRENT)) {
            if (fits.get(field) == Fit.WORD && !doubts.containsKey(field)) {
                table.warn(null, of(field), "was taken for the %s. If it is not, %s".formatted(field, advice(field)));
            }
        }
    }

    private void takeChosen(Field field, String heading) {
        if (heading.isEmpty()) {
            return;
        }
        List<Integer> found = table.header.columnsCalled(heading);
        if (found.size() == 1) {
            columns.put(field, found.get(0));
        } else if (found.isEmpty()) {
            fail("has no column %s for %s.%s. Its columns are %s"
                    .formatted(Texts.quote(heading), table.kind, field, table.header.listing()));
        } else {
            fail(doubtAmong(found, field));
        }
    }

    private void recognise(Field field, Fit fit) {
        List<Integer> found = IntStream.range(0, names.size())
                .filter(column -> isFree(column) && field.fit(names.get(column), table.kind) == fit)
                .filter(column -> fit.compareTo(Fit.SYNONYM) < 0 || !field.isNumber() || holdsDigits(column))
                .boxed()
                .sorted(Comparator.comparingInt(column -> field.preference(names.get(column))))
                .toList();
        if (found.isEmpty()) {
            return;
        }
        columns.put(field, found.get(0));
        fits.put(field, fit);
        List<Integer> rivals = found.stream()
                .filter(column -> field.preference(names.get(column)) == field.preference(names.get(found.get(0))))
                .toList();
        if (rivals.size() > 1 && field == Field.CURRENT && fit == Fit.WORD) {
            remove(field);
        } else if (rivals.size() > 1 && field != Field.NAME) {
            doubts.put(field, doubtAmong(rivals, field));
        }
    }

    private boolean holdsDigits(int column) {
        return table.sample.isEmpty()
                || table.sample.stream()
                        .anyMatch(row -> row.text(column).chars().anyMatch(Character::isDigit));
    }

    private String doubtAmong(List<Integer> rivals, Field field) {
        return "more than one column could be the %s: %s. To settle it, %s"
                .formatted(
                        field,
                        rivals.stream()
                                .limit(10)
                                .map(column -> Texts.quote(table.header.heading(column)))
                                .collect(Collectors.joining(", ")),
                        advice(field));
    }

    private void keepOnePairOfCoordinates(@Nullable Metric metric) {
        boolean planar = has(Field.X) && has(Field.Y);
        boolean geographic = has(Field.LAT) && has(Field.LON);
        if (planar && geographic) {
            geographic = prefersGeographic(metric);
            planar = !geographic;
        } else if (planar && metric == Metric.GEODESIC) {
            rename(Field.X, Field.LON);
            rename(Field.Y, Field.LAT);
            return;
        } else if (geographic && metric != null && metric != Metric.GEODESIC && fits.get(Field.LAT) == Fit.GEOMETRY) {
            rename(Field.LON, Field.X);
            rename(Field.LAT, Field.Y);
            return;
        }
        if (!planar) {
            dropHalfPair(Field.X, Field.Y, geographic);
        }
        if (!geographic) {
            dropHalfPair(Field.LAT, Field.LON, planar);
        }
    }

    private boolean prefersGeographic(@Nullable Metric metric) {
        if (isChosen(Field.LAT) || isChosen(Field.LON) || isChosen(Field.X) || isChosen(Field.Y)) {
            return isChosen(Field.LAT) || isChosen(Field.LON);
        }
        if (metric != null) {
            return metric == Metric.GEODESIC;
        }
        if (fits.get(Field.X) != Fit.GEOMETRY && fits.get(Field.LAT) != Fit.GEOMETRY) {
            table.warn(
                    null,
                    Header.NO_COLUMN,
                    "has both latitude and longitude, which were used, and x and y. For x and y, give --metric"
                            + " euclidean");
        }
        return fits.get(Field.X) != Fit.GEOMETRY;
    }

    private void dropHalfPair(Field one, Field other, boolean hasOtherPair) {
        Field present = has(one) ? one : other;
        if (!hasOtherPair && has(present) && fits.get(present) != Fit.WORD) {
            require(present == one ? other : one, "");
        }
        remove(one);
        remove(other);
    }

    private void rename(Field from, Field to) {
        columns.put(to, of(from));
        remove(from);
    }

    /** Notes that the table cannot be read without this field. */
    void require(Field field, String otherWay) {
        if (!has(field) && !isChosen(field)) {
            fail(
                    table.header.isData()
                            ? "has no header. Add a first row that names the columns"
                            : "has no column for the %s. Its columns are %s. To mend that, %s%s"
                                    .formatted(field, table.header.listing(), advice(field), otherWay));
        }
    }

    void fail(String message) {
        if (usable || !table.header.isData()) {
            table.headerError(message);
        }
        usable = false;
    }

    String advice(Field field) {
        return "name the column with --column %s.%s=HEADING".formatted(table.kind, field);
    }

    boolean isUsable() {
        return usable;
    }

    boolean has(Field field) {
        return columns.containsKey(field);
    }

    boolean isChosen(Field field) {
        return !chosen.getOrDefault(field, "").isEmpty();
    }

    /** Whether the column was found by a name other than the field's own. */
    boolean isGuessed(Field field) {
        return fits.getOrDefault(field, Fit.EXACT).compareTo(Fit.SYNONYM) >= 0;
    }

    /** The field's column, or {@link Header#NO_COLUMN}. */
    int of(Field field) {
        return columns.getOrDefault(field, Header.NO_COLUMN);
    }

    void put(Field field, int column) {
        columns.put(field, column);
    }

    void remove(Field field) {
        columns.remove(field);
    }

    boolean isFree(int column) {
        return !columns.containsValue(column);
    }

    List<Integer> freeColumns() {
        return IntStream.range(0, names.size()).filter(this::isFree).boxed().toList();
    }

    Map<Field, Integer> all() {
        return columns;
    }
}
