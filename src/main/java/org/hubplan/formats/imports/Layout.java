package org.hubplan.formats.imports;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Field.Fit;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.InputError;
import org.hubplan.model.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a table holds which field. A layout never changes: each step that knows better answers another, and
 * the last is whole before the first row is read.
 *
 * @param named the columns of fields that carry a name, such as {@code demand.ports} and {@code forecast.2028}
 * @param ignored columns that belong to another table
 * @param notes what was taken on grounds that the user may want to know
 * @param faults why the table cannot be read so
 */
record Layout(
        HeadedTable table,
        Map<Field, Pick> picks,
        Map<String, Integer> named,
        Set<Integer> ignored,
        List<InputError> notes,
        List<InputError> faults) {
    private static final int RIVALS_NAMED = 10;
    private static final int ROWS_REPORTED = 5;
    private static final int COLUMNS_REPORTED = 200;

    /** @param rivals other columns that fit as well */
    record Pick(int column, Fit fit, List<Integer> rivals) {}

    static Layout empty(HeadedTable table, Set<Integer> ignored) {
        return new Layout(table, Map.of(), Map.of(), ignored, List.of(), List.of());
    }

    Layout with(Field field, int column) {
        return with(field, new Pick(column, Fit.EXACT, List.of()));
    }

    Layout with(Field field, Pick pick) {
        Map<Field, Pick> changed = new EnumMap<>(Field.class);
        changed.putAll(picks);
        changed.put(field, pick);
        return new Layout(table, Collections.unmodifiableMap(changed), named, ignored, notes, faults);
    }

    Layout without(Field... fields) {
        Map<Field, Pick> changed = new EnumMap<>(Field.class);
        changed.putAll(picks);
        List.of(fields).forEach(changed::remove);
        return new Layout(table, Collections.unmodifiableMap(changed), named, ignored, notes, faults);
    }

    Layout withNamed(String field, int column) {
        Map<String, Integer> changed = new LinkedHashMap<>(named);
        changed.put(field, column);
        return new Layout(table, picks, Collections.unmodifiableMap(changed), ignored, notes, faults);
    }

    /** As {@link #withNamed}, unless the field has a column, or the user has decided on the field or the column. */
    Layout recognising(String field, int column) {
        boolean open = !named.containsKey(field)
                && !named.containsValue(column)
                && !table.options.namedColumns(table.kind).containsKey(field);
        return open ? withNamed(field, column) : this;
    }

    /** The named columns, by the name that this function finds in their field; it answers an empty one for others. */
    Map<String, Integer> named(UnaryOperator<String> nameIn) {
        Map<String, Integer> found = new LinkedHashMap<>();
        named.forEach((field, column) -> found.put(nameIn.apply(field), column));
        found.remove("");
        return found;
    }

    Layout noting(int column, String message) {
        return new Layout(table, picks, named, ignored, plus(notes, table.place(null, column, message)), faults);
    }

    Layout failing(InputError fault) {
        return new Layout(table, picks, named, ignored, notes, plus(faults, fault));
    }

    private static List<InputError> plus(List<InputError> some, InputError more) {
        return Stream.concat(some.stream(), Stream.of(more)).toList();
    }

    /** This layout, which fails if it lacks the field. */
    Layout requiring(Field field, String otherWay) {
        return has(field) || isChosen(field)
                ? this
                : lacking("has no column for the " + field, table.advice(field) + otherWay, field);
    }

    /** @param example a field to show how a table without a header is mapped */
    Layout lacking(String lack, String wayOn, Field example) {
        if (!table.header.isMissing()) {
            return failing(table.atHeader(
                    "%s. Its columns are %s. To mend that, %s".formatted(lack, table.header.listing(), wayOn)));
        }
        String message =
                "has no header. Add a first row that names the columns, or name each by its position with --column %s.%s=#2";
        return faults.isEmpty() ? failing(table.atHeader(message.formatted(table.kind, example))) : this;
    }

    /** This layout with a doubt for each field that still has rivals, and a note on each that was guessed. */
    Layout concluded() {
        Layout result = this;
        for (Map.Entry<Field, Pick> entry : picks.entrySet()) {
            Field field = entry.getKey();
            int column = entry.getValue().column();
            List<Integer> rivals =
                    entry.getValue().rivals().stream().filter(this::isFree).toList();
            boolean telling = field == Field.CURRENT || (field.isNumber() && !field.isCoordinate());
            if (!rivals.isEmpty()) {
                result = result.doubting(
                        field, Stream.concat(Stream.of(column), rivals.stream()).toList());
            } else if (telling && !fit(field).isAtLeast(Fit.SYNONYM)) {
                result = result.noting(
                        column, "was taken for the %s. If it is not, %s".formatted(field, table.advice(field)));
            }
            if (table.header.row().isHidden(column) && !isChosen(field)) {
                result = result.noting(
                        column,
                        "is hidden, but was read as the %s. To leave out what is hidden, give --skip hidden"
                                .formatted(field));
            }
        }
        return result;
    }

    Layout doubting(Object field, List<Integer> columns) {
        return failing(table.atHeader("more than one column could be the " + field)
                .between(columns.stream()
                        .limit(RIVALS_NAMED)
                        .map(column ->
                                Reading.of("it is " + table.quoted(column), "column", table.choice(field, column)))
                        .toArray(Reading[]::new)));
    }

    boolean has(Field field) {
        return picks.containsKey(field);
    }

    /** The field's column, or {@link Header#NO_COLUMN}. */
    int of(Field field) {
        Pick pick = picks.get(field);
        return pick == null ? Header.NO_COLUMN : pick.column();
    }

    /** How well the field's column was named; a column that was chosen fits exactly. */
    Fit fit(Field field) {
        Pick pick = picks.get(field);
        return pick == null ? Fit.NONE : pick.fit();
    }

    ColumnName name(Field field) {
        return table.header.name(of(field));
    }

    boolean isChosen(Field field) {
        return !table.options.columns(table.kind).getOrDefault(field, "").isEmpty();
    }

    /** Whether the user has named a column for the field, or said that it has none. */
    boolean isDecided(Field field) {
        return table.options.columns(table.kind).containsKey(field);
    }

    boolean isOpen(Field field) {
        return !has(field) && !isDecided(field);
    }

    private boolean isFree(int column) {
        return picks.values().stream().noneMatch(pick -> pick.column() == column)
                && !named.containsValue(column)
                && !ignored.contains(column)
                && !table.isSkipped(column);
    }

    List<Integer> free() {
        return IntStream.range(0, table.names.size())
                .filter(this::isFree)
                .boxed()
                .toList();
    }

    /** Links are a matrix where just one end has a column, and the costs have none. */
    @Nullable
    Field matrixSide() {
        boolean matrix = table.kind == TableKind.LINKS && picks.size() == 1 && faults.isEmpty();
        return matrix ? picks.keySet().iterator().next() : null;
    }

    TableReport report(List<TableReport.LeftOut> leftOut) {
        Header header = table.header;
        int width = Math.min(header.row().size(), COLUMNS_REPORTED);
        Map<String, String> mapping = new LinkedHashMap<>();
        picks.forEach((field, pick) -> mapping.put(field.toString(), header.heading(pick.column())));
        named.forEach((field, column) -> mapping.put(field, header.heading(column)));
        return new TableReport(
                table.kind,
                table.source.origin(),
                matrixSide() == null ? "list" : matrixSide() + "s-in-rows",
                header.isMissing() ? 0 : header.row().number(),
                IntStream.range(0, width).mapToObj(header::heading).toList(),
                mapping,
                table.sample.stream()
                        .limit(ROWS_REPORTED)
                        .map(row ->
                                IntStream.range(0, width).mapToObj(row::text).toList())
                        .toList(),
                leftOut);
    }
}
