package org.hubplan.formats.imports;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;

/** The row that names a table's columns. */
record Header(Row row) {
    static final int NO_COLUMN = -1;

    /** A header is looked for among this many rows. */
    static final int ROWS_SEARCHED = 50;

    private static final int COLUMNS_SEARCHED = 2000;
    private static final int COLUMNS_LISTED = 25;

    /** The row with the most known names. Titles and notes above it have fewer, and are narrower than the table. */
    static Header find(List<Row> head, TableKind table, Collection<String> chosen) {
        List<Row> rows = head.subList(0, Math.min(head.size(), ROWS_SEARCHED));
        int widest = rows.stream().mapToInt(Row::filled).max().orElse(0);
        Row firstWide = rows.stream()
                .filter(row -> row.filled() * 2 > widest)
                .findFirst()
                .orElseThrow();
        Row best = firstWide;
        int bestScore = knownNames(best, table, chosen);
        for (Row row : rows) {
            int score = knownNames(row, table, chosen);
            // A row of data may hold a word such as "hub" or "north", but then it holds numbers too.
            if (score > bestScore && (score > 2 || (row.filled() > 1 && !holdsNumber(row)))) {
                best = row;
                bestScore = score;
            }
        }
        return new Header(best);
    }

    static int knownNames(Row row) {
        return Arrays.stream(TableKind.values())
                .mapToInt(table -> knownNames(row, table, List.of()))
                .max()
                .orElse(0);
    }

    static int knownNames(Row row, TableKind table, Collection<String> chosen) {
        List<ColumnName> names = new Header(row).names();
        long known = table.fields().stream()
                .filter(field -> names.stream().anyMatch(name -> field.fit(name, table) != Field.Fit.NONE))
                .count();
        return (int) known
                + (int) chosen.stream()
                        .filter(heading ->
                                !heading.isEmpty() && row.texts().stream().anyMatch(heading::equalsIgnoreCase))
                        .count();
    }

    private static boolean holdsNumber(Row row) {
        return row.texts().stream().anyMatch(text -> TypedNumber.of(text).isNumber());
    }

    /** Whether the table seems to start without a header. */
    boolean isData() {
        return 2
                        * row.texts().stream()
                                .filter(text -> TypedNumber.of(text).isNumber())
                                .count()
                > row.filled();
    }

    List<ColumnName> names() {
        return row.texts().stream().limit(COLUMNS_SEARCHED).map(ColumnName::of).toList();
    }

    /** The columns that the user may mean by this heading, or by {@code #POSITION}. */
    List<Integer> columnsCalled(String heading) {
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
    String heading(int column) {
        String text = row.text(column);
        return text.isEmpty() || Collections.frequency(row.texts(), text) > 1 ? "#" + (column + 1) : text;
    }

    String listing() {
        return IntStream.range(0, row.size())
                        .filter(column -> !row.text(column).isEmpty())
                        .limit(COLUMNS_LISTED)
                        .mapToObj(column -> Texts.quote(row.text(column)))
                        .collect(Collectors.joining(", "))
                + (row.filled() > COLUMNS_LISTED ? " and more" : "");
    }
}
