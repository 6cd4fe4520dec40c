package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;

/** One kind of row out of a table that holds a whole network, where a column says what each row is. */
final class RoleTable implements Table {
    private static final List<String> HEADINGS =
            List.of("role", "type", "kind", "sitetype", "nodetype", "category", "layer");

    private final Table table;
    private final int headerRow;
    private final int column;
    private final Map<String, TableKind> roles;
    private final TableKind kind;

    private RoleTable(Table table, int headerRow, int column, Map<String, TableKind> roles, TableKind kind) {
        this.table = table;
        this.headerRow = headerRow;
        this.column = column;
        this.roles = roles;
        this.kind = kind;
    }

    /** The kinds that the table holds; none if it has no column of roles. */
    static Map<TableKind, Table> split(Table table, ImportOptions options, Notes notes) throws IOException {
        List<Row> head = HeadedTable.headOf(table, Header.ROWS_SEARCHED);
        Header header = Header.find(head, TableKind.TERMINALS, List.of());
        int headerRow = header.row().number();
        Map<TableKind, Table> tables = new EnumMap<>(TableKind.class);
        // "Type" may say what kind of customer each row is, so the nouns of other trades count only if all rows have
        // one.
        int column = HEADINGS.stream()
                .flatMap(heading -> header.columnsCalled(heading).stream())
                .filter(candidate -> {
                    List<String> cells = Cells.filled(
                            head.stream()
                                    .filter(row -> row.number() > headerRow)
                                    .toList(),
                            candidate);
                    return cells.stream()
                                    .anyMatch(cell -> TableKind.spokenOf(cell)
                                            .filter(kind -> kind != TableKind.SIZES)
                                            .isPresent())
                            || (!cells.isEmpty()
                                    && cells.stream()
                                            .allMatch(cell ->
                                                    TableKind.hintedAt(cell).isPresent()));
                })
                .findFirst()
                .orElse(Header.NO_COLUMN);
        if (column == Header.NO_COLUMN) {
            return tables;
        }
        Map<String, TableKind> roles = new HashMap<>();
        RowFaults faults = new RowFaults(options, notes);
        boolean plan = ExportedPlan.isAssignments(header);
        table.read(row -> {
            String role = row.text(column);
            if (row.number() > headerRow
                    && row.filled() > 1
                    && !roles.containsKey(role)
                    && !HeadedTable.isLabelledTotal(row)
                    && !(plan && role.equals("backup"))) {
                TableKind kind = TableKind.hintedAt(role).orElse(null);
                if (kind != null) {
                    roles.put(role, kind);
                } else {
                    String why = "must be terminal, concentrator, link, uplink or size, but is " + Texts.quote(role);
                    faults.note(
                            InputError.inFile(table.origin().label(), row.number(), header.heading(column), why),
                            Skip.FAULTY,
                            "row",
                            "");
                }
            }
            return !notes.faults.isFull();
        });
        faults.conclude();
        roles.values().forEach(kind -> tables.put(kind, new RoleTable(table, headerRow, column, roles, kind)));
        return tables;
    }

    @Override
    public Origin origin() {
        return table.origin();
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        table.read(row -> (row.number() > headerRow && roles.get(row.text(column)) != kind) || visitor.test(row));
    }
}
