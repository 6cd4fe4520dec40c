package org.hubplan.formats.imports;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.hubplan.model.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table. Whether {@code 1,234} is over a thousand or under two is settled by the user, or else
 * by the numbers that can be read only one way: those of the same field first, then those of the whole table. So every
 * number is {@linkplain #survey surveyed} before any is read.
 */
final class Numbers {
    /** These change what the digits mean, where a unit only names it. */
    private static final Pattern MULTIPLIER = Pattern.compile("[kKMGT]|%.*|(?i:mio|mn|bn|mrd|tsd|million|thousand).*");

    private final HeadedTable table;
    private final @Nullable DecimalMark told;
    private final Map<Field, Set<DecimalMark>> marksByField = new EnumMap<>(Field.class);
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Map<Field, String> units = new EnumMap<>(Field.class);
    private final Set<Field> doubted = EnumSet.noneOf(Field.class);

    Numbers(HeadedTable table, ImportOptions options) {
        this.table = table;
        this.told = options.decimal;
    }

    void survey(Row row, int column, Field field) {
        String text = row.text(column);
        if (told != null || !Double.isNaN(row.marked(column)) || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
            return;
        }
        TypedNumber number = TypedNumber.of(text);
        if (Double.isNaN(number.withPoint()) != Double.isNaN(number.withComma())) {
            DecimalMark mark = Double.isNaN(number.withPoint()) ? DecimalMark.COMMA : DecimalMark.POINT;
            marksByField
                    .computeIfAbsent(field, unused -> EnumSet.noneOf(DecimalMark.class))
                    .add(mark);
            marks.add(mark);
        }
    }

    void survey(Row row, Columns columns) {
        columns.all().forEach((field, column) -> {
            if (field.isNumber()) {
                survey(row, column, field);
            }
        });
    }

    /** The cell's number, within the field's range. After an error it answers 0, so that reading can go on. */
    double read(Row row, int column, Field field) {
        double value = row.marked(column);
        if (row.text(column).isEmpty()) {
            return fault(row, column, "is empty, but the " + field + " is required");
        }
        if (Double.isNaN(value) && (field == Field.LAT || field == Field.LON)) {
            value = Degrees.parse(row.text(column), field);
        } else if (Double.isNaN(value)) {
            TypedNumber number = TypedNumber.of(row.text(column));
            if (number.isNumber() && !MULTIPLIER.matcher(number.unit()).matches()) {
                checkUnit(row, column, field, number.unit());
                value = settle(row, column, field, number);
            }
        }
        if (Double.isNaN(value)) {
            return fault(row, column, "must be a number, but is " + Texts.quote(row.text(column)));
        }
        if (value < 0 && !field.isCoordinate()) {
            return fault(row, column, "must not be negative, but is " + Texts.quote(row.text(column)));
        }
        return Math.abs(value) <= field.largest() ? value : fault(row, column, outOfRange(field, value));
    }

    /** The unit typed beside the field's numbers or in its heading, or empty. */
    String unit(Field field, int column) {
        String typed = units.getOrDefault(field, "");
        return typed.isEmpty() ? ColumnName.of(table.header.row().text(column)).unit() : typed;
    }

    private static String outOfRange(Field field, double value) {
        String most = Decimals.text(field.largest());
        String range = "must be from %s to %s, but is %s"
                .formatted(field.isCoordinate() ? "-" + most : "0", most, Decimals.text(value));
        if (field == Field.LAT && Math.abs(value) <= Field.LON.largest()) {
            return range + ". Latitude and longitude may be swapped";
        }
        return field == Field.LAT || field == Field.LON
                ? range + ". If it is a projected coordinate, map it to x or y with --column"
                : range;
    }

    private void checkUnit(Row row, int column, Field field, String unit) {
        String first = units.putIfAbsent(field, unit);
        if (first == null && !unit.isEmpty()) {
            table.warn(
                    row.number(),
                    column,
                    "the unit %s beside the numbers was left out; nothing was converted".formatted(Texts.quote(unit)));
        } else if (first != null && !first.equals(unit)) {
            fault(
                    row,
                    column,
                    "is %s, but the first %s has %s. Give all in one unit"
                            .formatted(
                                    Texts.quote(row.text(column)),
                                    field,
                                    first.isEmpty() ? "no unit" : "the unit " + Texts.quote(first)));
        }
    }

    private double settle(Row row, int column, Field field, TypedNumber number) {
        if (told != null) {
            double value = told.read(number);
            return Double.isNaN(value)
                    ? fault(row, column, Texts.quote(row.text(column)) + " is no number with a decimal " + told)
                    : value;
        }
        if (!number.isAmbiguous()) {
            return number.value();
        }
        Set<DecimalMark> seen = marksByField.getOrDefault(field, marks);
        if (seen.size() == 1) {
            return seen.iterator().next().read(number);
        }
        // Files parted by commas come from places with a decimal point, as do most others that are not parted by
        // semicolons and have no comma in a number.
        String separator = table.origin().separator();
        boolean hasComma = row.text(column).contains(",");
        boolean pointIsLikely = seen.isEmpty() && (",".equals(separator) || (!";".equals(separator) && !hasComma));
        if ((pointIsLikely && !hasComma && ",".equals(separator)) || !doubted.add(field)) {
            return number.withPoint();
        }
        String doubt = "%s is %s with a decimal point and %s with a decimal comma"
                .formatted(
                        Texts.quote(row.text(column)),
                        Decimals.text(number.withPoint()),
                        Decimals.text(number.withComma()));
        if (pointIsLikely) {
            table.warn(row.number(), column, doubt + ". The first was taken; for the second, give --decimal comma");
            return number.withPoint();
        }
        return fault(
                row,
                column,
                doubt + ", and the other numbers do not show which is meant. Give --decimal point or --decimal comma");
    }

    private double fault(Row row, int column, String message) {
        table.error(row.number(), column, message);
        return 0;
    }
}
