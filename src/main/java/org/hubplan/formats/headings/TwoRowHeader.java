package org.hubplan.formats.headings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.cells.Unit;
import org.hubplan.formats.tables.Row;

/** Joins a header that stands in two rows, where "Position" spans "x" and "y", or "Fixed" stands over "cost". */
final class TwoRowHeader {
    private TwoRowHeader() {}

    /** @param best the row with the most known names; its neighbour joins it only if that tells more */
    static Optional<Header> around(List<Row> rows, int best, TableKind table) {
        for (int upper = best; upper >= Math.max(0, best - 1); upper--) {
            if (upper + 2 < rows.size() && canJoin(rows.get(upper), rows.get(upper + 1), rows.get(upper + 2))) {
                Header joined = join(rows.get(upper), rows.get(upper + 1), table);
                if (known(joined, table) > known(new Header(rows.get(best)), table)
                        || (upper == best && namesMoreColumns(rows.get(upper), rows.get(upper + 1)))) {
                    return Optional.of(joined);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean canJoin(Row upper, Row lower, Row data) {
        return lower.number() == upper.number() + 1
                && upper.filled() > 1
                && !upper.text(upper.start()).matches("#.*|.*:")
                && !Header.holdsNumber(upper)
                && lower.texts().stream().allMatch(text -> Header.isYear(text) || !Cells.isNumber(text))
                && Header.holdsNumber(data);
    }

    /** Whether the lower row has no site of its own, and heads a column that the upper leaves empty. */
    private static boolean namesMoreColumns(Row upper, Row lower) {
        return (lower.text(upper.start()).isEmpty() || lower.isMerged(upper.start()))
                && IntStream.range(upper.start(), lower.size())
                        .anyMatch(column -> upper.text(column).isEmpty()
                                && !lower.text(column).isEmpty());
    }

    private static Header join(Row upper, Row lower, TableKind table) {
        List<String> headings = new ArrayList<>();
        String above = "";
        for (int column = 0; column < Math.max(upper.size(), lower.size()); column++) {
            String below = lower.text(column);
            above = upper.text(column).isEmpty() && !below.isEmpty() ? above : upper.text(column);
            if (below.isEmpty() || below.equals(above)) {
                headings.add(above);
                above = "";
            } else if (above.isEmpty() || (isKnown(below, table) && !isKnown(above + " " + below, table))) {
                headings.add(below);
            } else {
                headings.add(above + " " + (Unit.of(below).isPresent() ? "(" + below + ")" : below));
            }
        }
        return new Header(lower.withTexts(headings));
    }

    private static boolean isKnown(String heading, TableKind table) {
        ColumnName name = ColumnName.of(heading);
        return table.fields().stream().anyMatch(field -> field.fit(name, table).isAtLeast(Field.Fit.SYNONYM));
    }

    private static long known(Header header, TableKind table) {
        List<ColumnName> names = header.names();
        return table.fields().stream()
                .filter(field -> field != Field.NAME && field != Field.CURRENT)
                .filter(field ->
                        names.stream().anyMatch(name -> field.fit(name, table).isAtLeast(Field.Fit.STEM)))
                .count();
    }
}
