package org.hubplan.formats.headings;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;

/**
 * The row that names a table's columns.
 *
 * @param row of a header in two rows, the lower one with the texts of both; empty and numbered 0 where there is none
 */
public record Header(Row row) {
    public static final int NO_COLUMN = -1;

    /** A header is looked for among this many rows. */
    public static final int ROWS_SEARCHED = 50;

    private static final int COLUMNS_SEARCHED = 2000;
    private static final int COLUMNS_LISTED = 25;

    /** The row with the most known names. Titles and notes above it have fewer, and are narrower than the table. */
    public static Header find(List<Row> head, TableKind table, Collection<String> chosen) {
        List<Row> rows = head.subList(0, Math.min(head.size(), ROWS_SEARCHED));
        // A GIS layer's header is numbered 0.
        if (rows.get(0).number() == 0) {
            return new Header(rows.get(0));
        }
        Row best = firstWide(rows);
        int bestScore = knownNames(best, table, chosen);
        for (Row row : rows) {
            int score = knownNames(row, table, chosen);
            // A row of data may hold a word such as "hub" or "north", but then it holds numbers too.
            if (score > bestScore && (score > 2 || (row.filled() > 1 && !holdsNumber(row)))) {
                best = row;
                bestScore = score;
            }
        }
        int at = rows.indexOf(best);
        if (at + 1 < rows.size() && bestScore < 2 && isData(best, rows.get(at + 1), chosen)) {
            return none(rows.stream().mapToInt(Row::size).max().orElse(0), best);
        }
        return TwoRowHeader.around(rows, at, table).orElse(new Header(best));
    }

    /** The first row that is not much narrower than the table. */
    public static Row firstWide(List<Row> head) {
        List<Row> rows = head.subList(0, Math.min(head.size(), ROWS_SEARCHED));
        int widest = rows.stream().mapToInt(Row::filled).max().orElse(0);
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        // The corner above a data frame's index or a matrix's labels is empty.
        return rows.stream()
                .filter(row -> row.filled() * 2 > widest || (width == 2 && row.width() == 2))
                .findFirst()
                .orElse(rows.get(0));
    }

    /** Columns that are known by their positions alone, above this first row of data. */
    private static Header none(int width, Row first) {
        return new Header(Row.of(first.number() - 1, Collections.nCopies(width, "")));
    }

    /** Whether a row has numbers wherever the next has, and they are not the years or periods that head columns. */
    private static boolean isData(Row row, Row next, Collection<String> chosen) {
        List<Integer> columns = IntStream.range(0, next.size())
                .filter(column -> Cells.isNumber(next.text(column)))
                .boxed()
                .toList();
        return !columns.isEmpty()
                && columns.stream().allMatch(column -> Cells.isCost(row.text(column)))
                && columns.stream().anyMatch(column -> Cells.isNumber(row.text(column)) && !isYear(row.text(column)))
                && chosen.stream()
                        .noneMatch(heading -> !heading.isEmpty() && row.texts().contains(heading));
    }

    public static boolean isYear(String text) {
        return text.matches("(19|20)\\d\\d");
    }

    public static int knownNames(Row row) {
        return Arrays.stream(TableKind.values())
                .mapToInt(table -> knownNames(row, table, List.of()))
                .max()
                .orElse(0);
    }

    public static int knownNames(Row row, TableKind table, Collection<String> chosen) {
        List<ColumnName> names = new Header(row).names();
        long known = table.fields().stream()
                .filter(field ->
                        names.stream().anyMatch(name -> field.fit(name, table).isAtLeast(Field.Fit.STEM)))
                .count();
        return (int) known
                + (int) chosen.stream()
                        .filter(heading ->
                                !heading.isEmpty() && row.texts().stream().anyMatch(heading::equalsIgnoreCase))
                        .count();
    }

    public static boolean holdsNumber(Row row) {
        return row.texts().stream().anyMatch(text -> TypedNumber.of(text).isNumber());
    }

    public boolean isMissing() {
        return row.filled() == 0;
    }

    public ColumnName name(int column) {
        return ColumnName.of(row.text(column));
    }

    /** This header without the headings of hidden columns. */
    Header visible() {
        return new Header(row.withTexts(IntStream.range(0, row.size())
                .mapToObj(column -> row.isHidden(column) ? "" : row.text(column))
                .toList()));
    }

    public List<ColumnName> names() {
        return row.texts().stream().limit(COLUMNS_SEARCHED).map(ColumnName::of).toList();
    }

    /** The columns that the user may mean by this heading, or by {@code #POSITION}. */
    public List<Integer> columnsCalled(String heading) {
        String key = ColumnName.of(heading).key();
        List<ColumnName> names = names();
        List<List<Integer>> closestFirst = List.of(
                where(column -> row.text(column).equals(heading)),
                where(column -> heading.equals("#" + (column + 1))),
                where(column -> row.text(column).equalsIgnoreCase(heading)),
                where(column -> column < names.size()
                        && !key.isEmpty()
                        && names.get(column).key().equals(key)));
        return closestFirst.stream()
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, row.size()).filter(test).boxed().toList();
    }

    /** The name by which the user can choose this column. */
    public String heading(int column) {
        String text = row.text(column);
        return text.isEmpty() || Collections.frequency(row.texts(), text) > 1 ? "#" + (column + 1) : text;
    }

    public String listing() {
        if (isMissing()) {
            return "#1 to #" + row.size();
        }
        return IntStream.range(0, row.size())
                        .filter(column -> !row.text(column).isEmpty())
                        .limit(COLUMNS_LISTED)
                        .mapToObj(column -> Texts.quote(row.text(column)))
                        .collect(Collectors.joining(", "))
                + (row.filled() > COLUMNS_LISTED ? " and more" : "");
    }
}
