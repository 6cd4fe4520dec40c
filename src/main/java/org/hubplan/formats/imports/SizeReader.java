package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.headings.Vocabulary;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Size;

/**
 * Reads the sizes in which concentrators can be equipped. A row that names a concentrator is one of its sizes; the other
 * rows are a catalogue, of one tier or of any, for every concentrator that has none of its own.
 */
final class SizeReader {
    private static final int BYTES_PER_SIZE = 160;
    private static final int ANY_TIER = 0;

    private record Owner(int site, int tier) {}

    private final RowReader reader;
    private final SiteLookup lookup;
    private final Map<Owner, List<Size>> sizes = new HashMap<>();

    SizeReader(RowReader reader, SiteLookup lookup) {
        this.reader = reader;
        this.lookup = lookup;
    }

    static Layout layout(Table source, ImportOptions options, SiteLookup concentrators) throws IOException {
        HeadedTable table = HeadedTable.of(TableKind.SIZES, source, 2 * Header.ROWS_SEARCHED, options);
        Layout layout = Headings.match(table, Set.of(), Set.of());
        // Without this, sizes under a heading such as "site" would pass for a catalogue.
        for (int column : layout.free()) {
            List<String> cells = table.cells(column);
            ColumnName name = table.names.get(column);
            boolean named = name.hasAny(Vocabulary.CONCENTRATOR) || name.hasAny(Vocabulary.PLACE) || name.has("id");
            if (layout.isOpen(Field.CONCENTRATOR)
                    && Cells.mostly(cells, concentrators::knows)
                    && (named || !Cells.mostly(cells, Cells::isNumber))) {
                layout = layout.with(Field.CONCENTRATOR, column);
            }
        }
        layout = layout.concluded().requiring(Field.CAPACITY, "");
        return table.sample.isEmpty()
                ? layout.noting(Header.NO_COLUMN, "has a header, but no sizes below it, so no concentrator has any")
                : layout;
    }

    /** The concentrators with their sizes. */
    List<Concentrator> equip(Sites<Concentrator> sites) throws IOException {
        reader.survey(Integer.MAX_VALUE - 1, row -> {});
        reader.read(this::read);
        reader.conclude();
        return IntStream.range(0, sites.all().size())
                .mapToObj(site -> equip(sites, site))
                .toList();
    }

    private void read(Row row) {
        String named = reader.cell(row, Field.CONCENTRATOR);
        if (HeadedTable.isLabelledTotal(row) && !lookup.knows(row.text(row.start()))) {
            reader.leaveOutTotal(row);
            return;
        }
        int site = named.isEmpty()
                ? Network.NONE
                : lookup.require(reader, row, reader.layout.of(Field.CONCENTRATOR), named);
        Integer tier = named.isEmpty() ? reader.whole(row, Field.TIER) : null;
        double capacity = reader.number(row, Field.CAPACITY);
        Size size = new Size(
                Objects.requireNonNullElse(reader.text(row, Field.NAME), Decimals.text(capacity)),
                capacity,
                reader.openingCost(row, false),
                reader.numbers.resources(row),
                reader.optional(row, Field.RUNNING_COST),
                reader.optional(row, Field.LOAD_COST));
        if (reader.isLeftOut() || (!named.isEmpty() && site == Network.NONE)) {
            return;
        }
        List<Size> siblings = sizes.computeIfAbsent(
                new Owner(site, Objects.requireNonNullElse(tier, ANY_TIER)), unused -> new ArrayList<>());
        if (siblings.stream().anyMatch(other -> other.name().equals(size.name()))) {
            reader.reject(
                    row,
                    reader.layout.of(Field.NAME),
                    Skip.REPEATED,
                    "is a second size called " + Texts.quote(size.name()));
        } else if (siblings.size() == Limits.SIZES) {
            reader.reject(
                    row,
                    Header.NO_COLUMN,
                    Skip.FAULTY,
                    "is beyond the %s sizes that a concentrator may have".formatted(Limits.SIZES));
        } else {
            reader.notes.room.addBytes(
                    "sizes", BYTES_PER_SIZE + 2L * size.name().length());
            siblings.add(size);
        }
    }

    private Concentrator equip(Sites<Concentrator> sites, int index) {
        Concentrator site = sites.all().get(index);
        boolean hasCapacity = !sites.withoutAmount().get(index);
        List<Size> own = sizes.get(new Owner(index, ANY_TIER));
        List<Size> offered = own != null ? own : sizes.get(new Owner(Network.NONE, site.tier()));
        // A catalogue of cabinets that names no tier is not meant for an exchange with a capacity of its own.
        if (offered == null && (site.tier() == 1 || !hasCapacity)) {
            offered = sizes.get(new Owner(Network.NONE, ANY_TIER));
        }
        if (offered == null) {
            return site;
        }
        ImportOptions options = reader.table.options;
        if (hasCapacity
                && own == null
                && sites.layout() != null
                && sites.layout().columns().has(Field.CAPACITY)) {
            if (reader.isFirst("own capacity")) {
                boolean keeps = options.assumes(Assumption.OWN_CAPACITY);
                (keeps ? Assumption.OWN_CAPACITY : Assumption.CATALOGUE)
                        .ask(
                                options,
                                reader.notes,
                                sites.place(index, Field.CAPACITY, "is given beside a catalogue of sizes"),
                                Assumption.OWN_CAPACITY.reading());
            }
            if (options.assumes(Assumption.OWN_CAPACITY)) {
                return site;
            }
        } else if (hasCapacity && reader.isFirst("sized")) {
            reader.notes.warn(sites.place(
                    index,
                    Field.CAPACITY,
                    "this site and any like it have sizes, which take the place of their own capacity"));
        }
        reader.notes.room.addBytes("sizes", (long) BYTES_PER_SIZE * offered.size());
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
        return size.withCapacities(capacities)
                .withOpeningCost(Decimals.of(site.openingCost())
                        .add(Decimals.of(size.openingCost()))
                        .doubleValue());
    }
}
