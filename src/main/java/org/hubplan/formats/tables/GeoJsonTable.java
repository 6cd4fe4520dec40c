package org.hubplan.formats.tables;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.gis.GeoJson;
import org.hubplan.formats.text.TextFile;

/** A GeoJSON feature collection as a {@linkplain Table#of table}, with a feature's own id as {@code feature.id}. */
public final class GeoJsonTable implements Table {
    private final String crs;
    private final LayerTable table;

    private GeoJsonTable(GeoJson collection) {
        crs = Objects.requireNonNullElse(collection.crs(), "CRS84");
        table = new LayerTable(collection.layer());
    }

    public static GeoJsonTable of(TextFile text) throws IOException {
        GeoJsonTable collection = new GeoJsonTable(new GeoJson(text));
        if (collection.table.isEmpty()) {
            throw text.file().fault(null, "has no features. GeoJSON must be a FeatureCollection");
        }
        return collection;
    }

    /** The name of the collection's coordinate reference system. */
    public String crs() {
        return crs;
    }

    public boolean isProjected() {
        return !CoordinateSystem.of(crs).isGeographic();
    }

    @Override
    public Origin origin() {
        return table.origin();
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        table.read(visitor);
    }
}
