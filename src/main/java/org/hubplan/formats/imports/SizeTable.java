package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Size;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sizes in which concentrators can be equipped. A row that names a concentrator is one of its sizes; the other
 * rows are a catalogue for every concentrator that has none of its own.
 */
final class SizeTable {
    private static final int BYTES_PER_SIZE = 160;

    private final HeadedTable table;
    private final Columns columns;
    private final Numbers numbers;
    private final Notes notes;

    /** By concentrator, and the catalogue under {@link Network#NONE}. */
    private final Map<Integer, List<Size>> sizes = new HashMap<>();

    SizeTable(Table source, ImportOptions options, Notes notes) throws IOException {
        TableKind kind = TableKind.SIZES;
        List<Row> head = HeadedTable.headOf(source, 2 * Header.ROWS_SEARCHED);
        table = new HeadedTable(
                kind,
                source,
                head,
                Header.find(head, kind, options.columns(kind).values()),
                options,
                notes);
        columns = new Columns(table, options, Set.of());
        numbers = new Numbers(table, columns, options, notes);
        this.notes = notes;
    }

    /** The concentrators with their sizes; null after an error that stops the reading. */
    @Nullable
    List<Concentrator> equip(List<Concentrator> concentrators, SiteTable their, SiteLookup lookup) throws IOException {
        findOwners(lookup);
        columns.settle();
        columns.require(Field.CAPACITY, "");
        if (!columns.isUsable()) {
            return null;
        }
        UnreadColumns unread = new UnreadColumns(table, columns);
        table.survey(row -> {
            numbers.survey(row, columns);
            unread.survey(row);
            return true;
        });
        unread.warn();
        table.read(row -> readSize(row, lookup));
        if (table.sample.isEmpty()) {
            table.warn(null, Header.NO_COLUMN, "has a header, but no sizes below it, so no concentrator has any");
        }
        List<Concentrator> equipped = new ArrayList<>();
        for (int site = 0; site < concentrators.size(); site++) {
            equipped.add(equip(concentrators.get(site), site, their));
        }
        return equipped;
    }

    /** Without this, sizes under a heading such as "site" would pass for a catalogue. */
    private void findOwners(SiteLookup concentrators) {
        if (columns.has(Field.CONCENTRATOR) || columns.isDecided(Field.CONCENTRATOR)) {
            return;
        }
        for (int column : columns.freeColumns()) {
            List<String> cells = Cells.filled(table.sample, column);
            ColumnName name = table.header.name(column);
            boolean named = name.hasAny(Vocabulary.CONCENTRATOR) || name.hasAny(Vocabulary.PLACE) || name.has("id");
            if (Cells.mostly(cells, concentrators::knows) && (named || !Cells.mostly(cells, Cells::isNumber))) {
                columns.put(Field.CONCENTRATOR, column);
                return;
            }
        }
    }

    private void readSize(Row row, SiteLookup concentrators) {
        if (HeadedTable.isLabelledTotal(row) && !concentrators.knows(row.text(row.start()))) {
            table.warnOfTotal(row);
            return;
        }
        int ownerColumn = columns.of(Field.CONCENTRATOR);
        boolean forAll = row.text(ownerColumn).isEmpty();
        int owner = forAll ? Network.NONE : concentrators.require(table, row, ownerColumn);
        double capacity = numbers.read(row, columns.of(Field.CAPACITY), Field.CAPACITY);
        double cost = openingCost(row);
        Map<String, Double> capacities = numbers.readResources(row, columns.resources);
        String typed = row.text(columns.of(Field.NAME));
        String name = typed.isEmpty() ? Decimals.text(capacity) : typed;
        if (table.isLeftOut() || (!forAll && owner == Network.NONE)) {
            return;
        }
        List<Size> siblings = sizes.computeIfAbsent(owner, unused -> new ArrayList<>());
        if (siblings.stream().anyMatch(size -> size.name().equals(name))) {
            table.reject(row, columns.of(Field.NAME), Skip.REPEATED, "is a second size called " + Texts.quote(name));
        } else if (siblings.size() == Limits.SIZES) {
            table.reject(
                    row,
                    Header.NO_COLUMN,
                    Skip.FAULTY,
                    "is beyond the %s sizes that a concentrator may have".formatted(Limits.SIZES));
        } else {
            notes.room.addBytes("sizes", BYTES_PER_SIZE + 2L * name.length());
            siblings.add(Size.of(name, capacity, cost).withCapacities(capacities));
        }
    }

    private double openingCost(Row row) {
        int column = columns.of(Field.OPENING_COST);
        if (!Cells.isMissing(row.text(column))) {
            return numbers.read(row, column, Field.OPENING_COST);
        }
        if (columns.has(Field.OPENING_COST) && !table.isLeftOut()) {
            table.warnOnce(
                    "free size",
                    row.number(),
                    column,
                    () -> "has no opening cost, so this size and any like it add nothing to their site's cost");
        }
        return 0;
    }

    private Concentrator equip(Concentrator site, int index, SiteTable their) {
        List<Size> offered = sizes.getOrDefault(index, List.of());
        offered = offered.isEmpty() ? sizes.getOrDefault(Network.NONE, List.of()) : offered;
        if (offered.isEmpty()) {
            if (their.withoutAmount.get(index)) {
                notes.faults.add(
                        their.place(index, "capacity", "is required, as " + Texts.quote(site.id()) + " has no sizes"));
            }
            return site;
        }
        if (!their.withoutAmount.get(index)) {
            their.table.warnOnce(
                    "sized",
                    their.ids.rowOf(index),
                    their.columns.of(Field.CAPACITY),
                    () -> "this site and any like it have sizes, which take the place of their own capacity");
        }
        notes.room.addBytes("sizes", (long) BYTES_PER_SIZE * offered.size());
        return site.toBuilder()
                .openingCost(0)
                .capacities(Map.of())
                .sizes(offered.stream().map(size -> at(site, size)).toList())
                .build();
    }

    /** The site's own opening cost comes on top, and its own limits hold where the size sets none. */
    private static Size at(Concentrator site, Size size) {
        Map<String, Double> capacities = new HashMap<>(site.capacities());
        capacities.putAll(size.capacities());
        double cost = Decimals.of(site.openingCost())
                .add(Decimals.of(size.openingCost()))
                .doubleValue();
        return size.withOpeningCost(cost).withCapacities(capacities);
    }
}
