package org.hubplan.formats.exports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a network's table has only where some row fills them. They follow those that it always has, which so
 * keep their places.
 */
final class FurtherColumns<R> {
    private final List<String> header;
    private final int fixed;
    private final List<Function<R, @Nullable Object>> cells = new ArrayList<>();

    FurtherColumns(List<String> always) {
        header = new ArrayList<>(always);
        fixed = always.size();
    }

    void add(String heading, Function<R, @Nullable Object> cell) {
        header.add(heading);
        cells.add(cell);
    }

    void addIfAny(String heading, List<R> rows, Function<R, @Nullable Object> cell) {
        if (rows.stream().anyMatch(row -> cell.apply(row) != null)) {
            add(heading, cell);
        }
    }

    void addResources(Network network, TableKind table, List<R> rows, Function<R, Map<String, Double>> amounts) {
        for (String resource : network.resources()) {
            addIfAny(
                    table.resourceField(resource),
                    rows,
                    row -> amounts.apply(row).get(resource));
        }
    }

    List<String> header() {
        return List.copyOf(header);
    }

    /** @param always the cells that every table has; a site without a position has fewer */
    @Nullable
    Object[] after(R row, @Nullable Object... always) {
        if (cells.isEmpty()) {
            return always;
        }
        @Nullable Object[] all = Arrays.copyOf(always, header.size());
        for (int column = 0; column < cells.size(); column++) {
            all[fixed + column] = cells.get(column).apply(row);
        }
        return all;
    }
}
