package org.hubplan.formats.imports;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Cells;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.tables.Row;
import org.hubplan.formats.tables.Table;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Uplink;

/** Reads a list of uplinks. The tiers tell which of a row's two concentrators is the parent. */
final class Uplinks {
    private static final int BYTES_PER_UPLINK = 200;

    private Uplinks() {}

    static Layout layout(Table source, ImportOptions options, SiteLookup concentrators) throws IOException {
        HeadedTable table = HeadedTable.of(TableKind.UPLINKS, source, 2 * Header.ROWS_SEARCHED, options);
        Layout layout = Headings.match(table, Set.of(), Set.of());
        List<Field> open = Stream.of(Field.CONCENTRATOR, Field.PARENT)
                .filter(layout::isOpen)
                .toList();
        List<Integer> naming = layout.free().stream()
                .filter(column -> !LinkEnds.isMeasure(table.names.get(column))
                        && Cells.mostly(table.cells(column), concentrators::knows))
                .toList();
        for (int end = 0; naming.size() == open.size() && end < open.size(); end++) {
            layout = layout.with(open.get(end), naming.get(end));
        }
        layout = layout.requiring(Field.CONCENTRATOR, "").requiring(Field.PARENT, "");
        return (layout.faults().isEmpty() ? LinkLayout.withOnlyCost(layout) : layout)
                .concluded()
                .requiring(Field.COST, "");
    }

    static List<Uplink> read(RowReader reader, List<Concentrator> sites, SiteLookup lookup) throws IOException {
        reader.notes.room.addBytes("uplinks", (long) BYTES_PER_UPLINK * reader.survey(Limits.UPLINKS, row -> {}));
        Layout layout = reader.layout;
        CostCells costs = new CostCells(reader, layout.name(Field.COST));
        Map<List<String>, Uplink> uplinks = new LinkedHashMap<>();
        reader.read(row -> {
            if (HeadedTable.isLabelledTotal(row) && !lookup.knows(reader.cell(row, Field.PARENT))) {
                reader.leaveOutTotal(row);
                return;
            }
            double cost = costs.read(row, layout.of(Field.COST));
            List<Concentrator> ends = Stream.of(Field.CONCENTRATOR, Field.PARENT)
                    .filter(end -> !Double.isNaN(cost))
                    .map(end -> lookup.require(reader, row, layout.of(end), reader.cell(row, end)))
                    .filter(site -> site != Network.NONE)
                    .map(sites::get)
                    .sorted(Comparator.comparingInt(Concentrator::tier))
                    .toList();
            if (ends.size() == 2 && !reader.isLeftOut()) {
                add(reader, row, ends.get(0), ends.get(1), cost, uplinks);
            }
        });
        reader.conclude();
        return List.copyOf(uplinks.values());
    }

    private static void add(
            RowReader reader,
            Row row,
            Concentrator child,
            Concentrator parent,
            double cost,
            Map<List<String>, Uplink> uplinks) {
        if (parent.tier() != child.tier() + 1) {
            reader.reject(
                    row,
                    Header.NO_COLUMN,
                    Skip.FAULTY,
                    "joins tier %s to tier %s, but an uplink leads to the next tier"
                            .formatted(child.tier(), parent.tier()),
                    "The concentrators' column \"tier\" gives their tiers");
            return;
        }
        uplinks.merge(List.of(child.id(), parent.id()), new Uplink(child.id(), parent.id(), cost), (first, second) -> {
            reader.reject(row, Header.NO_COLUMN, Skip.REPEATED, "joins the same sites as a row above it");
            return second.cost() < first.cost() ? second : first;
        });
    }
}
