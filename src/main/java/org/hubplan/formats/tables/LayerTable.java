package org.hubplan.formats.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.gis.Feature;
import org.hubplan.formats.gis.Layer;
import org.hubplan.formats.gis.Shapes;
import org.hubplan.model.InvalidInputException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A layer as a table: a header numbered 0, then a row per feature. The columns are the properties, and the feature's
 * point or centroid as {@code geometry.lon} and {@code geometry.lat}, or as {@code geometry.x} and {@code geometry.y}
 * where the layer is not in degrees.
 */
final class LayerTable implements Table {
    private static final int MOST_COLUMNS = 2000;

    private final Layer layer;
    private final Origin origin;
    private final Map<String, Integer> columnOf = new HashMap<>();
    private final List<String> header = new ArrayList<>();
    private boolean surveyed;
    private boolean planar;
    private int shapes;
    private int beyondDegrees;

    LayerTable(Layer layer) {
        this.layer = layer;
        origin = new Origin(layer.file(), layer.name(), layer.format(), layer.charset(), null);
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        if (!isEmpty() && visitor.test(new Row(0, header.toArray(String[]::new), null, null))) {
            layer.features().read(feature -> {
                Row row = row(feature);
                return (row.filled() == 0 && row.fault() == null) || visitor.test(row);
            });
        }
    }

    boolean isEmpty() throws IOException {
        if (!surveyed) {
            survey();
            surveyed = true;
        }
        return header.isEmpty();
    }

    private void survey() throws IOException {
        Map<String, Integer> headings = new LinkedHashMap<>();
        layer.features().read(feature -> {
            for (String property : feature.properties().keySet()) {
                columnOf.computeIfAbsent(
                        property, fresh -> headings.computeIfAbsent(Row.clean(fresh), heading -> headings.size()));
            }
            if (columnOf.size() > MOST_COLUMNS) {
                throw new InvalidInputException(List.of(
                        layer.note(feature.number(), null, "has more than " + MOST_COLUMNS + " different properties")));
            }
            Geometry shape = feature.shape();
            if (feature.fault() != null || (shape != null && !shape.isEmpty())) {
                shapes++;
                Coordinate corner = shape == null ? null : shape.getCoordinate();
                beyondDegrees += corner != null && (Math.abs(corner.x) > 360 || Math.abs(corner.y) > 180) ? 1 : 0;
            }
            return true;
        });
        CoordinateSystem system = layer.system();
        planar = layer.planar() || (system != null ? !system.isGeographic() : 2 * beyondDegrees > shapes);
        header.addAll(headings.keySet());
        if (shapes > 0) {
            header.addAll(planar ? List.of("geometry.x", "geometry.y") : List.of("geometry.lon", "geometry.lat"));
        }
    }

    private Row row(Feature feature) {
        String[] texts = new String[header.size()];
        double[] numbers = new double[texts.length];
        Arrays.fill(texts, "");
        Arrays.fill(numbers, Double.NaN);
        feature.properties().forEach((property, value) -> {
            Integer column = columnOf.get(property);
            if (column != null) {
                texts[column] = Row.clean(value.text());
                numbers[column] = value.number();
            }
        });
        Geometry shape = feature.shape();
        if (shape != null && !shape.isEmpty()) {
            Coordinate centre = Shapes.centre(shape, !planar);
            for (int axis = 0; axis < 2; axis++) {
                Feature.Value value = Feature.Value.of(centre.getOrdinate(axis));
                texts[texts.length - 2 + axis] = value.text();
                numbers[texts.length - 2 + axis] = value.number();
            }
        }
        String fault = shape != null && feature.fault() == null && feature.isLine()
                ? "is a %s, but a site must be a point or an area. Give roads and ducts with --routes"
                        .formatted(shape.getGeometryType())
                : feature.fault();
        return new Row(feature.number(), texts, numbers, fault);
    }
}
