package org.hubplan.formats.exports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/** Describes a table column by column. Its rows are numbered, as sites are, and each cell is worked out as it is written. */
final class TableBuilder {
    private final List<String> headings = new ArrayList<>();
    private final List<IntFunction<@Nullable Object>> cells = new ArrayList<>();

    TableBuilder add(String heading, IntFunction<@Nullable Object> cell) {
        headings.add(heading);
        cells.add(cell);
        return this;
    }

    TableBuilder addIf(boolean wanted, String heading, IntFunction<@Nullable Object> cell) {
        return wanted ? add(heading, cell) : this;
    }

    /** The columns of the network's coordinates, if it has any. */
    TableBuilder addPositions(Network network, List<? extends Site> sites) {
        for (String heading : ExportTable.withCoordinates(network)) {
            add(heading, row -> {
                Position at = sites.get(row).position();
                return at == null ? null : (Object) (heading.equals("x") || heading.equals("lon") ? at.x() : at.y());
            });
        }
        return this;
    }

    /** @param place null for a row that is left out */
    ExportTable build(String name, String role, int rows, IntFunction<ExportTable.@Nullable Place> place) {
        return new ExportTable(name, role, List.copyOf(headings), sink -> {
            for (int row = 0; row < rows; row++) {
                ExportTable.Place where = place.apply(row);
                if (where != null) {
                    @Nullable Object[] own = new Object[cells.size()];
                    for (int column = 0; column < own.length; column++) {
                        Object cell = cells.get(column).apply(row);
                        own[column] = cell instanceof BigDecimal decimal ? Decimals.tidy(decimal) : cell;
                    }
                    sink.row(where, own);
                }
            }
        });
    }
}
