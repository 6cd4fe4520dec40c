package org.hubplan.formats.gis;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Predicate;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.text.TextFile;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A GeoJSON feature collection, or features that follow each other, as in a file with one on each line. */
public final class GeoJson {
    private final TextFile text;
    private @Nullable String crs;
    private boolean euclidean;
    private boolean alone;

    private interface Pass {
        void over(JsonParser json) throws IOException;
    }

    public GeoJson(TextFile text) throws IOException {
        this.text = text;
        parse(this::readMembers);
    }

    /** The name of the coordinate system, as the file gives it. */
    public @Nullable String crs() {
        return crs;
    }

    public Layer layer() {
        return new Layer(
                text.file().name(),
                null,
                "geojson",
                text.charset().name(),
                crs == null ? null : CoordinateSystem.of(crs),
                euclidean,
                visitor -> parse(json -> readFeatures(json, visitor)));
    }

    private void readMembers(JsonParser json) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (name.equals("crs") && value == JsonToken.START_OBJECT) {
                readCrs(json);
            } else if (name.equals("metric") && value == JsonToken.VALUE_STRING) {
                euclidean = json.getText().startsWith("euclidean");
            } else if (name.equals("type") && value == JsonToken.VALUE_STRING) {
                alone = json.getText().equals("Feature");
            } else {
                json.skipChildren();
            }
        }
    }

    /** RFC 7946 dropped {@code crs}, but GIS programs still write it for projected layers. */
    private void readCrs(JsonParser json) throws IOException {
        for (int depth = 1; depth > 0; ) {
            JsonToken token = json.nextToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            boolean given = token.isScalarValue()
                    && token != JsonToken.VALUE_NULL
                    && !json.getText().isBlank();
            if (given && "name".equals(json.currentName())) {
                crs = json.getText();
            } else if (given && "code".equals(json.currentName())) {
                crs = "EPSG:" + json.getText();
            }
        }
    }

    private void readFeatures(JsonParser json, Predicate<Feature> visitor) throws IOException {
        int number = 0;
        do {
            if (alone) {
                if (!visitor.test(GeoJsonFeature.read(++number, json))) {
                    return;
                }
                continue;
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        if (!visitor.test(GeoJsonFeature.read(++number, json))) {
                            return;
                        }
                    }
                } else {
                    json.skipChildren();
                }
            }
        } while (json.nextToken() != null);
    }

    private void parse(Pass pass) throws IOException {
        try (Reader in = JsonText.open(text);
                JsonParser json = Json.FACTORY.createParser(in)) {
            json.nextToken();
            pass.over(json);
        } catch (JsonProcessingException broken) {
            throw new InvalidInputException(
                    List.of(Json.syntaxError(broken, text.file().name())));
        }
    }
}
