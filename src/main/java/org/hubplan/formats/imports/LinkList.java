package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hubplan.formats.tables.Row;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/** Reads links that stand one to a row. */
final class LinkList {
    private static final Pattern FROM = Pattern.compile("(from|origin|source|src|start|input|site)(id|name)?");
    private static final Pattern TO = Pattern.compile("(to|destination|dest|dst|target|end)(id|name)?");
    private static final Pattern LINK = Pattern.compile("links\\[(\\d+)]");

    private final HeadedTable table;
    private final Columns columns;
    private final Numbers numbers;
    private final SiteLookup terminals;
    private final SiteLookup concentrators;
    private final Notes notes;
    private final LinkTable.Builder links = new LinkTable.Builder();
    private int[] rows = new int[0];

    LinkList(HeadedTable table, ImportOptions options, SiteLookup terminals, SiteLookup concentrators, Notes notes) {
        this.table = table;
        this.terminals = terminals;
        this.concentrators = concentrators;
        this.notes = notes;
        columns = new Columns(table, options, null);
        numbers = new Numbers(table, options);
    }

    /** Null after an error that stops the reading. */
    @Nullable
    LinkTable read() throws IOException {
        if (!columns.has(Field.TERMINAL) || !columns.has(Field.CONCENTRATOR)) {
            findEndsByContent();
        }
        List.of(Field.TERMINAL, Field.CONCENTRATOR, Field.COST).forEach(field -> columns.require(field, ""));
        table.report("list", columns.all());
        if (!columns.isUsable()) {
            return null;
        }
        int[] count = {0};
        table.survey(row -> {
            numbers.survey(row, columns);
            return ++count[0] <= Limits.LINKS;
        });
        notes.room.addLinks(count[0]);
        rows = new int[count[0]];
        table.read(this::readLink);
        return notes.faults.attempt(() -> links.build(terminals.size()), this::placeDuplicate);
    }

    /** Distance tables call their ends "from" and "to" whichever way they were measured, so only the ids can tell. */
    private void findEndsByContent() {
        List<int[]> pairs = new ArrayList<>();
        List<Integer> concentratorColumns = candidates(Field.CONCENTRATOR, concentrators);
        for (int from : candidates(Field.TERMINAL, terminals)) {
            concentratorColumns.stream().filter(to -> to != from).forEach(to -> pairs.add(new int[] {from, to}));
        }
        if (pairs.size() > 1) {
            pairs.removeIf(
                    pair -> !isCalled(pair[0], FROM, Field.TERMINAL) || !isCalled(pair[1], TO, Field.CONCENTRATOR));
            if (pairs.size() == 1) {
                table.warn(
                        null,
                        pairs.get(0)[0],
                        "was taken for the terminal, though its ids would also fit the other end. If that is wrong, "
                                + columns.advice(Field.TERMINAL));
            }
        }
        if (pairs.size() == 1) {
            columns.put(Field.TERMINAL, pairs.get(0)[0]);
            columns.put(Field.CONCENTRATOR, pairs.get(0)[1]);
        }
    }

    private List<Integer> candidates(Field end, SiteLookup sites) {
        if (columns.has(end)) {
            return List.of(columns.of(end));
        }
        return columns.freeColumns().stream()
                .filter(column -> 5
                                * table.sample.stream()
                                        .filter(row -> sites.knows(row.text(column)))
                                        .count()
                        > 3L * table.sample.size())
                .toList();
    }

    private boolean isCalled(int column, Pattern name, Field end) {
        return columns.of(end) == column
                || name.matcher(ColumnName.of(table.header.row().text(column)).key())
                        .matches();
    }

    private void readLink(Row row) {
        int terminalColumn = columns.of(Field.TERMINAL);
        int concentratorColumn = columns.of(Field.CONCENTRATOR);
        if (HeadedTable.isLabelledTotal(row)
                && !(terminals.knows(row.text(terminalColumn)) && concentrators.knows(row.text(concentratorColumn)))) {
            table.warn(row.number(), Header.NO_COLUMN, "was taken for a row of totals, and left out");
            return;
        }
        int terminal = terminals.require(table, row, terminalColumn);
        int concentrator = concentrators.require(table, row, concentratorColumn);
        double cost = numbers.read(row, columns.of(Field.COST), Field.COST);
        int demandColumn = columns.of(Field.DEMAND);
        Double demand = row.text(demandColumn).isEmpty() ? null : numbers.read(row, demandColumn, Field.DEMAND);
        if (terminal != Network.NONE && concentrator != Network.NONE) {
            rows[links.size()] = row.number();
            links.add(terminal, concentrator, cost, demand);
        }
    }

    private InputError placeDuplicate(InputError error) {
        Matcher link = LINK.matcher(String.valueOf(error.field()));
        if (!link.lookingAt()) {
            return error;
        }
        return table.place(
                rows[Integer.parseInt(link.group(1))],
                Header.NO_COLUMN,
                LINK.matcher(error.message()).replaceAll(other -> "row " + rows[Integer.parseInt(other.group(1))]));
    }
}
