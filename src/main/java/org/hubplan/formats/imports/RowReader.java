package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Limits;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of one table by its layout, in two passes: one to count and survey, and one to build. After an error
 * it answers a stand-in, so that reading can go on and the user learns of all errors together.
 */
final class RowReader {
    final Layout layout;
    final HeadedTable table;
    final Notes notes;
    final Numbers numbers;

    private final RowFaults faults;
    private final Set<Object> said = new HashSet<>();
    private boolean leftOut;
    private long partsLeftOut;

    /** @throws InvalidInputException with the layout's faults, once it is reported */
    RowReader(Layout layout, Conventions conventions, Notes notes) {
        this.layout = layout;
        this.notes = notes;
        table = layout.table();
        notes.add(layout.report(List.of()));
        layout.notes().forEach(notes::warn);
        if (!layout.faults().isEmpty()) {
            throw new InvalidInputException(layout.faults());
        }
        if (table.units.number() >= 0) {
            notes.warn(
                    table.place(table.units.number(), Header.NO_COLUMN, "was taken for a row of units, and left out"));
        }
        faults = new RowFaults(table.options, notes);
        numbers = new Numbers(this, conventions);
    }

    /** The first pass over a list. It counts the rows, up to one more than the most. */
    int survey(int most, Consumer<Row> visitor) throws IOException {
        UnreadColumns unread = new UnreadColumns(layout);
        int[] count = {0};
        table.survey(row -> {
            numbers.survey(row);
            unread.survey(row);
            visitor.accept(row);
            return ++count[0] <= most;
        });
        notes.warn(unread.warning());
        return count[0];
    }

    /** The second pass, until the errors are too many to list. */
    void read(Consumer<Row> visitor) throws IOException {
        String separator = table.source.origin().separator();
        table.survey(row -> {
            leftOut = false;
            if (row.isHidden() && table.options.skips(Skip.HIDDEN)) {
                reject(row, Header.NO_COLUMN, Skip.HIDDEN, "is hidden");
            } else if (row.isHidden()) {
                askOfHidden(row, Header.NO_COLUMN);
            }
            if (separator != null) {
                checkParting(row, separator.charAt(0));
            }
            visitor.accept(row);
            return !notes.faults.isFull();
        });
        leftOut = false;
    }

    /** Reports what was left out. */
    void conclude() {
        notes.add(layout.report(faults.conclude()));
    }

    void askOfHidden(Row row, int column) {
        ask(
                Assumption.HIDDEN,
                row,
                column,
                "is hidden or filtered out",
                Reading.of("it is no part of the network", "skip", "hidden"));
    }

    /** The headings of what sites or sizes cost, where any row fills them, with the units that they were read in. */
    List<ColumnName> siteCosts() {
        return Stream.of(Field.OPENING_COST, Field.RUNNING_COST, Field.LOAD_COST)
                .filter(numbers::hasAny)
                .map(numbers::name)
                .toList();
    }

    private void checkParting(Row row, char separator) {
        int width = table.header.row().size();
        for (int column = 0; column < row.size(); column++) {
            String cell = row.text(column);
            int lineEnd = Math.max(cell.indexOf('\n'), cell.indexOf('\r'));
            if (lineEnd >= 0
                    && count(cell, separator) >= Math.max(1, width - 1)
                    && count(cell.substring(0, lineEnd), separator) >= width - 1 - column) {
                ask(
                        Assumption.MULTILINE,
                        row,
                        column,
                        "runs over several lines that look like rows. A stray quotation mark may have swallowed them",
                        Assumption.PLAIN_QUOTES.reading());
            }
        }
        if (row.width() > width) {
            String message =
                    "has %s cells, but the header has %s, so its values may be in the wrong columns. Put quotation marks around any cell that holds the separator";
            reject(row, Header.NO_COLUMN, Skip.FAULTY, message.formatted(row.width(), width));
        }
    }

    private static long count(String text, char separator) {
        return text.chars().filter(character -> character == separator).count();
    }

    String cell(Row row, Field field) {
        return row.text(layout.of(field));
    }

    /** The field's text if a network can hold it; null where it is empty. */
    @Nullable
    String text(Row row, Field field) {
        int column = layout.of(field);
        String text = row.text(column);
        String fault = Limits.faultOfText(
                text, field == Field.NAME && table.kind != TableKind.SIZES ? Limits.NAME_LENGTH : Limits.ID_LENGTH);
        if (row.isUncalculated(column)) {
            refuseFormula(row, column);
        } else if (fault != null) {
            String otherWay = "To read the table without this column, add --column " + table.choice(field, -1);
            reject(row, column, Skip.FAULTY, fault, otherWay);
        }
        return text.isEmpty() || fault != null ? null : text;
    }

    double number(Row row, Field field) {
        return numbers.read(row, layout.of(field), field);
    }

    @Nullable
    Double optional(Row row, Field field) {
        return Cells.isMissing(cell(row, field)) ? null : number(row, field);
    }

    /** A count or a tier; null where the cell is empty. */
    @Nullable
    Integer whole(Row row, Field field) {
        Double number = Cells.isEndless(cell(row, field)) ? null : optional(row, field);
        boolean belowFirstTier = field == Field.TIER && cell(row, field).equals("0");
        if (number != null && (number != Math.rint(number) || belowFirstTier)) {
            String message = "must be a whole number%s, but is %s"
                    .formatted(belowFirstTier ? " from 1" : "", Texts.quote(cell(row, field)));
            reject(row, layout.of(field), Skip.FAULTY, message);
        }
        return number == null ? null : number.intValue();
    }

    /** @param mayBeEmpty whether the rest of the row says that an empty cell costs nothing */
    double openingCost(Row row, boolean mayBeEmpty) {
        Double cost = optional(row, Field.OPENING_COST);
        if (cost == null && !mayBeEmpty && !leftOut && numbers.hasAny(Field.OPENING_COST)) {
            int column = layout.of(Field.OPENING_COST);
            String message = "has no opening cost, though others have one";
            if (table.options.skips(Skip.FAULTY) && !table.options.assumes(Assumption.FREE)) {
                reject(row, column, Skip.FAULTY, message);
            } else {
                ask(Assumption.FREE, row, column, message, Reading.of("such rows cannot be used", "skip", "faulty"));
            }
        }
        return Objects.requireNonNullElse(cost, 0.0);
    }

    /** No row is at fault here, so skipping rows must not get past it. */
    void refuseFormula(Row row, int column) {
        if (isFirst("formula")) {
            notes.faults.add(table.place(
                    row.number(),
                    column,
                    "holds the formula %s, which was never calculated. Open the file in a spreadsheet, recalculate it and save it again"
                            .formatted(Texts.quote(row.text(column)))));
        }
    }

    /** Notes what is wrong with the row being read: as an error, unless the user skips such rows. */
    void reject(Row row, int column, Skip reason, String message) {
        reject(row, column, reason, message, "");
    }

    /** @param otherWay a sentence with a better way on than skipping */
    void reject(Row row, int column, Skip reason, String message, String otherWay) {
        leftOut = leftOut || faults.note(table.place(row.number(), column, message), reason, "row", otherWay);
    }

    /** As {@link #reject}, for a part of a row that can be left out while the rest is kept. */
    void rejectPart(Row row, int column, Skip reason, String part, String message, String otherWay) {
        if (!leftOut && faults.note(table.place(row.number(), column, message), reason, part, otherWay)) {
            partsLeftOut++;
        }
    }

    /** A cell of a list takes its row with it; one of a matrix is a link by itself. */
    void rejectCell(Row row, int column, String message, String otherWay) {
        if (layout.matrixSide() == null) {
            reject(row, column, Skip.FAULTY, message, otherWay);
        } else {
            rejectPart(row, column, Skip.FAULTY, "link", message, otherWay);
        }
    }

    void leaveOutTotal(Row row) {
        faults.leaveOut(
                "total",
                "row",
                row.number(),
                () -> table.place(row.number(), Header.NO_COLUMN, "was taken for a row of totals"));
    }

    void leaveOutLink(int row, int column, Supplier<String> why) {
        faults.leaveOut("no-link", "link", row, () -> table.place(row, column, why.get() + ", which means no link"));
    }

    /** Whether the row being read is to be skipped. */
    boolean isLeftOut() {
        return leftOut;
    }

    long partsLeftOut() {
        return partsLeftOut;
    }

    boolean isFirst(Object kind) {
        return said.add(kind);
    }

    /** Raises a doubt at the first row that has it. */
    void ask(Assumption assumption, Row row, int column, String message, Reading... others) {
        if (isFirst(assumption)) {
            assumption.ask(table.options, notes, table.place(row.number(), column, message), others);
        }
    }

    /** Warns only of the first of a kind. */
    void warnOnce(String kind, Row row, int column, Supplier<String> message) {
        if (isFirst(kind)) {
            notes.warn(table.place(row.number(), column, message.get()));
        }
    }
}
