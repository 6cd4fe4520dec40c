package org.hubplan.formats.tables;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.text.TextFile;
import org.hubplan.model.InvalidInputException;

/**
 * A GeoJSON feature collection as a table: a header numbered 0, then a row per feature. The columns are the properties,
 * {@code feature.id}, and the point as {@code geometry.lon} and {@code geometry.lat}, or as {@code geometry.x} and
 * {@code geometry.y} where the collection says that it is not in degrees.
 */
public final class GeoJsonTable implements Table {
    /** WGS84, and the European, American, Australian and other datums that agree with it to a few metres. */
    private static final Pattern IN_DEGREES = Pattern.compile("(?i).*(CRS:?8[34]|EPSG.*\\D(4\\d{3}|7844|6668))");

    private static final int MOST_COLUMNS = 2000;

    private final TextFile text;
    private final List<String> columns = new ArrayList<>();
    private String crs = "CRS84";
    private boolean euclidean;

    private GeoJsonTable(TextFile text) {
        this.text = text;
    }

    public static GeoJsonTable of(TextFile text) throws IOException {
        GeoJsonTable table = new GeoJsonTable(text);
        Set<String> names = new LinkedHashSet<>();
        table.scan(feature -> {
            names.addAll(feature.texts.keySet());
            if (names.size() > MOST_COLUMNS) {
                throw text.file().fault(feature.number, "has more than " + MOST_COLUMNS + " different properties");
            }
            return true;
        });
        if (names.isEmpty()) {
            throw text.file().fault(null, "has no features. GeoJSON must be a FeatureCollection of points");
        }
        table.columns.addAll(names);
        return table;
    }

    /** The name of the collection's coordinate reference system. */
    public String crs() {
        return crs;
    }

    public boolean isProjected() {
        return !IN_DEGREES.matcher(crs).matches();
    }

    @Override
    public Origin origin() {
        return new Origin(text.file().name(), null, "geojson", text.charset().name(), null);
    }

    @Override
    public void read(Predicate<Row> visitor) throws IOException {
        boolean planar = isProjected() || euclidean;
        Map<String, String> renamed =
                planar ? Map.of(GeoJsonFeature.LON, "geometry.x", GeoJsonFeature.LAT, "geometry.y") : Map.of();
        String[] header =
                columns.stream().map(name -> renamed.getOrDefault(name, name)).toArray(String[]::new);
        if (visitor.test(new Row(0, header, null, null))) {
            scan(feature -> feature.texts.isEmpty() || visitor.test(row(feature)));
        }
    }

    private Row row(GeoJsonFeature feature) {
        String[] texts = new String[columns.size()];
        double[] numbers = new double[texts.length];
        Arrays.setAll(texts, column -> feature.texts.getOrDefault(columns.get(column), ""));
        Arrays.setAll(numbers, column -> feature.numbers.getOrDefault(columns.get(column), Double.NaN));
        return new Row(feature.number, texts, numbers, feature.fault());
    }

    private void scan(Predicate<GeoJsonFeature> visitor) throws IOException {
        try (Reader in = text.open();
                JsonParser json = Json.FACTORY.createParser(in)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                if (name.equals("features") && value == JsonToken.START_ARRAY) {
                    for (int number = 1; json.nextToken() != JsonToken.END_ARRAY; number++) {
                        if (!visitor.test(new GeoJsonFeature(number, json))) {
                            return;
                        }
                    }
                } else if (name.equals("crs") && value == JsonToken.START_OBJECT) {
                    readCrs(json);
                } else if (name.equals("metric") && value == JsonToken.VALUE_STRING) {
                    euclidean = json.getText().startsWith("euclidean");
                } else {
                    json.skipChildren();
                }
            }
        } catch (JsonProcessingException broken) {
            throw new InvalidInputException(
                    List.of(Json.syntaxError(broken, text.file().name())));
        }
    }

    /** RFC 7946 dropped {@code crs}, but GIS programs still write it for projected layers. */
    private void readCrs(JsonParser json) throws IOException {
        for (int depth = 1; depth > 0; ) {
            JsonToken token = json.nextToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (token.isScalarValue() && "name".equals(json.currentName())) {
                crs = json.getText();
            } else if (token.isScalarValue() && "code".equals(json.currentName())) {
                crs = "EPSG:" + json.getText();
            }
        }
    }
}
