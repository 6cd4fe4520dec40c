package org.hubplan.formats.imports;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.formats.crs.CoordinateSystem;
import org.hubplan.formats.gis.Feature;
import org.hubplan.formats.gis.GisFiles;
import org.hubplan.formats.gis.Layer;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.preparation.RouteReader;
import org.hubplan.formats.tables.Table;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The layers of an import's GIS files as tables, each with the coordinate system that it is in. */
final class LayerSources implements Closeable {
    private final ImportRequest request;
    private final ImportOptions options;
    private final Notes notes;
    private final GisFiles files;

    /** By identity, since two uploads may have one name. A table of one role keeps the origin of the whole. */
    private final Map<Table.Origin, Layer> layers = new IdentityHashMap<>();

    private @Nullable RouteLayer exportedRoutes;

    LayerSources(ImportRequest request, Notes notes) {
        this.request = request;
        this.options = request.options();
        this.notes = notes;
        List<String> asked = Stream.concat(
                        Stream.of(TableKind.values()).map(options::sheet), Stream.of(options.preparation.routeLayer()))
                .flatMap(Stream::ofNullable)
                .toList();
        files = new GisFiles(
                options.charset,
                new GisFiles.Folders(asked, name -> TableKind.spokenOf(name).isPresent()),
                notes.room,
                notes::warn);
    }

    boolean reads(InputFile file) throws IOException {
        return GisFiles.recognises(file)
                || (!FileFormat.isWorkbook(file)
                        && FileFormat.of(TextFile.of(file, options.charset)) == FileFormat.GEOJSON);
    }

    GisFiles.Contents routes(InputFile file) throws IOException {
        if (!reads(file)) {
            throw file.fault(
                    null,
                    "is no layer of lines. Give --routes as GeoJSON, KML, KMZ, a GeoPackage, a zipped Shapefile or an .osm.pbf");
        }
        return files.open(file);
    }

    /** The tables of a file that was given for one kind, among which that kind is to be found as among sheets. */
    List<Table> tablesFor(InputFile file, TableKind kind) throws IOException {
        GisFiles.Contents contents = files.open(file);
        List<Layer> found = contents.layers();
        if (kind == TableKind.TERMINALS && found.get(0).format().equals("osm")) {
            if (!found.get(0).has(feature -> true)) {
                throw file.fault(null, "has no buildings to be the terminals. Give an extract that has, or a table");
            }
            found = found.subList(0, 1);
        }
        if (contents.together() != null
                && options.sheet(kind) == null
                && found.stream().allMatch(folder -> spokenOf(folder) == null || spokenOf(folder) == kind)) {
            InputFile other =
                    request.fileOf(kind == TableKind.TERMINALS ? TableKind.CONCENTRATORS : TableKind.TERMINALS);
            if (other != null && other.name().equals(file.name()) && other.size() == file.size()) {
                throw file.fault(
                        null,
                        "is given for two tables, and has the folders %s. Name that of the %s with --sheet %2$s=FOLDER"
                                .formatted(listing(found), kind));
            }
            warn(
                    file,
                    "the folders %s were read together. To read one, name it with --sheet %s=SHEET"
                            .formatted(listing(found), kind));
            found = List.of(contents.together());
        }
        List<Table> tables = new ArrayList<>();
        for (Layer layer : found) {
            boolean sites = kind == TableKind.TERMINALS || kind == TableKind.CONCENTRATORS;
            if (!sites || found.size() == 1 || !holdsOnlyLines(layer)) {
                tables.add(table(sites ? withoutStrayLines(layer) : layer, kind));
            }
        }
        return tables;
    }

    /** The tables of a file with the whole network: a layer for each, or one with a role per feature. */
    List<Table> tablesOfWhole(InputFile file) throws IOException {
        GisFiles.Contents contents = files.open(file);
        List<Layer> found = contents.layers();
        if (contents.together() != null
                && found.stream().allMatch(folder -> spokenOf(folder) == null)
                && contents.together().has(feature -> !feature.text("role").isEmpty())) {
            found = List.of(contents.together());
        }
        List<Table> tables = new ArrayList<>();
        List<Layer> lines = new ArrayList<>();
        for (Layer layer : found) {
            Layer rest = withoutExportedRoutes(layer);
            if (rest != layer && !rest.has(feature -> true)) {
                continue;
            }
            if (found.size() > 1 && !mayBeLinks(layer) && holdsOnlyLines(layer)) {
                lines.add(layer);
            } else {
                tables.add(table(rest, null));
            }
        }
        if (!lines.isEmpty() && request.routes() == null) {
            warn(
                    file,
                    "the lines of %s were not read. To cost links along them, give the file also with --routes"
                            .formatted(listing(lines)));
        }
        return tables;
    }

    /** The routes that an exported network carries beside its links. */
    @Nullable
    RouteLayer exportedRoutes() {
        return exportedRoutes;
    }

    /** As the user says of this table, else as its file says, else as the user says of all. */
    @Nullable
    CoordinateSystem systemOf(TableKind kind, @Nullable Table table) {
        CoordinateSystem chosen = options.preparation.systemOf(kind.toString());
        Layer layer = table == null ? null : layers.get(table.origin());
        if (chosen != null || table == null) {
            return chosen;
        }
        return layer != null && layer.system() != null ? layer.system() : options.preparation.defaultSystem();
    }

    private Table table(Layer given, @Nullable TableKind kind) throws IOException {
        CoordinateSystem chosen =
                options.preparation.systemOf(Objects.toString(kind != null ? kind : spokenOf(given), "no table"));
        boolean unsaid = given.system() == null && given.format().equals("shapefile") && mayBeADrawing(given);
        Layer layer = chosen != null ? given.in(chosen) : unsaid ? given.onAPlane() : given;
        Table table = Table.of(layer);
        layers.put(table.origin(), layer);
        if (layer.system() == null && !given.planar() && options.preparation.defaultSystem() == null) {
            boolean planar = table.head(1).stream().anyMatch(row -> row.texts().contains("geometry.x"));
            // GeoJSON is in degrees unless it says otherwise.
            if (planar || layer.format().equals("shapefile")) {
                notes.warn(layer.note(
                        null,
                        null,
                        "names no coordinate system, so its points were read as %s. Name one with --crs"
                                .formatted(planar ? "x and y on a plane" : "degrees")));
            }
        }
        return table;
    }

    /** A drawing starts near its origin, while a region in degrees is small beside its distance from there. */
    private static boolean mayBeADrawing(Layer layer) throws IOException {
        Envelope box = new Envelope();
        layer.features().read(feature -> {
            Stream.ofNullable(feature.shape()).forEach(shape -> box.expandToInclude(shape.getEnvelopeInternal()));
            return true;
        });
        return !box.isNull() && 2 * box.getDiameter() > box.distance(new Envelope(0, 0, 0, 0));
    }

    private Layer withoutExportedRoutes(Layer layer) throws IOException {
        Layer routes = layer.where(LayerSources::isRoute);
        if (exportedRoutes != null || !routes.has(feature -> true)) {
            return layer;
        }
        exportedRoutes = RouteReader.exported(routes, notes.room);
        return layer.where(feature -> !isRoute(feature));
    }

    private static boolean isRoute(Feature feature) {
        return feature.text("role").equals("route") && feature.properties().containsKey("costPerLength");
    }

    /** A drawing of sites often shows their cables too. */
    private Layer withoutStrayLines(Layer layer) throws IOException {
        if (!layer.has(Feature::isLine)
                || holdsOnlyLines(layer)
                || layer.has(feature -> !feature.text("role").isEmpty())) {
            return layer;
        }
        notes.warn(layer.note(
                null,
                null,
                "its lines are no sites, and were left out. To cost links along them, give it also with --routes"));
        return layer.where(feature -> !feature.isLine());
    }

    private static boolean holdsOnlyLines(Layer layer) throws IOException {
        return !layer.has(feature -> feature.shape() != null && !feature.isLine()) && layer.has(Feature::isLine);
    }

    private boolean mayBeLinks(Layer layer) {
        String chosen = options.sheet(TableKind.LINKS);
        return spokenOf(layer) == TableKind.UPLINKS
                || (chosen != null ? chosen.equalsIgnoreCase(layer.name()) : spokenOf(layer) == TableKind.LINKS);
    }

    private static @Nullable TableKind spokenOf(Layer layer) {
        return layer.name() == null ? null : TableKind.spokenOf(layer.name()).orElse(null);
    }

    private static String listing(List<Layer> layers) {
        return layers.stream()
                        .limit(10)
                        .map(layer -> Texts.quote(String.valueOf(layer.name())))
                        .collect(Collectors.joining(", "))
                + (layers.size() > 10 ? " and more" : "");
    }

    private void warn(InputFile file, String message) {
        notes.warn(InputError.inFile(file.name(), null, null, message));
    }

    @Override
    public void close() throws IOException {
        files.close();
    }
}
