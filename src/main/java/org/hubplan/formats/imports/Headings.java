package org.hubplan.formats.imports;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.text.Texts;

/**
 * Lays out a table by its headings: first as the user chose, then by name, best fit first. A guess from a name counts
 * only where the column's cells agree. Ids are left to {@link IdColumn}.
 */
final class Headings {
    private Headings() {}

    /** @param settled the fields that have a value without a column, and so are not looked for far afield */
    static Layout match(HeadedTable table, Set<Field> settled, Set<Integer> ignored) {
        Layout chosen = asChosen(Layout.empty(table, ignored));
        if (table.kind == TableKind.TERMINALS) {
            chosen = Forecasts.find(chosen, settled.contains(Field.DEMAND));
        }
        Layout layout = byNames(withResources(chosen), settled);
        Field amount = table.kind.amount();
        boolean lacksAmount = !layout.fit(amount).isAtLeast(Fit.STEM) && !layout.isDecided(amount);
        if (lacksAmount && !settled.contains(amount) && table.kind != TableKind.LINKS) {
            // R writes "Demand 2027" as "Demand.2027", and a further resource needs a main one beside it.
            layout = byNames(chosen, settled);
        }
        Field cost = table.kind.fields().contains(Field.COST) ? Field.COST : Field.OPENING_COST;
        return table.kind.fields().contains(cost) && layout.isOpen(cost) ? withCost(layout, cost) : layout;
    }

    private static Layout asChosen(Layout empty) {
        HeadedTable table = empty.table();
        Layout layout = empty;
        for (Map.Entry<Field, String> choice : table.options.columns(table.kind).entrySet()) {
            layout = choose(layout, choice.getKey(), choice.getValue(), (so, at) -> so.with(choice.getKey(), at));
        }
        for (Map.Entry<String, String> choice :
                table.options.namedColumns(table.kind).entrySet()) {
            layout = choose(layout, choice.getKey(), choice.getValue(), (so, at) -> so.withNamed(choice.getKey(), at));
        }
        return layout;
    }

    /** An empty heading says that the field has no column. */
    static Layout choose(Layout layout, Object field, String heading, BiFunction<Layout, Integer, Layout> take) {
        if (heading.isEmpty()) {
            return layout;
        }
        HeadedTable table = layout.table();
        List<Integer> found = table.header.columnsCalled(heading);
        if (found.isEmpty()) {
            return layout.failing(table.atHeader("has no column %s for %s.%s. Its columns are %s. To mend that, %s"
                    .formatted(Texts.quote(heading), table.kind, field, table.header.listing(), table.advice(field))));
        }
        return found.size() == 1 ? take.apply(layout, found.get(0)) : layout.doubting(field, found);
    }

    private static Layout withResources(Layout chosen) {
        HeadedTable table = chosen.table();
        Layout layout = chosen;
        for (int column : chosen.free()) {
            String name = table.kind.resourceIn(table.header.row().text(column));
            if (!name.isEmpty()
                    && (table.cells(column).isEmpty() || Cells.mostly(table.cells(column), Cells::isCost))) {
                layout = layout.recognising(table.kind.resourceField(name), column);
            }
        }
        return layout;
    }

    private static Layout byNames(Layout start, Set<Field> settled) {
        Layout layout = start;
        for (Fit fit : EnumSet.range(Fit.GEOMETRY, Fit.HINT)) {
            for (Field field : start.table().kind.fields()) {
                boolean later = field == Field.ID || field == Field.COST || field == Field.OPENING_COST;
                if (!later && layout.isOpen(field) && (fit.isAtLeast(Fit.WORD) || !settled.contains(field))) {
                    layout = recognise(layout, field, fit);
                }
            }
        }
        return layout;
    }

    private static Layout recognise(Layout layout, Field field, Fit fit) {
        HeadedTable table = layout.table();
        ToIntFunction<Integer> preference = column -> field.preference(table.names.get(column));
        List<Integer> found = fitting(layout, field)
                .filter(column -> fit(table, field, column) == fit)
                .sorted(Comparator.comparingInt(preference))
                .toList();
        if (found.isEmpty()) {
            return layout;
        }
        List<Integer> rivals = found.stream()
                .skip(1)
                .filter(column ->
                        field != Field.NAME && preference.applyAsInt(column) == preference.applyAsInt(found.get(0)))
                .toList();
        boolean weak = (field == Field.CURRENT && fit == Fit.WORD) || (field.isCoordinate() && fit == Fit.STEM);
        return weak && !rivals.isEmpty() ? layout : layout.with(field, new Layout.Pick(found.get(0), fit, rivals));
    }

    /** Costs come in several kinds side by side. The likeliest is taken if it outranks the others plainly. */
    private static Layout withCost(Layout layout, Field field) {
        HeadedTable table = layout.table();
        boolean link = field == Field.COST;
        List<Integer> found = fitting(layout, field)
                .sorted(Comparator.comparingInt(column -> link
                        ? CostHeading.rank(table.names.get(column))
                        : 10 * fit(table, field, column).ordinal() + field.preference(table.names.get(column))))
                .toList();
        if (found.isEmpty()) {
            return layout;
        }
        ColumnName best = table.names.get(found.get(0));
        Fit fit = fit(table, field, found.get(0));
        List<Integer> rivals = found.stream()
                .skip(1)
                .filter(column -> {
                    ColumnName other = table.names.get(column);
                    boolean part = best.has("total") && !other.has("total");
                    if (fit == Fit.EXACT) {
                        return fit(table, field, column) == Fit.EXACT;
                    }
                    return link
                            ? CostHeading.vies(best, other, part)
                            : !part && (fit == Fit.HINT || fit(table, field, column) != Fit.HINT);
                })
                .toList();
        return layout.with(field, new Layout.Pick(found.get(0), fit, rivals));
    }

    private static Stream<Integer> fitting(Layout layout, Field field) {
        return layout.free().stream().filter(column -> agrees(layout.table(), field, column));
    }

    static Fit fit(HeadedTable table, Field field, int column) {
        return field.fit(table.names.get(column), table.kind);
    }

    private static boolean agrees(HeadedTable table, Field field, int column) {
        Fit fit = fit(table, field, column);
        if (fit == Fit.NONE || !field.isNumber() || fit.isAtLeast(Fit.OWN_NOUN) || table.sample.isEmpty()) {
            return fit != Fit.NONE;
        }
        List<String> cells = table.cells(column);
        if (cells.isEmpty()) {
            // Sites that exist already come first in many tables, and have no opening cost.
            return field == Field.OPENING_COST && fit.isAtLeast(Fit.WORD);
        }
        if (cells.stream().anyMatch(Cells::isFormula)) {
            return true;
        }
        if (fit == Fit.SYNONYM) {
            return cells.stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit));
        }
        if (field == Field.LAT || field == Field.LON) {
            return Cells.mostly(cells, cell -> !Double.isNaN(field.angle(cell)));
        }
        return Cells.mostly(cells, cell -> Cells.isNumber(cell) || (field == Field.COST && Cells.isCost(cell)))
                && (fit == Fit.WORD || !Cells.countUp(cells));
    }
}
