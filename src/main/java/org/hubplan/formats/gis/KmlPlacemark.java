package org.hubplan.formats.gis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Reads one placemark: its name, its extended data and its shape. */
final class KmlPlacemark {
    private static final int MOST_PROPERTIES = 10_000;
    private static final int LONGEST_DESCRIPTION = 1 << 16;
    private static final Pattern TUPLE =
            Pattern.compile("([^\\s,]++)(?:\\s*+,\\s*+([^\\s,]++)(?:\\s*+,\\s*+[^\\s,]++)?)?");

    /** ArcGIS writes a feature's attributes only as a table of two columns in its description. */
    private static final Pattern TABLE_ROW = Pattern.compile(
            "(?i)<tr[^<>]*+>\\s*+<t[dh][^<>]*+>([^<]++)</t[dh]>\\s*+<td[^<>]*+>([^<]*+)</td>\\s*+</tr>");

    private final XmlCursor xml;
    private final Set<String> numeric;
    private final Map<String, Feature.Value> properties = new LinkedHashMap<>();
    private final List<Geometry> parts = new ArrayList<>(1);
    private @Nullable String fault;

    private KmlPlacemark(XmlCursor xml, Set<String> numeric) {
        this.xml = xml;
        this.numeric = numeric;
    }

    /** @param numeric each {@link #field} that a schema declares a number */
    static Feature read(int number, XmlCursor xml, Set<String> numeric) throws XMLStreamException {
        KmlPlacemark placemark = new KmlPlacemark(xml, numeric);
        placemark.readChildren();
        // A placemark needs a label, so one without a name of its own shows its id.
        Feature.Value id = placemark.properties.get("id");
        if (id != null) {
            placemark.properties.remove("name", Feature.Value.of(id.text()));
        }
        Geometry shape = placemark.parts.isEmpty() ? null : Shapes.FACTORY.buildGeometry(placemark.parts);
        return new Feature(number, placemark.properties, shape, placemark.fault);
    }

    static String field(String schema, String name) {
        return schema.substring(schema.indexOf('#') + 1) + "#" + name;
    }

    private void readChildren() throws XMLStreamException {
        while (xml.toChild()) {
            switch (xml.name()) {
                case "name" -> properties.putIfAbsent("name", Feature.Value.of(xml.text()));
                case "description" -> describe(xml.text());
                case "ExtendedData" -> readData("");
                case "MultiGeometry" -> readChildren();
                case "Point" -> List.of(corners()).forEach(corner -> parts.add(Shapes.FACTORY.createPoint(corner)));
                case "LineString", "LinearRing" -> parts.add(Shapes.line(corners()));
                case "Polygon" -> readPolygon();
                default -> xml.skip();
            }
        }
    }

    private void describe(String description) {
        Matcher row = TABLE_ROW.matcher(description);
        while (row.find() && properties.size() < MOST_PROPERTIES) {
            String value = unescaped(row.group(2));
            properties.putIfAbsent(unescaped(row.group(1)), Feature.Value.of(value.equals("<Null>") ? "" : value));
        }
        if (!description.contains("<") && description.length() <= LONGEST_DESCRIPTION) {
            properties.putIfAbsent("description", Feature.Value.of(description));
        }
    }

    private static String unescaped(String html) {
        return html.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&nbsp;", " ")
                .replace("&amp;", "&")
                .strip();
    }

    private void readData(String schema) throws XMLStreamException {
        while (xml.toChild()) {
            String name = Objects.requireNonNullElse(xml.attribute("name"), xml.name());
            switch (xml.name()) {
                case "SchemaData" -> readData(Objects.requireNonNullElse(xml.attribute("schemaUrl"), ""));
                case "Data" -> {
                    while (xml.toChild()) {
                        if (xml.name().equals("value")) {
                            put(name, Feature.Value.of(xml.text()));
                        } else {
                            xml.skip();
                        }
                    }
                }
                default -> {
                    String text = xml.text();
                    put(
                            name,
                            numeric.contains(field(schema, name))
                                    ? Feature.Value.ofNumeral(text)
                                    : Feature.Value.of(text));
                }
            }
        }
    }

    private void put(String name, Feature.Value value) {
        if (properties.size() < MOST_PROPERTIES) {
            properties.put(name, value);
        }
    }

    private void readPolygon() throws XMLStreamException {
        List<LinearRing> rings = new ArrayList<>();
        while (xml.toChild()) {
            boolean outer = xml.name().equals("outerBoundaryIs");
            while (xml.toChild()) {
                rings.add(outer ? 0 : rings.size(), Shapes.ring(corners()));
            }
        }
        parts.add(Shapes.polygon(rings));
    }

    private Coordinate[] corners() throws XMLStreamException {
        List<Coordinate> corners = new ArrayList<>();
        while (xml.toChild()) {
            if (!xml.name().equals("coordinates")) {
                xml.skip();
                continue;
            }
            for (Matcher tuple = TUPLE.matcher(xml.text()); tuple.find(); ) {
                try {
                    corners.add(Shapes.corner(
                            Double.parseDouble(tuple.group(1)),
                            Double.parseDouble(Objects.requireNonNullElse(tuple.group(2), ""))));
                } catch (IllegalArgumentException noNumber) {
                    fault = "has the coordinates %s, where KML needs longitude,latitude"
                            .formatted(Texts.quote(tuple.group()));
                }
            }
        }
        return corners.toArray(Coordinate[]::new);
    }
}
