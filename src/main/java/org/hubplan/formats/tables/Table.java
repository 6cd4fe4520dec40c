package org.hubplan.formats.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.hubplan.formats.gis.Layer;
import org.hubplan.model.InputError;
import org.jspecify.annotations.Nullable;

/** Rows that are streamed from a file, as often as needed. Empty rows are left out. */
public interface Table {
    /**
     * Where a table is, and how it is written.
     *
     * @param format csv, xlsx, geojson, kml, shapefile or geopackage
     */
    record Origin(
            String file,
            @Nullable String sheet,
            String format,
            @Nullable String charset,
            @Nullable String separator) {

        /** The name for messages. */
        public String label() {
            return sheet == null ? file : file + (format.equals("xlsx") ? ", sheet " : ", layer ") + sheet;
        }
    }

    /** A layer's features, under a header that is numbered 0. */
    static Table of(Layer layer) {
        return new LayerTable(layer);
    }

    Origin origin();

    /** A message about the whole table. */
    default InputError note(String message) {
        return InputError.inFile(origin().label(), null, null, message);
    }

    /** Shows the visitor row after row, for as long as it answers true. */
    void read(Predicate<Row> visitor) throws IOException;

    /** The first rows; fewer where they are very large. */
    default List<Row> head(int most) throws IOException {
        List<Row> rows = new ArrayList<>();
        long[] bytes = {0};
        read(row -> {
            rows.add(row);
            row.texts().forEach(text -> bytes[0] += 50 + text.length());
            return rows.size() < most && (bytes[0] < 2_000_000 || rows.size() < 4);
        });
        return rows;
    }
}
