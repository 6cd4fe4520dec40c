package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A table below its header: the rows that hold data, and the place of each in a message. It never changes. */
final class HeadedTable {
    private static final Pattern UNIT = Pattern.compile("|-|[(\\[].*[)\\]]|[^\\d]{1,12}");
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand |sub ?)?totals?|sum|summe|gesamt|somme|totale|totaal|suma|итого|всего|合计|合計):?");

    final TableKind kind;
    final Table source;
    final ImportOptions options;
    final Header header;
    final List<ColumnName> names;

    /** The first rows, with all that stands above the data. */
    final List<Row> head;

    /** The first rows of data. */
    final List<Row> sample;

    /** The row of units below the header; numbered -1 where there is none. */
    final Row units;

    HeadedTable(TableKind kind, Table source, List<Row> head, Header header, ImportOptions options) {
        this.kind = kind;
        this.source = source;
        this.options = options;
        this.header = header;
        this.head = head;
        names = header.names();
        List<Row> below = head.stream().filter(this::isBelowHeader).toList();
        units = below.size() > 1 && holdsUnits(below.get(0)) ? below.get(0) : Row.of(-1, List.of());
        sample = below.stream().filter(row -> row.number() != units.number()).toList();
    }

    /** The table below the row that heads it best, with a sample of about so many rows. */
    static HeadedTable of(TableKind kind, Table source, int rows, ImportOptions options) throws IOException {
        List<Row> head = headOf(source, rows);
        return new HeadedTable(
                kind,
                source,
                head,
                Header.find(head, kind, options.columns(kind).values()),
                options);
    }

    /** The rows in which to look for a header. */
    static List<Row> headOf(Table table, int rows) throws IOException {
        List<Row> head = table.head(rows);
        if (head.isEmpty()) {
            throw new InvalidInputException(table.note("is empty"));
        }
        return head;
    }

    static boolean isLabelledTotal(Row row) {
        return isTotal(row.text(row.start()));
    }

    static boolean isTotal(String label) {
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
        boolean comment = first.startsWith("#")
                && (row.width() == 1
                        || (first.startsWith("# ") && row.size() < header.row().width()));
        return !comment && !(first.equals("```") && row.width() == 1);
    }

    /** Units stand under the numbers, so the first column, which names a site, is empty or holds a unit in brackets. */
    private boolean holdsUnits(Row row) {
        int first = header.row().start();
        return header.row().number() > 0
                && !header.isMissing()
                && (row.isMerged(first) || row.text(first).matches("|-|[(\\[].*[)\\]]|°|deg"))
                && IntStream.range(0, row.size())
                        .allMatch(column -> row.isMerged(column)
                                || UNIT.matcher(row.text(column)).matches());
    }

    /** The unit in the column's heading or in the row below it, or empty. */
    String unit(int column) {
        String below = units.isMerged(column) ? "" : units.text(column).replaceAll("^[-(\\[]|[)\\]]$", "");
        return below.isEmpty() ? header.name(column).unit() : below;
    }

    /** The sample's cells in this column that are not missing. */
    List<String> cells(int column) {
        return Cells.filled(sample, column);
    }

    /** Whether the column is hidden, and the user has asked to leave those out. */
    boolean isSkipped(int column) {
        return header.row().isHidden(column) && options.skips(Skip.HIDDEN);
    }

    /** Visits the rows of data for as long as the visitor answers true. */
    void survey(Predicate<Row> visitor) throws IOException {
        source.read(row -> !isBelowHeader(row) || row.number() == units.number() || visitor.test(row));
    }

    InputError place(@Nullable Integer row, int column, String message) {
        return InputError.inFile(
                source.origin().label(),
                row == null || row == 0 ? null : row,
                column < 0 ? null : Texts.printable(header.heading(column)),
                message);
    }

    InputError atHeader(String message) {
        return place(header.isMissing() ? 0 : header.row().number(), Header.NO_COLUMN, message);
    }

    String quoted(int column) {
        return Texts.quote(header.heading(column));
    }

    /** The value of the option {@code column} that takes a field from this column, or from none. */
    String choice(Object field, int column) {
        return kind + "." + field + "=" + (column < 0 ? "" : header.heading(column));
    }

    String advice(Object field) {
        return "name the column with --column %s.%s=HEADING".formatted(kind, field);
    }
}
