package org.hubplan.formats.imports;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hubplan.formats.cells.Unit;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.Vocabulary;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Limits;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Brings the numbers of one field to one unit. A number's unit is typed beside it, shown by its format, in a column of
 * units, or in its heading. Fields that are compared with each other, as demands are with capacities, share a scale.
 */
final class UnitsOfColumn {
    private static final Set<String> HEADINGS = Vocabulary.set("unit uom einheit unite unidad currency");

    /** What stands in a heading's brackets and is no unit. */
    private static final Pattern REMARK = Pattern.compile(
            "(?i).*\\d{2}.*|(max|min|peak|total|avg|average|mean|est|approx|opt|req|new|old|net)\\w*\\.?");

    private final RowReader reader;
    private final Conventions conventions;
    private final String scale;
    private final String headed;
    private final int unitColumn;
    private @Nullable String target;
    private String lastUnit = "";
    private @Nullable BigDecimal lastFactor;
    private boolean firstWasTyped;

    private UnitsOfColumn(RowReader reader, Conventions conventions, String scale, String headed, int unitColumn) {
        this.reader = reader;
        this.conventions = conventions;
        this.scale = scale;
        this.headed = headed;
        this.unitColumn = unitColumn;
    }

    static UnitsOfColumn of(RowReader reader, Field field, Conventions conventions) {
        String scale = switch (field) {
            case DEMAND, CAPACITY, MIN_LOAD -> "capacities";
            case X, Y -> "coordinates";
            case COST -> "costs of " + reader.table.kind;
            default -> field + "s";
        };
        Layout layout = reader.layout;
        if (!layout.has(field)) {
            return new UnitsOfColumn(reader, conventions, scale, "", Header.NO_COLUMN);
        }
        String headed = reader.table.unit(layout.of(field));
        boolean remark = Unit.of(headed).isEmpty()
                && (field.isCoordinate()
                        || field == Field.MIN_LOAD
                        || REMARK.matcher(headed).matches());
        return new UnitsOfColumn(reader, conventions, scale, remark ? "" : headed, unitColumn(layout, field));
    }

    static UnitsOfColumn of(RowReader reader, String resource, Conventions conventions) {
        return new UnitsOfColumn(reader, conventions, "capacities of " + Texts.quote(resource), "", Header.NO_COLUMN);
    }

    static UnitsOfColumn ofForecast(RowReader reader, int column, Conventions conventions) {
        String headed = reader.table.unit(column);
        return new UnitsOfColumn(
                reader,
                conventions,
                "capacities",
                Unit.of(headed).isEmpty() ? "" : headed,
                unitColumn(reader.layout, Field.DEMAND));
    }

    private static int unitColumn(Layout layout, Field field) {
        HeadedTable table = layout.table();
        return layout.free().stream()
                .filter(column -> table.names.get(column).hasAny(HEADINGS)
                        && !table.cells(column).isEmpty()
                        && table.cells(column).stream().noneMatch(cell -> Character.isDigit(cell.charAt(0)))
                        && fieldOf(column, layout) == field)
                .findFirst()
                .orElse(Header.NO_COLUMN);
    }

    /** The field that a column of units names in its heading, or else the nearest to its left. */
    private static @Nullable Field fieldOf(int column, Layout layout) {
        ColumnName name = layout.table().names.get(column);
        List<String> others = name.stems().stream()
                .filter(stem -> !HEADINGS.contains(stem) && !stem.matches("of|measure|measurement"))
                .toList();
        return layout.picks().keySet().stream()
                .filter(field -> field.isNumber() && !field.isCoordinate() && !field.isWhole())
                .filter(field -> !name.has("currency") || field.largest() == Limits.COST)
                .filter(field -> field.toString().equals(String.join("", others))
                        || layout.name(field).stems().containsAll(others))
                .min(Comparator.comparingInt(field -> Math.floorMod(column - layout.of(field), Short.MAX_VALUE)))
                .orElse(null);
    }

    /** The unit of the numbers that {@link #convert} answers, or empty. */
    String unit() {
        return target == null ? headed : target;
    }

    /** @param typed the unit beside the number, or empty */
    double convert(double value, String typed, Row row, int column) {
        String unit = typed.isEmpty() ? row.unit(column) : typed;
        unit = unit.isEmpty() ? row.text(unitColumn) : unit;
        unit = unit.isEmpty() ? headed : unit;
        if (target == null) {
            firstWasTyped = !typed.isEmpty();
            target = unit.isEmpty() ? unit : conventions.unitOf(scale, unit);
        } else if (unit.equals(lastUnit)) {
            return scaled(value);
        }
        Optional<BigDecimal> factor = Unit.factor(unit, target);
        if (factor.isEmpty()) {
            refuseMix(unit, firstWasTyped || !typed.isEmpty(), row, column);
            return value;
        }
        lastUnit = unit;
        lastFactor =
                factor.filter(found -> found.compareTo(BigDecimal.ONE) != 0).orElse(null);
        if (lastFactor != null) {
            reader.warnOnce(
                    scale + " in " + unit,
                    row,
                    column,
                    () -> "is in %s. This and its like were converted to %s"
                            .formatted(Texts.quote(lastUnit), Texts.quote(unit())));
        }
        return scaled(value);
    }

    private double scaled(double value) {
        return lastFactor == null || !Double.isFinite(value)
                ? value
                : BigDecimal.valueOf(value)
                        .multiply(lastFactor, MathContext.DECIMAL64)
                        .doubleValue();
    }

    /** A unit that was typed was meant; a format or a column of units may just not have been filled down. */
    private void refuseMix(String unit, boolean typed, Row row, int column) {
        Supplier<String> mix = () -> "has %s, but the %s start with %s".formatted(words(unit), scale, words(unit()));
        if (typed || !(unit.isEmpty() || unit().isEmpty())) {
            reader.ask(
                    Assumption.ONE_UNIT,
                    row,
                    column,
                    mix.get(),
                    Reading.byMending("they differ, give all in one unit"));
        } else {
            reader.warnOnce(scale + " mixed", row, column, () -> mix.get() + ". Nothing was converted");
        }
    }

    private static String words(String unit) {
        return unit.isEmpty() ? "no unit" : "the unit " + Texts.quote(unit);
    }
}
