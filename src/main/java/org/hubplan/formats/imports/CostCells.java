package org.hubplan.formats.imports;

import java.util.Set;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.cells.Unit;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.CostHeading;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/** Reads the cost of a link as routers and people write it. */
record CostCells(RowReader reader, ColumnName name) {
    /** The largest integers of 32 bits, also as tenths and thousandths, which routers write for no route. */
    private static final Set<Double> STAND_INS = Set.of(2147483647.0, 214748364.7, 2147483.647, 4294967295.0);

    /** So are the largest of 64 bits, and the largest floating-point numbers. */
    private static final double LEAST_HUGE = 9.2e18;

    /** NaN for no link. */
    double read(Row row, int column) {
        double cost =
                Cells.isNoLink(row.text(column)) ? Double.MAX_VALUE : reader.numbers.unchecked(row, column, Field.COST);
        if (isStandIn(cost)) {
            reader.leaveOutLink(
                    row.number(),
                    column,
                    () -> row.text(column).isEmpty() ? "is empty" : "is " + Texts.quote(row.text(column)));
            return Double.NaN;
        }
        return reader.numbers.checked(row, column, Field.COST, cost < 0 && cost > -slack(name) ? 0 : cost);
    }

    /** Null where the row gives none. */
    @Nullable
    Double length(Row row) {
        int column = reader.layout.of(Field.LENGTH);
        double length = Cells.isNoLink(row.text(column))
                ? Double.MAX_VALUE
                : reader.numbers.unchecked(row, column, Field.LENGTH);
        return isStandIn(length)
                ? null
                : reader.numbers.checked(row, column, Field.LENGTH, length < 0 && length > -1 ? 0 : length);
    }

    private static boolean isStandIn(double cost) {
        return cost > 1e6 && (STAND_INS.contains(cost) || (cost >= LEAST_HUGE && Double.isFinite(cost)));
    }

    /** A router's way between two sites on one street may come out up to a metre or a second below 0. */
    private static double slack(ColumnName name) {
        return CostHeading.isMoney(name)
                ? 1e-6
                : 1
                        / Unit.of(name.unit())
                                .map(unit -> Math.max(1, unit.size().doubleValue()))
                                .orElse(1.0);
    }
}
