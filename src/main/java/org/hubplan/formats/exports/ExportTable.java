package org.hubplan.formats.exports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        /** @param shape on a map: one site for a point, or two for a line */
        void row(List<? extends Site> shape, @Nullable Object... cells) throws IOException;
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
