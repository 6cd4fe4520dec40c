package org.hubplan.formats.gis;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Reading;
import org.hubplan.product.TemporaryFiles;
import org.jspecify.annotations.Nullable;

/** Opens the GIS files of one import. Their layers can be read until this is closed. */
public final class GisFiles implements Closeable {
    private static final List<String> SHAPEFILE_PARTS = List.of("shx", "dbf", "prj", "cpg");
    private static final Pattern KML_START = Pattern.compile("<(\\w+:)?(kml|Document|Folder)[\\s>]");
    private static final Pattern ENCODING =
            Pattern.compile("<\\?xml[^>]*encoding=[\"']((?!(?i:utf))\\p{Alpha}[\\w.-]*)");

    private final @Nullable Charset charset;
    private final Folders folders;
    private final Room room;
    private final Consumer<InputError> warnings;
    private final List<Path> scratch = new ArrayList<>();
    private final List<GeoPackage> packages = new ArrayList<>();

    /**
     * What a file holds.
     *
     * @param together all layers as one, where they are only the folders of one KML document
     */
    public record Contents(List<Layer> layers, @Nullable Layer together) {}

    private enum Kind {
        ARCHIVE,
        GEOPACKAGE,
        SHAPEFILE,
        KML,
        OSM,
        OTHER
    }

    /**
     * The folders of a KML document that are layers, however deep they lie.
     *
     * @param asked the user's names, each of a folder or of its last folders, as in {@code Area 1/Splitters}
     * @param telling whether a name says what its folder holds
     */
    public record Folders(List<String> asked, Predicate<String> telling) {}

    /** For a file whose layers lie at its top. */
    public GisFiles(@Nullable Charset charset, Consumer<InputError> warnings) {
        this(charset, new Folders(List.of(), name -> false), new Room(), warnings);
    }

    /** @param charset of text that is not Unicode, if the user named one */
    public GisFiles(@Nullable Charset charset, Folders folders, Room room, Consumer<InputError> warnings) {
        this.charset = charset;
        this.folders = folders;
        this.room = room;
        this.warnings = warnings;
    }

    /** Whether the file is KML, a Shapefile, a GeoPackage, an .osm.pbf, or an archive with layers. GeoJSON is told among JSON. */
    public static boolean recognises(InputFile file) throws IOException {
        return kindOf(file) != Kind.OTHER;
    }

    private static Kind kindOf(InputFile file) throws IOException {
        String head = new String(file.head(4096), StandardCharsets.ISO_8859_1);
        if (head.startsWith("PK\3\4")) {
            return Archive.holdsLayers(file) ? Kind.ARCHIVE : Kind.OTHER;
        }
        if (head.startsWith("SQLite format 3\0")) {
            return Kind.GEOPACKAGE;
        }
        if (head.startsWith("\0\0'\n")) {
            return Kind.SHAPEFILE;
        }
        if (head.startsWith("\n\tOSMHeader", 4)) {
            return Kind.OSM;
        }
        String markup = head.replace("\0", "").replaceFirst("^[\\s\\x80-\\xff]+", "");
        return markup.startsWith("<") && KML_START.matcher(markup).find() ? Kind.KML : Kind.OTHER;
    }

    /** A file that is not {@linkplain #recognises recognised} is read as GeoJSON. */
    public Contents open(InputFile file) throws IOException {
        Contents contents = switch (kindOf(file)) {
            case ARCHIVE -> archive(file);
            case GEOPACKAGE -> new Contents(geoPackage(file), null);
            case SHAPEFILE -> new Contents(List.of(Shapefile.open(file, filesBeside(file), charset, warnings)), null);
            case KML -> kml(file, Set.of());
            case OSM -> new Contents(new OsmExtract(file, room).layers(), null);
            case OTHER -> new Contents(List.of(new GeoJson(text(file, charset)).layer()), null);
        };
        if (contents.layers.isEmpty()) {
            throw file.fault(null, "has no features");
        }
        return contents;
    }

    private Contents archive(InputFile file) throws IOException {
        Map<String, InputFile> members = Archive.unpack(file, this::newScratchFile);
        Map<String, InputFile> anyCase = new HashMap<>();
        members.forEach((path, member) -> anyCase.put(path.toLowerCase(Locale.ROOT), member));
        List<Contents> found = new ArrayList<>();
        List<Layer> layers = new ArrayList<>();
        for (Map.Entry<String, InputFile> member : members.entrySet()) {
            String path = member.getKey().toLowerCase(Locale.ROOT);
            String base = path.substring(0, path.lastIndexOf('.') + 1);
            Contents contents = switch (path.substring(base.length())) {
                case "shp" -> {
                    Map<String, InputFile> parts = new HashMap<>();
                    SHAPEFILE_PARTS.forEach(part -> parts.compute(part, (unused, absent) -> anyCase.get(base + part)));
                    yield new Contents(List.of(Shapefile.open(member.getValue(), parts, charset, warnings)), null);
                }
                case "kml" -> kml(member.getValue(), members.keySet());
                case "gpkg" -> new Contents(geoPackage(member.getValue()), null);
                case "geojson", "geojsonl", "geojsons" ->
                    new Contents(List.of(new GeoJson(text(member.getValue(), charset)).layer()), null);
                default -> null;
            };
            if (contents != null && !contents.layers.isEmpty()) {
                found.add(contents);
                String stem = Texts.printable(member.getKey()).replaceAll("^.*[/\\\\]|\\.[^.]*$", "");
                contents.layers.forEach(layer -> layers.add(layer.name() == null ? layer.named(stem) : layer));
            }
        }
        return found.size() == 1 ? found.get(0) : new Contents(layers, null);
    }

    private Contents kml(InputFile file, Set<String> packed) throws IOException {
        Matcher declared = ENCODING.matcher(new String(file.head(200), StandardCharsets.ISO_8859_1));
        boolean useDeclared = charset == null && declared.lookingAt() && Charset.isSupported(declared.group(1));
        Kml kml = new Kml(text(file, useDeclared ? Charset.forName(declared.group(1)) : charset), packed);
        if (kml.linksElsewhere()) {
            InputError link = InputError.inFile(file.name(), null, null, "has a NetworkLink, which is not followed");
            if (folders.asked.isEmpty()) {
                throw new InvalidInputException(link.between(
                        Reading.byMending("it shows sites, save them into the file itself"),
                        Reading.byMending(
                                "the sites are in the file, name their folder, as in --sheet terminals=FOLDER")));
            }
            warnings.accept(link);
        }
        if (kml.isEmpty()) {
            return new Contents(List.of(), null);
        }
        List<Layer> layers = kml.folders(folders);
        return layers.isEmpty() ? new Contents(List.of(kml.whole()), null) : new Contents(layers, kml.whole());
    }

    private TextFile text(InputFile file, @Nullable Charset encoding) throws IOException {
        TextFile text = TextFile.of(file, encoding);
        Stream.ofNullable(text.doubt()).forEach(warnings);
        return text;
    }

    private List<Layer> geoPackage(InputFile file) throws IOException {
        Path path = file.path();
        if (path == null) {
            path = newScratchFile();
            try (InputStream in = file.open();
                    OutputStream out = Files.newOutputStream(path)) {
                in.transferTo(out);
            }
        }
        GeoPackage opened = new GeoPackage(file, path);
        packages.add(opened);
        return opened.layers(warnings);
    }

    /** Only a file that the user named by its path has neighbours; an upload lies among other people's. */
    private static Map<String, InputFile> filesBeside(InputFile shapes) {
        Map<String, InputFile> parts = new HashMap<>();
        Path path = shapes.path();
        if (path != null
                && path.toString().equals(shapes.name())
                && shapes.name().matches("(?i).*\\.shp")) {
            String base = shapes.name().substring(0, shapes.name().length() - "shp".length());
            for (String part : SHAPEFILE_PARTS) {
                Stream.of(part, part.toUpperCase(Locale.ROOT))
                        .map(extension -> Path.of(base + extension))
                        .filter(Files::isRegularFile)
                        .findFirst()
                        .ifPresent(found -> parts.put(part, InputFile.of(found.toString(), found)));
            }
        }
        return parts;
    }

    private Path newScratchFile() throws IOException {
        Path file = TemporaryFiles.create(".layer");
        scratch.add(file);
        return file;
    }

    @Override
    public void close() throws IOException {
        try {
            for (GeoPackage opened : packages) {
                opened.close();
            }
        } finally {
            for (Path file : scratch) {
                Files.deleteIfExists(file);
            }
        }
    }
}
