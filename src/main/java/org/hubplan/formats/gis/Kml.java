package org.hubplan.formats.gis;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.jspecify.annotations.Nullable;

/** The placemarks of a KML document: all as one layer, or a layer for each folder. */
final class Kml {
    private static final int MOST_FOLDERS = 10_000;

    private final TextFile text;
    private final Set<List<String>> paths = new LinkedHashSet<>();
    private final Set<String> packed;
    private boolean linksElsewhere;

    /** @param packed the paths in its archive, which are read whether a link names them or not */
    Kml(TextFile text, Set<String> packed) throws IOException {
        this.text = text;
        this.packed = packed;
        new Walk((path, placemark) -> {
                    paths.add(List.copyOf(path));
                    return paths.size() <= MOST_FOLDERS;
                })
                .run();
    }

    /** Whether it shows places that lie in other files. */
    boolean linksElsewhere() {
        return linksElsewhere;
    }

    boolean isEmpty() {
        return paths.isEmpty();
    }

    Layer whole() {
        return layer(null, path -> true);
    }

    /** Parted where the folders first branch, and at those that are wanted; none if there is no choice, or too much. */
    List<Layer> folders(GisFiles.Folders wanted) {
        if (paths.size() > MOST_FOLDERS) {
            return List.of();
        }
        int deepest = paths.stream().mapToInt(List::size).max().orElse(0);
        int branch = IntStream.range(0, deepest)
                .filter(depth -> paths.stream()
                                .map(path -> nameAt(path, depth))
                                .distinct()
                                .count()
                        > 1)
                .findFirst()
                .orElse(deepest);
        Map<List<String>, String> names = new LinkedHashMap<>();
        paths.forEach(path -> names.put(path, layerOf(path, branch, wanted)));
        List<String> layers = names.values().stream().distinct().toList();
        return layers.size() == 1 && !wanted.asked().contains(layers.get(0))
                ? List.of()
                : layers.stream()
                        .map(name -> layer(name, path -> name.equals(names.get(path))))
                        .toList();
    }

    private static String layerOf(List<String> path, int branch, GisFiles.Folders wanted) {
        for (int end = path.size(); end > 0; end--) {
            String folders = ("/" + String.join("/", path.subList(0, end))).toLowerCase(Locale.ROOT);
            for (String asked : wanted.asked()) {
                if (folders.endsWith("/" + asked.toLowerCase(Locale.ROOT))) {
                    return asked;
                }
            }
        }
        return path.stream().skip(branch).filter(wanted.telling()).findFirst().orElse(nameAt(path, branch));
    }

    private static String nameAt(List<String> path, int depth) {
        return depth < path.size() && !path.get(depth).isEmpty() ? path.get(depth) : "(no folder)";
    }

    private Layer layer(@Nullable String name, Predicate<List<String>> holds) {
        return new Layer(
                text.file().name(),
                name,
                "kml",
                text.charset().name(),
                CoordinateSystem.WGS84,
                false,
                visitor -> new Walk((path, placemark) -> !holds.test(path) || visitor.test(placemark)).run());
    }

    /** One pass over the document, which shows each placemark with the names of the folders round it. */
    private final class Walk {
        private final BiPredicate<List<String>, Feature> visitor;
        private final List<String> path = new ArrayList<>();
        private final Set<String> numeric = new HashSet<>();
        private int placemarks;

        Walk(BiPredicate<List<String>, Feature> visitor) {
            this.visitor = visitor;
        }

        void run() throws IOException {
            try (Reader in = text.open()) {
                container(new XmlCursor(in), false);
            } catch (XMLStreamException broken) {
                throw text.file().fault(null, XmlCursor.describe(broken));
            }
        }

        private boolean container(XmlCursor xml, boolean named) throws XMLStreamException {
            while (xml.toChild()) {
                switch (xml.name()) {
                    case "kml", "Document", "Folder" -> {
                        path.add("");
                        if (!container(xml, true)) {
                            return false;
                        }
                        path.remove(path.size() - 1);
                    }
                    case "Placemark" -> {
                        if (!visitor.test(path, KmlPlacemark.read(++placemarks, xml, numeric))) {
                            return false;
                        }
                    }
                    case "name" -> {
                        String name = Texts.clean(Texts.printable(xml.text()));
                        if (named) {
                            path.set(path.size() - 1, name.substring(0, Math.min(name.length(), 200)));
                        }
                    }
                    case "Schema" -> schema(xml);
                    case "NetworkLink" -> link(xml);
                    default -> xml.skip();
                }
            }
            return true;
        }

        private void link(XmlCursor xml) throws XMLStreamException {
            while (xml.toChild()) {
                if (xml.name().equals("href")) {
                    linksElsewhere |= !packed.contains(xml.text());
                } else {
                    link(xml);
                }
            }
        }

        private void schema(XmlCursor xml) throws XMLStreamException {
            String schema = Objects.requireNonNullElse(xml.attribute("id"), "");
            while (xml.toChild()) {
                if (String.valueOf(xml.attribute("type")).matches("(xsd:)?(u?int|u?short|float|double)")) {
                    numeric.add(KmlPlacemark.field(schema, String.valueOf(xml.attribute("name"))));
                }
                xml.skip();
            }
        }
    }
}
