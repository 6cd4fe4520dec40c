package org.hubplan.formats.imports;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.cells.DecimalMark;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table. Whether {@code 1,234} is over a thousand or under two is settled by the user, or else
 * by the numbers that can be read only one way: those of the same field first, then those of the whole table. So every
 * number is {@linkplain #survey surveyed} before any is read.
 */
final class Numbers {
    /** These change what the digits mean, where a unit only names it. */
    private static final Pattern MULTIPLIER = Pattern.compile("[kKMGT]|%.*|(?i:mio|mn|bn|mrd|tsd|million|thousand).*");

    private final RowReader reader;
    private final @Nullable DecimalMark told;
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Map<Field, Series> fields = new EnumMap<>(Field.class);
    private final Map<String, Series> resources = new LinkedHashMap<>();
    private final Map<String, Series> forecast = new LinkedHashMap<>();

    /** The numbers of one field or resource. */
    private static final class Series {
        final Field field;
        final int column;
        final UnitsOfColumn units;
        final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
        boolean hasAny;
        boolean hasHundreds;
        boolean doubted;

        Series(Field field, int column, UnitsOfColumn units) {
            this.field = field;
            this.column = column;
            this.units = units;
        }
    }

    Numbers(RowReader reader, Conventions conventions) {
        this.reader = reader;
        Layout layout = reader.layout;
        told = layout.table().options.decimal;
        for (Field field : layout.table().kind.fields()) {
            if (field.isNumber() && (layout.has(field) || field == Field.COST)) {
                fields.put(field, new Series(field, layout.of(field), UnitsOfColumn.of(reader, field, conventions)));
            }
        }
        layout.named(Forecasts::periodIn)
                .forEach((period, column) -> forecast.put(
                        period,
                        new Series(Field.DEMAND, column, UnitsOfColumn.ofForecast(reader, column, conventions))));
        conventions
                .spelt(layout.named(layout.table().kind::resourceIn))
                .forEach((name, column) -> resources.put(
                        name,
                        new Series(layout.table().kind.amount(), column, UnitsOfColumn.of(reader, name, conventions))));
    }

    private Series series(Field field) {
        return Objects.requireNonNull(fields.get(field));
    }

    void survey(Row row) {
        fields.values().forEach(series -> survey(row, series.column, series));
        resources.values().forEach(series -> survey(row, series.column, series));
        forecast.values().forEach(series -> survey(row, series.column, series));
    }

    void surveyCost(Row row, int column) {
        survey(row, column, series(Field.COST));
    }

    private void survey(Row row, int column, Series series) {
        String text = row.text(column);
        series.hasAny = series.hasAny || !Cells.isMissing(text);
        if (told != null || !Double.isNaN(row.marked(column))) {
            return;
        }
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            series.hasHundreds = series.hasHundreds || (text.length() == 3 && Cells.isNumber(text));
            return;
        }
        TypedNumber number = TypedNumber.of(text);
        if (Double.isNaN(number.withPoint()) != Double.isNaN(number.withComma())) {
            DecimalMark mark = Double.isNaN(number.withPoint()) ? DecimalMark.COMMA : DecimalMark.POINT;
            series.marks.add(mark);
            marks.add(mark);
        }
    }

    /** Whether any row fills the field. */
    boolean hasAny(Field field) {
        return fields.containsKey(field) && series(field).hasAny;
    }

    /** The field's heading, with the unit in which its numbers were read. */
    ColumnName name(Field field) {
        return reader.layout.name(field).in(series(field).units.unit());
    }

    /** The cell's number, within the field's range. After an error it answers 0, so that reading can go on. */
    double read(Row row, int column, Field field) {
        return checked(row, column, field, unchecked(row, column, field));
    }

    /** The cell's number whatever its size, or NaN. */
    double unchecked(Row row, int column, Field field) {
        if (field == Field.LAT || field == Field.LON) {
            return Double.isNaN(row.marked(column)) ? field.angle(row.text(column)) : row.marked(column);
        }
        return amount(row, column, series(field));
    }

    /** The amounts of further resources that the row gives. */
    Map<String, Double> resources(Row row) {
        return amounts(row, resources);
    }

    /** The demands that the row gives for coming periods. */
    Map<String, Double> forecast(Row row) {
        return amounts(row, forecast);
    }

    private Map<String, Double> amounts(Row row, Map<String, Series> named) {
        if (named.isEmpty()) {
            return Map.of();
        }
        Map<String, Double> amounts = new HashMap<>();
        named.forEach((name, series) -> {
            String text = row.text(series.column);
            if (!Cells.isMissing(text) && !(series.field == Field.CAPACITY && Cells.isEndless(text))) {
                amounts.put(name, checked(row, series.column, series.field, amount(row, series.column, series)));
            }
        });
        return amounts;
    }

    /** The value if the field can have it; otherwise 0, after noting why not. */
    double checked(Row row, int column, Field field, double value) {
        if (Math.abs(value) <= field.largest() && (value >= 0 || field.isCoordinate())) {
            return value;
        }
        String text = row.text(column);
        if (Cells.isFormula(text)) {
            reader.refuseFormula(row, column);
            return 0;
        }
        if (text.isEmpty()) {
            return fault(row, column, "is empty, but the " + field + " is required");
        }
        if (Double.isNaN(value)) {
            return fault(row, column, "must be a number, but is " + Texts.quote(text));
        }
        boolean negative = value < 0 && !field.isCoordinate();
        return fault(row, column, negative ? "must not be negative, but is " + Texts.quote(text) : range(field, value));
    }

    private double amount(Row row, int column, Series series) {
        if (row.isMerged(column) && !series.field.isCoordinate()) {
            reader.warnOnce(
                    "merged " + series.field,
                    row,
                    column,
                    () -> "is part of a merged cell. Its %s was taken in full for every cell that it spans"
                            .formatted(series.field));
        }
        if (!Double.isNaN(row.marked(column))) {
            return series.units.convert(row.marked(column), "", row, column);
        }
        String text = row.text(column);
        TypedNumber number = TypedNumber.of(text);
        if (number.isNumber()
                && (number.unit().isEmpty()
                        || !MULTIPLIER.matcher(number.unit()).matches())) {
            return series.units.convert(settle(row, column, series, number), number.unit(), row, column);
        }
        if (series.field == Field.COST && Cells.isDuration(text)) {
            double seconds = Arrays.stream(text.split(":"))
                    .mapToDouble(Double::parseDouble)
                    .reduce(0, (sum, part) -> 60 * sum + part);
            return series.units.convert(seconds, "seconds", row, column);
        }
        return series.field == Field.CAPACITY && Cells.isEndless(text) ? Limits.AMOUNT : Double.NaN;
    }

    private String range(Field field, double value) {
        String most = Decimals.text(field.largest());
        String range = "must be from %s to %s, but is %s"
                .formatted(field.isCoordinate() ? "-" + most : "0", most, Decimals.text(value));
        if (field == Field.LAT && Math.abs(value) <= Field.LON.largest()) {
            return range + ". Latitude and longitude may be swapped; if so, " + reader.table.advice(Field.LAT);
        }
        return field == Field.LAT || field == Field.LON
                ? range
                        + ". If it is a projected coordinate, map it with --column %s.%s=HEADING"
                                .formatted(reader.table.kind, field == Field.LAT ? Field.Y : Field.X)
                : range;
    }

    private double settle(Row row, int column, Series series, TypedNumber number) {
        String text = row.text(column);
        if (told != null) {
            double value = told.read(number);
            return Double.isNaN(value)
                    ? fault(row, column, Texts.quote(text) + " is no number with a decimal " + told)
                    : value;
        }
        if (!number.isAmbiguous()) {
            return number.value();
        }
        Set<DecimalMark> seen = series.marks.isEmpty() ? marks : series.marks;
        if (seen.size() == 1) {
            return seen.iterator().next().read(number);
        }
        // Between commas a point is a decimal point, and "1,200" beside 800 is over a thousand.
        boolean commas = ",".equals(reader.table.source.origin().separator());
        if (!series.doubted && !(seen.isEmpty() && commas && (!text.contains(",") || series.hasHundreds))) {
            series.doubted = true;
            reader.notes.faults.add(reader.table
                    .place(row.number(), column, "no other number shows the decimal mark of " + Texts.quote(text))
                    .between(
                            Reading.of("it is " + Decimals.text(number.withPoint()), "decimal", "point"),
                            Reading.of("it is " + Decimals.text(number.withComma()), "decimal", "comma")));
        }
        return number.withPoint();
    }

    private double fault(Row row, int column, String message) {
        reader.rejectCell(row, column, message, "");
        return 0;
    }
}
