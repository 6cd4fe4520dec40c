package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hubplan.formats.imports.Layers.collection;
import static org.hubplan.formats.imports.Layers.line;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.NetworkExport;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layers of streets as they come: with stray pieces, T-junctions, rivers, and prices in any unit. */
class StreetsTest {
    private static final String STREET = line("'rate': 1", "[[500000, 5400000], [501000, 5400000]]");
    private static final String YARD = line("", "[[500480, 5400024], [500520, 5400024], [500520, 5400040]]");

    private static Upload town(String terminals, String concentrators, String... lines) {
        return new Upload()
                .with("terminals", "id,x,y,demand\n" + terminals)
                .with("concentrators", "id,x,y,capacity\n" + concentrators)
                .with("routes", collection("EPSG:25832", lines));
    }

    private static Upload onTheEquator(String properties) {
        return new Upload()
                .with("terminals", "id,lat,lon,demand\nA,0,10,1\n")
                .with("concentrators", "id,lat,lon,capacity\nH,0,10.01,1\n")
                .with("routes", collection(null, line(properties, "[[10, 0], [10.01, 0]]")));
    }

    @Test
    void aSiteJoinsTheNearestLineThatLeadsSomewhere() {
        String fence = line("", "[[500490, 5400010], [500510, 5400010]]");
        Upload upload = town("A,500500,5400020,1\n", "H,500100,5400010,5\n", STREET, YARD, fence);
        assertThat(upload.network().linkCost(0, 0)).isEqualTo(20 + 400 + 10);
        assertThat(upload.warnings()).contains("leads nowhere");
        // The only concentrator may be the one beside it, and a yard with both kinds of site is still no town.
        assertThat(town("A,500100,5400010,1\n", "H,500500,5400020,5\n", STREET, YARD)
                        .network()
                        .linkCost(0, 0))
                .isEqualTo(430);
        assertThat(town("A,500500,5400020,1\n", "G,500510,5400020,5\nH,500100,5400010,5\n", STREET, YARD)
                        .network()
                        .linkCost(0, 1))
                .isEqualTo(430);
    }

    @Test
    void separateTownsStaySeparate() {
        String hamlet = line("", "[[500400, 5400200], [500500, 5400200]]");
        Network network = town(
                        "A,500500,5400000,1\nB,500400,5400200,1\n",
                        "G,500000,5400000,5\nH,500500,5400200,5\n",
                        STREET,
                        hamlet)
                .network();
        assertThat(List.of(network.hasLink(0, 0), network.hasLink(0, 1), network.hasLink(1, 0), network.hasLink(1, 1)))
                .containsExactly(true, false, false, true);
    }

    @ParameterizedTest
    @CsvSource({"5400000, 200", "5400000.009, 200", "5399999.991, 200", "5400000.02, 2000", "5399990, 2000"})
    void aLineThatEndsOnAnotherJoinsIt(String end, double cost) {
        Network network = town(
                        "A,500500,5400100,1\n",
                        "H,500400,5400000,5\n",
                        STREET,
                        line(
                                "",
                                "[[500500, %s], [500500, 5400500], [501000, 5400500], [501000, 5400000]]"
                                        .formatted(end)))
                .network();
        assertThat(network.linkCost(0, 0)).isCloseTo(cost, within(0.05));
    }

    @Test
    void twoSideStreetsThatMeetOnAStreetBothJoinIt() {
        Network network = town(
                        "A,500500,5400900,1\n",
                        "H,500400,5400000,5\n",
                        STREET,
                        line("", "[[500500, 5400000], [500500, 5400900]]"),
                        line("", "[[500500, 5400000], [500500, 5399000]]"))
                .network();
        assertThat(network.linkCost(0, 0)).isEqualTo(1000);
    }

    @Test
    void aNegativePriceClosesALineAndOneWayStreetsAreNamed() {
        String round = line(
                "'rate': 2, 'oneway': 'yes'",
                "[[500000, 5400000], [500000, 5400500], [501000, 5400500], [501000, 5400000]]");
        Upload upload = town("A,501000,5400000,1\n", "H,500000,5400000,5\n", STREET.replace(": 1}", ": -1}"), round)
                .option("route-cost", "rate");
        assertThat(upload.network().linkCost(0, 0)).isEqualTo(4000);
        assertThat(upload.network().linkLength(0, 0)).isEqualTo(2000);
        assertThat(upload.warnings()).contains("oneway");
    }

    @ParameterizedTest
    @CsvSource({"eur_per_m, 55659.7", "costPerKm, 55.6597", "Price ($/ft), 182610.7", "EUR/m, 55659.7"})
    void thePricesUnitComesFromItsName(String name, double cost) {
        Network network = onTheEquator("'%s': 50".formatted(name))
                .option("route-cost", name)
                .network();
        assertThat(network.linkCost(0, 0)).isCloseTo(cost, within(cost * 1e-5));
        assertThat(network.linkLength(0, 0)).isCloseTo(1.113195, within(1e-6));
    }

    @Test
    void aPriceInDegreesWithoutAUnitIsAskedFor() {
        Upload upload = onTheEquator("'rate': 50").option("route-cost", "rate");
        assertThat(upload.error()).contains("--route-unit m", "--route-unit km");
        assertThat(upload.option("route-unit", "m").network().linkCost(0, 0)).isCloseTo(55659.7, within(0.1));
        assertThat(onTheEquator("").option("route-cost", "45").warnings()).contains("--trench-cost");
    }

    @Test
    void theWayToTheLineHasAPriceOfItsOwn() {
        String west = line("'eur_per_m': 2", "[[500000, 5400000], [500500, 5400000]]");
        String east = line("'eur_per_m': 3", "[[500500, 5400000], [501000, 5400000]]");
        assertThat(town("A,500100,5400010,1\n", "H,500000,5400000,5\n", west)
                        .option("route-cost", "eur_per_m")
                        .network()
                        .linkCost(0, 0))
                .isEqualTo(2 * 110);
        Upload mixed =
                town("A,500100,5400010,1\n", "H,500000,5400000,5\n", west, east).option("route-cost", "eur_per_m");
        assertThat(mixed.error()).contains("--drop-cost");
        assertThat(mixed.option("drop-cost", "7").network().linkCost(0, 0)).isEqualTo(70 + 200);
    }

    @Test
    void amongTheNearestLinksAloneNothingIsProved() throws IOException {
        for (int capacity : new int[] {2, 1}) {
            Network pruned = town(
                            "A,500000,5400000,1\nB,500100,5400000,1\n",
                            "G,500050,5400000,%d\nH,501000,5400000,2\n".formatted(capacity),
                            STREET)
                    .option("nearest", "1")
                    .network();
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            NetworkExport.of(pruned, capacity == 2 ? ExportFormat.JSON : ExportFormat.XLSX, null)
                    .content()
                    .writeTo(saved);
            Network network = new Upload().with("file", saved.toByteArray()).network();
            Summary summary = Solver.solve(new SolveRequest(
                            Scenario.of(network),
                            SolverSettings.builder().build(),
                            new AlternativesSettings(3, null, null, null, null)))
                    .summary();
            assertThat(summary.outcome()).isEqualTo(capacity == 2 ? Outcome.FEASIBLE : Outcome.UNKNOWN);
            assertThat(summary.lowerBound()).isNull();
            assertThat(summary.ranking()).isEqualTo(Ranking.BEST_FOUND);
        }
    }

    @Test
    void aSiteFarFromEveryLineIsAskedAbout() {
        Upload upload = town("A,500000,5403000,1\n", "H,500000,5400000,5\n", STREET);
        assertThat(upload.error()).contains("nowhere near the terminal \"A\"", "--route-reach 3000");
        assertThat(upload.option("route-reach", "3000").network().linkCost(0, 0))
                .isEqualTo(3000);
    }

    @Test
    void trenchesArePricedByAPropertysValueAndOnlyStreetsAreTaken() {
        Upload upload = town(
                        "A,500000,5400000,1\n",
                        "H,501000,5400000,5\n",
                        line("'highway': 'primary'", "[[500000, 5400000], [500500, 5400000]]"),
                        line("'highway': 'track'", "[[500500, 5400000], [501000, 5400000]]"),
                        line("'waterway': 'river'", "[[500000, 5400000], [501000, 5400001]]"))
                .option("trench-cost", "highway:Primary=120");
        assertThat(upload.error()).contains("\"track\"", "--trench-cost-default");
        Network network = upload.option("trench-cost-default", "20").network();
        RouteLayer routes = network.routes();
        assertThat(network.links()).isNull();
        assertThat(IntStream.range(0, routes.lines())
                        .mapToObj(line -> routes.kind(line) + " " + routes.trenchPerLength(line)))
                .containsExactly("primary 120.0", "track 20.0");
    }

    @Test
    void candidatesStandAtTheJunctionsBelowTheSitesThatAreGiven() throws IOException {
        Upload upload = town(
                        "A,500500,5400100,1\n",
                        "Exchange,500000,5400000,50\n",
                        STREET,
                        line("", "[[500500, 5400000], [500500, 5400500]]"),
                        line("", "[[500800, 5400000], [500800, 5400200], [500900, 5400200]]"))
                .with("sizes", "name,capacity,openingCost\nsmall,8,100\nlarge,32,250\n")
                .option("candidates", "junctions");
        Network network = upload.network();
        assertThat(network.concentrators())
                .extracting(site -> "%s %s %s %s"
                        .formatted(
                                site.id(),
                                site.tier(),
                                site.position().x(),
                                site.sizes().size()))
                .containsExactly("Exchange 2 500000.0 0", "J1 1 500500.0 2", "J2 1 500800.0 2");
        assertThat(List.of(network.linkCost(0, 2), network.uplinkCost(2, 0))).containsExactly(400.0, 800.0);

        Network dug =
                upload.option("trench-cost", "45").option("drop-cost", "3").network();
        assertThat(dug.links()).isNull();
        for (ExportFormat format : List.of(ExportFormat.GPKG, ExportFormat.GEOJSON)) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            NetworkExport.of(dug, format, null).content().writeTo(file);
            assertThat(new Upload().with("file", file.toByteArray()).network()).isEqualTo(dug);
        }
    }

    @Test
    void anExtractGivesItsStreetsAndItsBuildings() throws IOException {
        byte[] extract = extract();
        Network network = fromExtract(extract).option("trench-cost", "45").network();
        assertThat(network.terminals()).extracting(Terminal::id).containsExactly("relation/30", "way/22");
        assertThat(network.terminals().get(1).position().x()).isCloseTo(10.0011, within(1e-9));
        assertThat(network.routes().lines()).isEqualTo(1);
        assertThat(network.routes().trenchPerLength(0)).isEqualTo(45_000);
        assertThat(fromExtract(Arrays.copyOf(extract, extract.length - 9)).error())
                .contains("cut off");
    }

    @Test
    void aDamagedExtractIsReadOrRefused() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] damaged = extract();
            damaged[20 + random.nextInt(damaged.length - 20)] = (byte) random.nextInt();
            refused += fromExtract(damaged).outcome().network() == null ? 1 : 0;
        }
        assertThat(refused).isBetween(1, 299);
    }

    private static Upload fromExtract(byte[] extract) {
        return new Upload()
                .with("terminals", extract)
                .with("routes", extract)
                .with("concentrators", "id,lat,lon,capacity\nH,0,10,9\n")
                .option("demand", "1");
    }

    /** A street whose last node is beyond the border, a river, a house, and a hall that is drawn as a relation. */
    private static byte[] extract() throws IOException {
        int[][] nodes = {{0, 0}, {100, 0}, {10, 1}, {12, 1}, {12, 3}, {10, 3}, {50, 1}, {52, 1}, {52, 3}};
        Osmformat.PrimitiveGroup.Builder group = Osmformat.PrimitiveGroup.newBuilder();
        for (int node = 0; node < nodes.length; node++) {
            group.addNodes(Osmformat.Node.newBuilder()
                    .setId(node + 1)
                    .setLon(100_000_000 + 1000L * nodes[node][0])
                    .setLat(1000L * nodes[node][1]));
        }
        // A way gives its nodes as differences.
        group.addWays(way(20, 1, 2, 1L, 1L, 97L))
                .addWays(way(21, 3, 4, 1L, 2L))
                .addWays(way(22, 5, 4, 3L, 1L, 1L, 1L, -3L));
        group.addWays(way(23, 5, 4, 7L, 1L, 1L, -2L));
        group.addRelations(Osmformat.Relation.newBuilder()
                .setId(30)
                .addKeys(5)
                .addVals(4)
                .addMemids(23)
                .addRolesSid(6)
                .addTypes(Osmformat.Relation.MemberType.WAY));
        Osmformat.StringTable.Builder texts = Osmformat.StringTable.newBuilder();
        Stream.of("", "highway", "residential", "waterway", "yes", "building", "outer")
                .map(ByteString::copyFromUtf8)
                .forEach(texts::addS);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        block("OSMHeader", Osmformat.HeaderBlock.getDefaultInstance().toByteString(), bytes);
        block(
                "OSMData",
                Osmformat.PrimitiveBlock.newBuilder()
                        .setStringtable(texts)
                        .addPrimitivegroup(group)
                        .build()
                        .toByteString(),
                bytes);
        return bytes.toByteArray();
    }

    private static Osmformat.Way.Builder way(long id, int key, int value, Long... nodes) {
        return Osmformat.Way.newBuilder().setId(id).addKeys(key).addVals(value).addAllRefs(List.of(nodes));
    }

    private static void block(String type, ByteString data, OutputStream out) throws IOException {
        Fileformat.Blob blob = Fileformat.Blob.newBuilder().setRaw(data).build();
        Fileformat.BlobHeader header = Fileformat.BlobHeader.newBuilder()
                .setType(type)
                .setDatasize(blob.getSerializedSize())
                .build();
        new DataOutputStream(out).writeInt(header.getSerializedSize());
        header.writeTo(out);
        blob.writeTo(out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n", "\u001e%s\n", "%s\r\n\r\n"})
    void everyFeatureOfASequenceIsRead(String form) {
        String feature =
                "{\"type\":\"Feature\",\"properties\":{\"demand\":1},\"geometry\":{\"type\":\"Point\",\"coordinates\":[10,50]}}";
        Network network = new Upload()
                .with("terminals", form.formatted(feature).repeat(3))
                .with("concentrators", "id,lat,lon,capacity\nH,50,10,9\n")
                .network();
        assertThat(network.terminals()).hasSize(3);
    }

    @Test
    void nestedFoldersCanBeNamed() {
        String area =
                "<Folder><name>Area %1$s</name><Folder><name>Blue</name>%2$s</Folder><Folder><name>Red</name>%3$s</Folder></Folder>";
        String mark = "<Placemark><name>%s</name><Point><coordinates>10,50</coordinates></Point></Placemark>";
        String kml = "<kml><Document>" + area.formatted(1, mark.formatted("A"), mark.formatted("G"))
                + area.formatted(2, mark.formatted("B"), mark.formatted("H")) + "</Document></kml>";
        Network network = new Upload()
                .with("file", kml)
                .option("sheet", "terminals=blue")
                .option("sheet", "concentrators=Area 2/Red")
                .option("demand", "1")
                .option("capacity", "2")
                .network();
        assertThat(network.terminals()).hasSize(2);
        assertThat(network.concentrators()).hasSize(1);
    }
}
