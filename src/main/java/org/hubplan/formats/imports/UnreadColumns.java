package org.hubplan.formats.imports;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/** Names the columns of numbers that no field took, since any of them may be a cost or a limit that the user meant. */
final class UnreadColumns {
    /** A column is judged by its first cells that are filled, however far down those are. */
    private static final int CELLS_JUDGED = 50;

    private static final int MOST_NAMED = 200;

    private final HeadedTable table;
    private final int[] columns;
    private final int[] filled;
    private final int[] numbers;

    UnreadColumns(Layout layout) {
        this.table = layout.table();
        this.columns = layout.free().stream()
                .filter(column -> !isRowNumber(column))
                .mapToInt(Integer::intValue)
                .toArray();
        this.filled = new int[columns.length];
        this.numbers = new int[columns.length];
    }

    /** Data frames save theirs in a first column without a heading. */
    private boolean isRowNumber(int column) {
        return IdColumn.isRowNumber(table.names.get(column))
                || (column == 0 && table.header.row().text(column).isEmpty() && Cells.countUp(table.cells(column)));
    }

    void survey(Row row) {
        for (int at = 0; at < columns.length; at++) {
            String text = row.text(columns[at]);
            boolean spilled = row.isMerged(columns[at])
                    && table.header.row().text(columns[at]).isEmpty();
            if (filled[at] < CELLS_JUDGED && !spilled && !Cells.isMissing(text)) {
                filled[at]++;
                numbers[at] += Cells.isNumber(text) ? 1 : 0;
            }
        }
    }

    @Nullable
    InputError warning() {
        List<String> unread = IntStream.range(0, columns.length)
                .filter(at -> numbers[at] > 0 && 2 * numbers[at] >= filled[at])
                .mapToObj(at -> Texts.quote(table.header.heading(columns[at])))
                .toList();
        if (unread.isEmpty()) {
            return null;
        }
        String fields = table.kind.fields().stream()
                .filter(field -> field.isNumber() && !field.isCoordinate())
                .map(Field::toString)
                .collect(Collectors.joining(", "));
        return table.place(
                null,
                Header.NO_COLUMN,
                "%s not read: %s%s. To read one, name it with --column %s.FIELD=HEADING, where FIELD is %s or %s"
                        .formatted(
                                unread.size() == 1 ? "this column of numbers was" : "these columns of numbers were",
                                unread.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
                                unread.size() > MOST_NAMED ? " and more" : "",
                                table.kind,
                                fields,
                                table.kind.resourceField("NAME")));
    }
}
