package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A table below its header: the rows that hold data, and the place of each in a message. */
final class HeadedTable {
    private static final Pattern UNIT = Pattern.compile("|-|[(\\[].*[)\\]]|[^\\d]{1,12}");
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand |sub ?)?totals?|sum|summe|gesamt|somme|totale|totaal|suma|итого|всего|合计|合計):?");
    private static final int SAMPLE_ROWS = 5;
    private static final int COLUMNS_REPORTED = 200;

    final TableKind kind;
    final Header header;

    /** The first rows of data. */
    final List<Row> sample;

    private final Table table;
    private final Table.Origin origin;
    private final Notes notes;
    private final int unitsRow;

    HeadedTable(TableKind kind, Table table, List<Row> head, Header header, Notes notes) {
        this.kind = kind;
        this.table = table;
        this.origin = table.origin();
        this.header = header;
        this.notes = notes;
        List<Row> below = head.stream().filter(this::isBelowHeader).toList();
        unitsRow = below.size() > 1 && holdsUnits(below.get(0)) ? below.get(0).number() : -1;
        sample = below.stream().filter(row -> row.number() != unitsRow).toList();
        if (unitsRow >= 0) {
            warn(unitsRow, Header.NO_COLUMN, "was taken for a row of units, and left out");
        }
    }

    /** The rows in which to look for a header. */
    static List<Row> headOf(Table table, int rows) throws IOException {
        List<Row> head = table.head(rows);
        if (head.isEmpty()) {
            throw new InvalidInputException(
                    List.of(InputError.inFile(table.origin().label(), null, null, "is empty")));
        }
        return head;
    }

    static boolean isLabelledTotal(Row row) {
        String label = row.text(row.start());
        return label.length() < 16
                && !label.isEmpty()
                && label.charAt(0) > '9'
                && TOTAL.matcher(label).matches();
    }

    private boolean isBelowHeader(Row row) {
        if (row.number() <= header.row().number()
                || row.texts().equals(header.row().texts())) {
            return false;
        }
        String first = row.text(0);
        boolean comment = first.startsWith("#") && (row.width() == 1 || (first.startsWith("# ") && isNarrow(row)));
        return !comment && !(first.equals("```") && row.width() == 1);
    }

    private boolean isNarrow(Row row) {
        return row.size() < header.row().width();
    }

    /** Units stand under the numbers, so the first column, which names a site, is empty or holds a unit in brackets. */
    private boolean holdsUnits(Row row) {
        return !origin().format().equals("geojson")
                && row.text(header.row().start()).matches("|-|[(\\[].*[)\\]]|°|deg")
                && row.texts().stream().allMatch(text -> UNIT.matcher(text).matches());
    }

    Table.Origin origin() {
        return origin;
    }

    /** Visits the rows of data for as long as the visitor answers true. */
    void survey(Predicate<Row> visitor) throws IOException {
        table.read(row -> !isBelowHeader(row) || row.number() == unitsRow || visitor.test(row));
    }

    /** Visits the rows of data, until the errors are too many to list. */
    void read(Consumer<Row> visitor) throws IOException {
        survey(row -> {
            if (origin.separator() != null) {
                checkParting(row, origin.separator().charAt(0));
            }
            visitor.accept(row);
            return !notes.faults.isFull();
        });
    }

    private void checkParting(Row row, char separator) {
        int width = header.row().size();
        if (row.width() > width) {
            error(
                    row.number(),
                    Header.NO_COLUMN,
                    ("has %s cells, but the header has %s, so its values may be in the wrong columns. Put quotation"
                                    + " marks around any cell that holds the separator")
                            .formatted(row.width(), width));
        }
        for (int column = 0; column < row.size(); column++) {
            String cell = row.text(column);
            if (cell.indexOf('\n') >= 0
                    && cell.chars().filter(character -> character == separator).count() >= Math.max(2, width - 1)) {
                warn(row.number(), column, "runs over several lines. A stray quotation mark may have swallowed rows");
            }
        }
    }

    InputError place(@Nullable Integer row, int column, String message) {
        return InputError.inFile(
                origin().label(),
                row == null || row == 0 ? null : row,
                column < 0 ? null : Texts.printable(header.heading(column)),
                message);
    }

    void error(@Nullable Integer row, int column, String message) {
        notes.faults.add(place(row, column, message));
    }

    void headerError(String message) {
        error(header.row().number(), Header.NO_COLUMN, message);
    }

    void warn(@Nullable Integer row, int column, String message) {
        notes.warn(place(row, column, message));
    }

    void report(String layout, Map<Field, Integer> columns) {
        int width = Math.min(header.row().size(), COLUMNS_REPORTED);
        Map<String, String> mapping = new LinkedHashMap<>();
        columns.forEach((field, column) -> mapping.put(field.toString(), header.heading(column)));
        notes.add(new TableReport(
                kind,
                origin(),
                layout,
                header.row().number(),
                IntStream.range(0, width).mapToObj(header::heading).toList(),
                mapping,
                sample.stream()
                        .limit(SAMPLE_ROWS)
                        .map(row ->
                                IntStream.range(0, width).mapToObj(row::text).toList())
                        .toList()));
    }
}
