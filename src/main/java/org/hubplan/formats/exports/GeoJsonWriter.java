package org.hubplan.formats.exports;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.json.ItemPerLine;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.json.RecordJson;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.jspecify.annotations.Nullable;

/** Writes layers as one feature collection (RFC 7946), with each row's kind in the property {@code role}. */
final class GeoJsonWriter {
    private final JsonGenerator json;

    private GeoJsonWriter(JsonGenerator json) {
        this.json = json;
    }

    static void write(Network network, List<MapLayer> layers, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            GeoJsonWriter writer = new GeoJsonWriter(json);
            json.setPrettyPrinter(new ItemPerLine());
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("name", network.name());
            // GeoJSON has no word for a plane. This tells an import whether the points are degrees.
            json.writeStringField("metric", String.valueOf(network.metric()));
            if (network.crs() != null) {
                writer.system(CoordinateSystem.of(network.crs()));
            }
            json.writeArrayFieldStart("features");
            for (MapLayer layer : layers) {
                layer.features().writeTo((shape, cells) -> writer.feature(layer, shape, cells));
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** As GeoJSON had it before RFC 7946, which GIS programs still read. */
    private void system(CoordinateSystem system) throws IOException {
        json.writeObjectFieldStart("crs");
        json.writeStringField("type", "name");
        json.writeObjectFieldStart("properties");
        json.writeStringField(
                "name", system.epsgCode() == null ? system.definition() : "urn:ogc:def:crs:EPSG::" + system.epsgCode());
        json.writeEndObject();
        json.writeEndObject();
    }

    private void feature(MapLayer layer, MapLayer.Shape shape, @Nullable Object[] cells) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeStringField("role", layer.role());
        for (int column = 0; column < cells.length; column++) {
            String heading = layer.header().get(column);
            if (cells[column] != null && !heading.equals("role")) {
                json.writeFieldName(heading);
                RecordJson.write(cells[column], json);
            }
        }
        json.writeEndObject();
        json.writeFieldName("geometry");
        if (shape.points().isEmpty()) {
            json.writeNull();
        } else if (shape.points().size() == 1) {
            geometry("Point", at(shape.points().get(0)));
        } else {
            List<List<List<Double>>> lines = shape.lines().stream()
                    .map(line -> line.stream().map(GeoJsonWriter::at).toList())
                    .toList();
            geometry(lines.size() == 1 ? "LineString" : "MultiLineString", lines.size() == 1 ? lines.get(0) : lines);
        }
        json.writeEndObject();
    }

    private void geometry(String type, List<?> coordinates) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", type);
        json.writeFieldName("coordinates");
        RecordJson.write(coordinates, json);
        json.writeEndObject();
    }

    private static List<Double> at(Position position) {
        return List.of(position.x(), position.y());
    }
}
