package org.hubplan.formats.gis;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hubplan.formats.text.Texts;
import org.hubplan.formats.text.TypedNumber;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads one feature of GeoJSON. */
final class GeoJsonFeature {
    private static final int MOST_PROPERTIES = 10_000;

    private final JsonParser json;
    private final Map<String, Feature.Value> properties = new LinkedHashMap<>();
    private final List<Geometry> parts = new ArrayList<>(1);
    private @Nullable String fault;

    private GeoJsonFeature(JsonParser json) {
        this.json = json;
    }

    /** Reads the feature at which the parser stands. */
    static Feature read(int number, JsonParser json) throws IOException {
        GeoJsonFeature feature = new GeoJsonFeature(json);
        if (feature.isObject()) {
            while (feature.toNextValue()) {
                switch (json.currentName()) {
                    case "id" -> feature.take("feature.id");
                    case "properties" -> feature.readProperties();
                    case "geometry" -> feature.readGeometry();
                    default -> json.skipChildren();
                }
            }
        }
        Geometry shape = feature.parts.isEmpty() ? null : Shapes.FACTORY.buildGeometry(feature.parts);
        return new Feature(number, feature.properties, shape, feature.fault);
    }

    private void readProperties() throws IOException {
        if (isObject()) {
            while (toNextValue()) {
                take(json.currentName());
            }
        }
    }

    private void take(String property) throws IOException {
        JsonToken token = json.currentToken();
        if (!token.isScalarValue() || token == JsonToken.VALUE_NULL || properties.size() > MOST_PROPERTIES) {
            json.skipChildren();
            return;
        }
        properties.put(
                property,
                new Feature.Value(json.getText(), token.isNumeric() ? json.getDoubleValue() + 0.0 : Double.NaN));
    }

    private void readGeometry() throws IOException {
        if (!isObject()) {
            return;
        }
        String type = "Point";
        List<List<Coordinate[]>> groups = new ArrayList<>();
        while (toNextValue()) {
            if (json.currentName().equals("coordinates") && json.isExpectedStartArrayToken()) {
                Nest nest = new Nest(groups);
                nest.finish(nest.read());
            } else if (json.currentName().equals("type") && json.hasToken(JsonToken.VALUE_STRING)) {
                type = json.getText();
            } else if (json.currentName().equals("geometries") && json.isExpectedStartArrayToken()) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    readGeometry();
                }
            } else {
                json.skipChildren();
            }
        }
        for (List<Coordinate[]> group : groups) {
            build(type, group);
        }
    }

    private void build(String type, List<Coordinate[]> runs) {
        switch (type.toLowerCase(Locale.ROOT)) {
            case "point", "multipoint" ->
                runs.forEach(run -> List.of(run).forEach(corner -> parts.add(Shapes.FACTORY.createPoint(corner))));
            case "linestring", "multilinestring" -> runs.forEach(run -> parts.add(Shapes.line(run)));
            case "polygon", "multipolygon" ->
                parts.add(Shapes.polygon(runs.stream().map(Shapes::ring).toList()));
            default -> fault = "has a geometry of the unknown type " + Texts.quote(type);
        }
    }

    /** Whether the parser stands at an object; anything else is passed over. */
    private boolean isObject() throws IOException {
        if (json.isExpectedStartObjectToken()) {
            return true;
        }
        json.skipChildren();
        return false;
    }

    private boolean toNextValue() throws IOException {
        return json.nextValue() != JsonToken.END_OBJECT;
    }

    /** Arrays at any depth, since the type may follow them: positions make a run, and runs make a group. */
    private final class Nest {
        private static final int POSITION = 1;
        private static final int RUN = 2;
        private static final int GROUP = 3;

        private final List<List<Coordinate[]>> groups;
        private final List<Coordinate> run = new ArrayList<>();
        private final List<Coordinate[]> group = new ArrayList<>();

        Nest(List<List<Coordinate[]>> groups) {
            this.groups = groups;
        }

        /** @return how deep the array is; 0 if it holds no position */
        int read() throws IOException {
            int depth = 0;
            int scalars = 0;
            double[] place = {Double.NaN, Double.NaN};
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (json.isExpectedStartArrayToken()) {
                    int inner = read();
                    depth = inner == 0 ? depth : inner + 1;
                } else if (json.currentToken().isScalarValue() && scalars < 2) {
                    place[scalars++] = json.currentToken().isNumeric()
                            ? json.getDoubleValue()
                            : TypedNumber.of(json.getText().strip().replace(',', '.'))
                                    .withPoint();
                } else {
                    json.skipChildren();
                }
            }
            if (scalars > 0 && Double.isFinite(place[0]) && Double.isFinite(place[1])) {
                run.add(new Coordinate(place[0], place[1]));
                return POSITION;
            }
            if (scalars > 0) {
                fault = "has a position that is not two numbers";
            }
            close(depth);
            return depth;
        }

        void finish(int depth) {
            close(Math.max(depth, GROUP));
        }

        private void close(int depth) {
            if (depth >= RUN && !run.isEmpty()) {
                group.add(run.toArray(Coordinate[]::new));
                run.clear();
            }
            if (depth >= GROUP && !group.isEmpty()) {
                groups.add(List.copyOf(group));
                group.clear();
            }
        }
    }
}
