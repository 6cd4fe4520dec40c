package org.hubplan.formats.exports;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.formats.json.ItemPerLine;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.json.RecordJson;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/** Writes tables as one feature collection (RFC 7946), with each row's kind in the property {@code role}. */
final class GeoJsonWriter {
    private static final List<String> COORDINATES = List.of("lat", "lon", "x", "y");

    private final JsonGenerator json;

    private GeoJsonWriter(JsonGenerator json) {
        this.json = json;
    }

    static void requireCoordinates(Network network) {
        if (network.metric() == null) {
            throw new InvalidInputException(
                    "format", "GeoJSON needs coordinates, and this network has none. Export it as csv or xlsx");
        }
    }

    static void write(Network network, List<ExportTable> tables, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            GeoJsonWriter writer = new GeoJsonWriter(json);
            json.setPrettyPrinter(new ItemPerLine());
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("name", network.name());
            // GeoJSON has no word for a plane. This tells an import whether the points are degrees.
            json.writeStringField("metric", String.valueOf(network.metric()));
            json.writeArrayFieldStart("features");
            for (ExportTable table : tables) {
                table.rows().writeTo((shape, cells) -> writer.feature(table, shape, cells));
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void feature(ExportTable table, List<? extends Site> shape, @Nullable Object[] cells) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeStringField("role", table.role());
        for (int column = 0; column < cells.length; column++) {
            String heading = table.header().get(column);
            if (cells[column] != null && !COORDINATES.contains(heading)) {
                json.writeFieldName(heading);
                RecordJson.write(cells[column], json);
            }
        }
        json.writeEndObject();
        json.writeFieldName("geometry");
        List<Position> points = shape.stream()
                .flatMap(site -> Stream.ofNullable(site.position()))
                .toList();
        if (points.isEmpty() || points.size() < shape.size()) {
            json.writeNull();
        } else if (points.size() == 1) {
            geometry("Point", at(points.get(0)));
        } else {
            line(points.get(0), points.get(1));
        }
        json.writeEndObject();
    }

    /** A line over the antimeridian is cut there, or a GIS would draw it the long way round the earth. */
    private void line(Position from, Position to) throws IOException {
        if (from instanceof Position.Planar || Math.abs(from.x() - to.x()) <= 180) {
            geometry("LineString", List.of(at(from), at(to)));
            return;
        }
        double edge = Math.copySign(180, from.x());
        double span = to.x() + 2 * edge - from.x();
        double lat = span == 0 ? from.y() : from.y() + (to.y() - from.y()) * (edge - from.x()) / span;
        geometry(
                "MultiLineString",
                List.of(List.of(at(from), List.of(edge, lat)), List.of(List.of(-edge, lat), at(to))));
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
