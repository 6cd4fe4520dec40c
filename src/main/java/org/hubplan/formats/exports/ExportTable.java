package org.hubplan.formats.exports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * Rows that any format can take.
 *
 * @param role what one row is, for formats that hold several tables in one
 */
record ExportTable(String name, String role, List<String> header, Rows rows) {

    interface Rows {
        void writeTo(Sink sink) throws IOException;
    }

    interface Sink {
        void row(Place place, @Nullable Object... cells) throws IOException;

        default void row(List<? extends Site> sites, @Nullable Object... cells) throws IOException {
            row(new Place(sites, List.of()), cells);
        }
    }

    /**
     * Where a row is on a map.
     *
     * @param sites one for a point, or two for a line
     * @param course of a line that does not simply join its sites; else empty
     */
    record Place(List<? extends Site> sites, List<Position> course) {}

    /** Tables as one, with a column that says which each row is from. */
    static ExportTable stacked(
            String name, String role, List<String> firstColumns, String column, Map<String, ExportTable> parts) {
        Set<String> headings = new LinkedHashSet<>(firstColumns);
        parts.values().forEach(table -> headings.addAll(table.header()));
        headings.add(column);
        List<String> header = List.copyOf(headings);
        return new ExportTable(name, role, header, sink -> {
            for (Map.Entry<String, ExportTable> part : parts.entrySet()) {
                int[] target = part.getValue().header().stream()
                        .mapToInt(header::indexOf)
                        .toArray();
                part.getValue().rows().writeTo((place, cells) -> {
                    @Nullable Object[] spread = new Object[header.size()];
                    spread[header.indexOf(column)] = part.getKey();
                    for (int index = 0; index < cells.length; index++) {
                        spread[target[index]] = cells[index];
                    }
                    sink.row(place, spread);
                });
            }
        });
    }

    /** The headings, and after them those of the network's coordinates, if it has any. */
    static List<String> withCoordinates(Network network, String... headings) {
        List<String> header = new ArrayList<>(List.of(headings));
        if (network.metric() != null) {
            header.addAll(network.metric() == Metric.GEODESIC ? List.of("lat", "lon") : List.of("x", "y"));
        }
        return header;
    }

    /** The cells for such a header. */
    static @Nullable Object[] withPosition(Site site, @Nullable Object... cells) {
        Position position = site.position();
        if (position == null) {
            return cells;
        }
        boolean geographic = position instanceof Position.Geographic;
        @Nullable Object[] all = Arrays.copyOf(cells, cells.length + 2);
        all[cells.length] = geographic ? position.y() : position.x();
        all[cells.length + 1] = geographic ? position.x() : position.y();
        return all;
    }
}
