package org.hubplan.formats.imports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hubplan.formats.imports.Layers.collection;
import static org.hubplan.formats.imports.Layers.feature;
import static org.hubplan.formats.imports.Layers.line;
import static org.hubplan.formats.imports.Layers.saved;
import static org.hubplan.formats.imports.Layers.unzipped;
import static org.hubplan.formats.imports.Layers.zipped;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

class GisFilesTest {
    private static final String HUBS = "id,lat,lon,capacity\nH1,48.18,11.52,10\n";

    /** A square of 6 by 6 with a hole of 2 by 2 round 2, 2, whose centroid is at 3.125 on both axes. */
    private static final String NOTCHED = "[[[0,0],[6,0],[6,6],[0,6],[0,0]], [[1,1],[1,3],[3,3],[3,1],[1,1]]]";

    private static final String IN_ZONE_32 =
            collection("EPSG:25832", feature("'id': 'A', 'demand': 4", "Point", "[686121.7558, 5330438.1301]"));

    @TempDir
    Path folder;

    private static void assertAt(Site site, double x, double y) {
        assertThat(site.position().x()).isCloseTo(x, within(1e-6));
        assertThat(site.position().y()).isCloseTo(y, within(1e-6));
    }

    private static Upload withHubs(String terminals) {
        return new Upload().with("terminals", terminals).with("concentrators", HUBS);
    }

    private static Upload withHubs(byte[] terminals) {
        return withHubs("").with("terminals", terminals);
    }

    private static String placemark(String name, String rest) {
        return "<Placemark><name>%s</name>%s</Placemark>".formatted(name, rest);
    }

    private static String data(String name, String value) {
        return "<ExtendedData><Data name='%s'><value>%s</value></Data></ExtendedData>".formatted(name, value);
    }

    private static String point(String coordinates) {
        return "<Point><coordinates>" + coordinates + "</coordinates></Point>";
    }

    @Test
    void kmlKmzAndShapefilesInTwoSystemsHoldTheSameSites() {
        for (List<String> files :
                List.of(List.of("terminals.kml", "concentrators.kmz"), List.of("terminals.zip", "concentrators.zip"))) {
            Upload upload =
                    new Upload().with("terminals", saved(files.get(0))).with("concentrators", saved(files.get(1)));
            Network network = upload.network();
            assertThat(network.metric()).isEqualTo(Metric.GEODESIC);
            assertThat(network.terminals()).extracting(Terminal::demand).containsExactly(4.0, 3.0, 5.0, 2.0);
            assertAt(network.terminals().get(0), 11.5, 48.1);
            assertAt(network.concentrators().get(1), 11.69, 48.17);
            assertThat(upload.warnings()).doesNotContain("NetworkLink");
        }
    }

    @Test
    void anAreaCountsAtItsCentroidInEveryFormat() throws Exception {
        String areas = collection(null, feature("'id': '007', 'name': 'Mühle', 'demand': 1.234", "Polygon", NOTCHED));
        Files.writeString(folder.resolve("areas.geojson"), areas);
        assertAt(withHubs(areas).network().terminals().get(0), 3.125, 3.125);
        for (String file : List.of("areas.shp.zip", "areas.gpkg", "areas.kml")) {
            Gdal.run(folder, "ogr2ogr", "-dim", "XYZ", file, "areas.geojson");
            Terminal area = withHubs(Files.readAllBytes(folder.resolve(file)))
                    .network()
                    .terminals()
                    .get(0);
            assertAt(area, 3.125, 3.125);
            assertThat(List.of(area.id(), area.name(), area.demand())).as(file).containsExactly("007", "Mühle", 1.234);
        }
    }

    @Test
    void anAreaAstrideTheAntimeridianStaysThere() {
        String halves =
                "[[[[179,0],[180,0],[180,2],[179,2],[179,0]]], [[[-180,0],[-177,0],[-177,2],[-180,2],[-180,0]]]]";
        Upload upload = withHubs(collection(null, feature("'demand': 1", "MultiPolygon", halves)));
        assertAt(upload.network().terminals().get(0), -179, 1);
    }

    @Test
    void aGeoPackageHasALayerForEachTableAndMayHoldTheRoutes() throws Exception {
        Map<String, String> layers = Map.of(
                "customers", collection("EPSG:25832", feature("'id': 'A', 'demand': 4", "Point", "[500000, 5400010]")),
                "hubs", collection("EPSG:25832", feature("'id': 'H', 'capacity': 9", "Point", "[500100, 5400100]")),
                "ducts", collection("EPSG:25832", line("", "[[500000,5400000],[500100,5400000],[500100,5400100]]")));
        for (Map.Entry<String, String> layer : layers.entrySet()) {
            Files.writeString(folder.resolve(layer.getKey() + ".json"), layer.getValue());
            Gdal.run(folder, "ogr2ogr", "-append", "all.gpkg", layer.getKey() + ".json");
        }
        try (Connection database = new SQLiteConfig().createConnection("jdbc:sqlite:" + folder.resolve("all.gpkg"));
                Statement statement = database.createStatement()) {
            statement.execute(
                    "create view endless as with recursive n(i) as (select 1 union all select i from n) select i from n");
            statement.execute("insert into gpkg_contents (table_name, data_type) values ('endless', 'attributes')");
        }
        byte[] file = Files.readAllBytes(folder.resolve("all.gpkg"));
        Upload upload = new Upload().with("file", file);
        assertThat(upload.network().crs()).isEqualTo("EPSG:25832");
        assertThat(upload.warnings()).contains("\"ducts\"", "--routes", "\"endless\" is a view");
        assertThat(upload.with("routes", file).network().linkCost(0, 0)).isEqualTo(210);
    }

    @Test
    void kmlFoldersAreTablesOrAreReadTogether() {
        String homes = placemark("A", data("demand", "4") + point("11.5, 48.1, 0"));
        String cable = placemark("cable", "<LineString><coordinates>11,48 12,48</coordinates></LineString>");
        String fromArcGis = placemark(
                "B",
                "<description><![CDATA[<table><tr><td>demand</td>\n<td>3</td></tr></table>]]></description>"
                        + point("11.7,48.1"));
        String document =
                "<kml><Document><Folder><name>%s</name>%s</Folder><Folder><name>%s</name>%s</Folder></Document></kml>";
        Upload regions = withHubs(document.formatted("North", homes + cable, "South", fromArcGis));
        assertThat(regions.network().terminals()).extracting(Terminal::demand).containsExactly(4.0, 3.0);
        assertThat(regions.warnings()).contains("\"North\", \"South\" were read together", "lines are no sites");
        assertThat(regions.option("sheet", "terminals=south").network().terminals())
                .hasSize(1);

        String hub = placemark("H", data("capacity", "9") + point("11.6,48.2"));
        Network whole = new Upload()
                .with("file", document.formatted("Hubs", hub, "Customers", homes))
                .network();
        assertAt(whole.terminals().get(0), 11.5, 48.1);
        assertAt(whole.concentrators().get(0), 11.6, 48.2);
    }

    @Test
    void kmlTakesNoEntities() throws Exception {
        Path other = Files.writeString(folder.resolve("other.txt"), "from another file");
        for (String entity : List.of("SYSTEM '" + other.toUri() + "'", "'expanded'")) {
            Upload upload = withHubs("<?xml version='1.0'?><!DOCTYPE kml [<!ENTITY e %s>]><kml>%s</kml>"
                    .formatted(entity, placemark("&e;", data("demand", "1") + point("11,48"))));
            assertThat(upload.error()).contains("is not well-formed XML");
            assertThat(upload.outcome().report().toString()).doesNotContain("from another file", "expanded");
        }
        assertThat(withHubs("<kml>" + "<Folder>".repeat(10_000)).error()).contains("nested over 100 deep");
    }

    @Test
    void anArchiveKeepsTheLimitsOfAWorkbook() throws Exception {
        assertThat(withHubs(zipped(Map.of("doc.kml", new byte[17 << 20]))).error())
                .contains("unpacks to 17 MiB, over the limit of 16 MiB");
    }

    @Test
    void aShapefileIsReadAsItsPartsSay() throws Exception {
        Map<String, byte[]> parts = unzipped(saved("terminals.zip"));
        String table = new String(parts.get("terminals.dbf"), ISO_8859_1);
        parts.put(
                "terminals.dbf",
                table.replace(" A  ", " Ä  ").replace(" B  ", "*B  ").getBytes(ISO_8859_1));
        Upload guessed = withHubs(zipped(parts));
        assertThat(guessed.network().terminals()).extracting(Terminal::name).containsExactly("Ä", "C", "D");
        assertAt(guessed.network().terminals().get(1), 11.5, 48.25);
        assertThat(guessed.warnings()).contains("windows-1252", "--charset");

        parts.put("terminals.cpg", "1251".getBytes(ISO_8859_1));
        parts.remove("terminals.prj");
        Map<String, byte[]> fromAMac = new HashMap<>(Map.of("__MACOSX/sites/._TERMINALS.SHP", new byte[9]));
        parts.forEach((name, content) -> fromAMac.put("sites/" + name.toUpperCase(), content));
        Upload stated = withHubs(zipped(fromAMac));
        assertThat(stated.network().terminals().get(0).name()).isEqualTo("Д");
        assertThat(stated.warnings()).contains("names no coordinate system, so its points were read as degrees");

        parts.put("terminals.shp", Arrays.copyOf(parts.get("terminals.shp"), 150));
        assertThat(withHubs(zipped(parts)).error()).contains("cut short");
    }

    @Test
    void aLooseShapefileFindsItsPartsOnlyWhereTheUserNamedIt() throws Exception {
        for (Map.Entry<String, byte[]> part : unzipped(saved("terminals.zip")).entrySet()) {
            Files.write(folder.resolve(part.getKey()), part.getValue());
        }
        Path shapes = folder.resolve("terminals.shp");
        for (String name : List.of(shapes.toString(), "terminals.shp")) {
            ImportOutcome outcome = Importer.read(new ImportRequest(
                    null,
                    InputFile.of(name, shapes),
                    InputFile.of("hubs", HUBS.getBytes(ISO_8859_1)),
                    null,
                    ImportOptions.NONE,
                    null,
                    null,
                    null));
            assertThat(outcome.network() != null).isEqualTo(name.equals(shapes.toString()));
        }
    }

    @Test
    void layersInDifferentSystemsAreBroughtToDegrees() {
        String inZone33 = collection(
                "urn:ogc:def:crs:EPSG::25833", feature("'capacity': 9", "Point", "[241329.4553, 5342164.4658]"));
        for (String hubs : List.of(inZone33, HUBS)) {
            Upload upload = withHubs(IN_ZONE_32).with("concentrators", hubs);
            assertAt(upload.network().terminals().get(0), 11.5, 48.1);
            assertAt(upload.network().concentrators().get(0), 11.52, 48.18);
            assertThat(upload.warnings()).contains("was brought from EPSG:25832");
            assertThat(upload.option("metric", "euclidean").error()).contains("--metric");
        }
    }

    @Test
    void sitesInOneProjectedSystemStayInIt() {
        String sameUnderAnotherName =
                collection("EPSG:32632", feature("'capacity': 9", "Point", "[686124.7558, 5330442.1301]"));
        for (String hubs : List.of(sameUnderAnotherName, "id,x,y,capacity\nH,686124.7558,5330442.1301,9\n")) {
            Upload upload = withHubs(IN_ZONE_32).with("concentrators", hubs);
            assertThat(upload.network().crs()).isEqualTo("EPSG:25832");
            assertThat(upload.network().linkCost(0, 0)).isCloseTo(5, within(1e-6));
        }
        Upload onTheGlobe = withHubs(IN_ZONE_32).with("concentrators", sameUnderAnotherName);
        assertThat(onTheGlobe.option("metric", "geodesic").network().linkCost(0, 0))
                .isCloseTo(0.005, within(1e-5));
    }

    @Test
    void theUserNamesTheSystemOfATable() {
        String planar = "id,x,y,demand\nA,686121.7558,5330438.1301,4\n";
        assertThat(withHubs(planar).error()).isNotEmpty();
        assertAt(withHubs(planar).option("crs", "25832").network().terminals().get(0), 11.5, 48.1);
        Upload mislabelled = withHubs(IN_ZONE_32.replace("EPSG:25832", "EPSG:4326"));
        assertAt(
                mislabelled
                        .option("crs", "terminals=EPSG:25832")
                        .network()
                        .terminals()
                        .get(0),
                11.5,
                48.1);
        assertThat(withHubs(IN_ZONE_32.replace("25832", "99999")).error())
                .contains("EPSG:99999, which Hubplan does not know", "--crs");
    }

    @Test
    void webMercatorIsNoMeasureOfDistance() {
        String sites = collection("EPSG:3857", feature("'demand': 1, 'capacity': 1", "Point", "[1000000, 8399738]"));
        Upload upload = withHubs(sites).with("concentrators", sites);
        assertThat(upload.error()).contains("2.00 times those on the ground", "--metric geodesic");
        assertThat(upload.option("metric", "euclidean")
                        .network()
                        .terminals()
                        .get(0)
                        .position())
                .isEqualTo(new Position.Planar(1000000, 8399738));
    }
}
