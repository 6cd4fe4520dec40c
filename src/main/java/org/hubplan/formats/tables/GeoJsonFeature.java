package org.hubplan.formats.tables;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/** The plain values of one feature, by column. */
final class GeoJsonFeature {
    static final String LON = "geometry.lon";
    static final String LAT = "geometry.lat";
    private static final int MOST_PROPERTIES = 10_000;

    final int number;
    final Map<String, String> texts = new LinkedHashMap<>();
    final Map<String, Double> numbers = new HashMap<>();
    private String shape = "Point";
    private int points;

    /** Reads the feature at which the parser stands. */
    GeoJsonFeature(int number, JsonParser json) throws IOException {
        this.number = number;
        if (!isObject(json)) {
            return;
        }
        while (toNextValue(json)) {
            switch (json.currentName()) {
                case "id" -> take("feature.id", json);
                case "properties" -> readProperties(json);
                case "geometry" -> readGeometry(json);
                default -> json.skipChildren();
            }
        }
    }

    @Nullable
    String fault() {
        boolean point = points <= 1 && shape.matches("(?i)(Multi)?Point");
        return point ? null : "is a " + Texts.printable(shape) + ", but a site must be one point. Export centroids";
    }

    private void readProperties(JsonParser json) throws IOException {
        if (isObject(json)) {
            while (toNextValue(json)) {
                take(Row.clean(json.currentName()), json);
            }
        }
    }

    private void readGeometry(JsonParser json) throws IOException {
        if (isObject(json)) {
            while (toNextValue(json)) {
                if (json.currentName().equals("coordinates") && json.isExpectedStartArrayToken()) {
                    readCoordinates(json);
                } else if (json.currentName().equals("type") && json.hasToken(JsonToken.VALUE_STRING)) {
                    shape = json.getText();
                } else {
                    json.skipChildren();
                }
            }
        }
    }

    /** Takes the first position at any depth, since GIS programs often wrap a single point in a MultiPoint. */
    private void readCoordinates(JsonParser json) throws IOException {
        for (int depth = 1; depth > 0; ) {
            JsonToken token = json.nextToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (token.isScalarValue()) {
                int axis = json.getParsingContext().getCurrentIndex();
                points += axis == 0 ? 1 : 0;
                if (points == 1 && axis < 2) {
                    take(axis == 0 ? LON : LAT, json);
                }
            }
        }
    }

    private void take(String column, JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (!token.isScalarValue() || token == JsonToken.VALUE_NULL || texts.size() > MOST_PROPERTIES) {
            json.skipChildren();
            return;
        }
        texts.put(column, Row.clean(json.getText()));
        if (token.isNumeric()) {
            numbers.put(column, json.getDoubleValue() + 0.0);
        }
    }

    /** Whether the parser stands at an object; anything else is passed over. */
    private static boolean isObject(JsonParser json) throws IOException {
        if (json.isExpectedStartObjectToken()) {
            return true;
        }
        json.skipChildren();
        return false;
    }

    private static boolean toNextValue(JsonParser json) throws IOException {
        return json.nextValue() != JsonToken.END_OBJECT;
    }
}
