package org.hubplan.formats.imports;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hubplan.formats.cells.Unit;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Position;

/**
 * What the table service of a router answered: OSRM's and openrouteservice's reply, Valhalla's in its verbose and its
 * concise form, or a bare array of rows.
 */
final class RouterReply {
    private static final int BYTES_PER_ROW = 48;

    /** By measure: "distances", "durations" or "cost". NaN where there is no route. */
    final Map<String, List<double[]>> matrices = new LinkedHashMap<>();

    /** Empty where the reply does not list them. */
    final List<Position> sources = new ArrayList<>();

    final List<Position> destinations = new ArrayList<>();

    /** Empty where the reply does not tell. */
    String lengthUnit = "";

    private final TextFile text;
    private final Room room;
    private String refusal = "";

    RouterReply(TextFile text, Room room) throws IOException {
        this.text = text;
        this.room = room;
        try (Reader in = text.open();
                JsonParser json = Json.FACTORY.createParser(in)) {
            if (json.nextToken() == JsonToken.START_ARRAY) {
                readRows("cost", json);
            } else {
                readObject(json);
            }
        } catch (JsonProcessingException broken) {
            throw new InvalidInputException(
                    List.of(Json.syntaxError(broken, text.file().name())));
        }
        check();
    }

    int rows() {
        return matrices.values().iterator().next().size();
    }

    int columns() {
        return matrices.values().iterator().next().get(0).length;
    }

    private void check() {
        matrices.values()
                .removeIf(rows ->
                        rows.stream().allMatch(row -> DoubleStream.of(row).allMatch(Double::isNaN)));
        if (matrices.isEmpty()) {
            throw text.file()
                    .fault(
                            null,
                            refusal.isEmpty()
                                    ? "is JSON, but neither GeoJSON nor a router's table of durations or distances. A network's JSON is given alone, as the one file"
                                    : "is a router's refusal, not a table: " + Texts.quote(refusal));
        }
        for (List<double[]> rows : matrices.values()) {
            if (rows.size() != rows() || rows.stream().anyMatch(row -> row.length != columns())) {
                throw text.file()
                        .fault(null, "has rows of different lengths, so it is no whole table. Ask the router again");
            }
        }
    }

    private void readObject(JsonParser json) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_OBJECT && name.equals("sources_to_targets")) {
                readObject(json);
            } else if (value == JsonToken.START_ARRAY && name.matches("durations|distances|sources_to_targets")) {
                readRows(name, json);
            } else if (value == JsonToken.START_ARRAY && name.matches("sources|destinations|targets")) {
                readWaypoints(name.equals("sources") ? sources : destinations, json);
            } else if (value == JsonToken.VALUE_STRING && name.equals("units")) {
                lengthUnit = Unit.isOfKind(json.getText(), "length") ? json.getText() : "";
            } else if (value == JsonToken.VALUE_STRING && name.equals("code") && lengthUnit.isEmpty()) {
                // Only OSRM has a code, and it measures in metres.
                lengthUnit = "m";
            } else if (value == JsonToken.VALUE_STRING && name.matches("message|error")) {
                refusal = json.getText();
            } else {
                json.skipChildren();
            }
        }
    }

    private void readRows(String measure, JsonParser json) throws IOException {
        while (json.nextToken() == JsonToken.START_ARRAY) {
            Map<String, DoubleStream.Builder> row = new LinkedHashMap<>();
            for (JsonToken cell = json.nextToken(); cell != JsonToken.END_ARRAY; cell = json.nextToken()) {
                room.addBytes("links", 2 * Double.BYTES);
                if (cell == JsonToken.START_OBJECT) {
                    Map<String, Double> numbers = numbersOf(json);
                    add(row, "distances", numbers.getOrDefault("distance", Double.NaN));
                    add(row, "durations", numbers.getOrDefault("time", Double.NaN));
                } else if (cell.isNumeric() || cell == JsonToken.VALUE_NULL) {
                    add(row, measure, cell.isNumeric() ? json.getDoubleValue() : Double.NaN);
                } else {
                    throw notCosts(json);
                }
            }
            room.addBytes("links", BYTES_PER_ROW);
            row.forEach((name, cells) -> matrices.computeIfAbsent(name, unused -> new ArrayList<>())
                    .add(cells.build().toArray()));
        }
        if (!json.hasToken(JsonToken.END_ARRAY)) {
            throw notCosts(json);
        }
    }

    private InvalidInputException notCosts(JsonParser json) {
        return text.file()
                .fault(
                        json.currentLocation().getLineNr(),
                        "must hold a table as rows of numbers, with null for no route. Save other tables as CSV");
    }

    private static void add(Map<String, DoubleStream.Builder> row, String measure, double value) {
        row.computeIfAbsent(measure, unused -> DoubleStream.builder()).add(value);
    }

    /** Older versions of Valhalla wrap the list in another. A list with a gap is of no use for telling places apart. */
    private void readWaypoints(List<Position> waypoints, JsonParser json) throws IOException {
        boolean whole = true;
        for (int depth = 1; depth > 0; ) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_OBJECT) {
                Map<String, Double> numbers = numbersOf(json);
                double lat = numbers.getOrDefault("lat", Double.NaN);
                double lon = numbers.getOrDefault("lon", Double.NaN);
                whole &= Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
                room.addBytes("links", BYTES_PER_ROW);
                waypoints.add(new Position.Geographic(lat, lon));
            } else {
                whole &= !token.isScalarValue();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            }
        }
        if (!whole) {
            waypoints.clear();
        }
    }

    /** The numbers of the object at which the parser stands that a table can need, a "location" as lon and lat. */
    private static Map<String, Double> numbersOf(JsonParser json) throws IOException {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (value.isNumeric() && List.of("distance", "time", "lat", "lon").contains(name)) {
                numbers.put(name, json.getDoubleValue());
            } else if (value == JsonToken.START_ARRAY && name.equals("location")) {
                for (int axis = 0; json.nextToken() != JsonToken.END_ARRAY; axis++) {
                    if (axis < 2 && json.currentToken().isNumeric()) {
                        numbers.put(axis == 0 ? "lon" : "lat", json.getDoubleValue());
                    }
                    json.skipChildren();
                }
            } else {
                json.skipChildren();
            }
        }
        return numbers;
    }
}
