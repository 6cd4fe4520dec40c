package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hubplan.formats.imports.Layers.collection;
import static org.hubplan.formats.imports.Layers.line;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.junit.jupiter.api.Test;

class RoutesTest {
    private static final String SOUTH_BANK = line("'rate': 1", "[[500000, 5400000], [501000, 5400000]]");
    private static final String BRIDGE = line("'rate': 10", "[[501000, 5400000], [501000, 5400100]]");
    private static final String NORTH_BANK = line("'rate': 1", "[[500000, 5400100], [501000, 5400100]]");

    private static Upload river(String... lines) {
        return new Upload()
                .with("terminals", "id,x,y,demand\nA,500100,5399990,1\nB,500900,5400120,1\n")
                .with("concentrators", "id,x,y,capacity\nNear,500100,5400105,5\nFar,500700,5399995,5\n")
                .with("routes", collection("EPSG:25832", lines));
    }

    private static Upload river() {
        return river(SOUTH_BANK, BRIDGE, NORTH_BANK);
    }

    private static double[] costs(Network network) {
        return IntStream.range(0, network.links().size())
                .mapToDouble(network.links()::cost)
                .toArray();
    }

    @Test
    void aLinkGoesStraightToTheLinesAndThenAlongThem() {
        assertThat(costs(river().network())).containsExactly(1915, 615, 825, 525);
        assertThat(costs(river().option("route-cost", "RATE").network())).containsExactly(2815, 615, 825, 1425);
        assertThat(costs(river().option("nearest", "1").network())).containsExactly(615, 525);
    }

    @Test
    void theNetworkKeepsItsRoutesAndTheirSystem() throws Exception {
        Network network = river().option("route-cost", "rate")
                .option("split-above", "0.5")
                .network();
        assertThat(network.crs()).isEqualTo("EPSG:25832");
        assertThat(network.routes().costPerLength(1)).isEqualTo(10);
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        NetworkJson.write(network, json);
        assertThat(NetworkJson.read(new ByteArrayInputStream(json.toByteArray())))
                .isEqualTo(network);
        assertThat(new Upload().with("file", json.toByteArray()).network()).isEqualTo(network);
    }

    @Test
    void listedLinksKeepTheirPairsAndDemands() {
        Upload upload = river().with("links", "terminal,concentrator,cost,demand\nA,Near,1,3\nB,Far,1,\n");
        assertThat(costs(upload.network())).containsExactly(1915, 525);
        assertThat(upload.network().linkDemand(0, 0)).isEqualTo(3);
        assertThat(upload.warnings()).contains("Their own were not used");
    }

    @Test
    void linesThatOnlyCrossDoNotJoinAndTheSitesAreNamed() {
        Upload upload = river(SOUTH_BANK, NORTH_BANK, line("", "[[500500, 5399000], [500500, 5401000]]"))
                .with("concentrators", "id,x,y,capacity\nFar,500700,5399995,5\nIsland,500500,5400900,5\n");
        assertThat(costs(upload.network())).containsExactly(615);
        assertThat(upload.warnings())
                .contains(
                        "connects the terminal \"B\" to no concentrator", "the concentrator \"Island\" to no terminal");
    }

    @Test
    void looseEndsAreDrawnOnToTheNearestLineWithinTheGap() {
        Upload sloppy = river(SOUTH_BANK, line("", "[[500800, 5400002], [500800, 5400100]]"), NORTH_BANK);
        assertThat(sloppy.error()).contains("falls into pieces", "--route-gap 5", "--route-gap 0");
        assertThat(costs(river(SOUTH_BANK, line("", "[[500800, 5400002], [500800, 5400100]]"), NORTH_BANK)
                        .option("route-gap", "1.9")
                        .network()))
                .containsExactly(615, 825);
        assertThat(costs(sloppy.option("route-gap", "2").network())).containsExactly(1515, 615, 825, 325);

        // At 60 degrees north, 0.0001 of longitude is 5.6 m.
        for (int metres : new int[] {5, 6}) {
            Network network = new Upload()
                    .with("terminals", "id,lat,lon,demand\nA,60,10.01,1\n")
                    .with("concentrators", "id,lat,lon,capacity\nH,60.01,10,1\n")
                    .with(
                            "routes",
                            collection(
                                    null,
                                    line("", "[[10, 59.9], [10, 60.1]]"),
                                    line("", "[[10.01, 60], [10.0001, 60]]")))
                    .option("route-gap", String.valueOf(metres))
                    .network();
            assertThat(network.hasLink(0, 0)).isEqualTo(metres == 6);
        }
    }

    @Test
    void aMissingOrBadCostNamesItsLineAndTheWayOn() {
        Upload gap =
                river(SOUTH_BANK, BRIDGE.replace("10}", "null}"), NORTH_BANK).option("route-cost", "rate");
        assertThat(gap.error()).contains("row 2, column rate", "--route-cost-default");
        assertThat(costs(gap.option("route-cost-default", "0").network())).containsExactly(1815, 615, 825, 425);
        assertThat(river(SOUTH_BANK, BRIDGE.replace("10}", "'dear'}").replace('\'', '"'))
                        .option("route-cost", "rate")
                        .error())
                .contains("row 2", "\"dear\"");
        assertThat(river().option("route-cost", "price").error()).contains("Its properties are \"rate\"");
    }

    @Test
    void degreesAreMeasuredInKilometresOnTheGround() {
        // At 60 degrees north the line to the east is the nearer one, although it is more degrees away.
        String roads = collection(null, line("", "[[9.9, 60.01], [10.015, 60.01], [10.015, 59.9]]"));
        Network network = new Upload()
                .with("terminals", "id,lat,lon,demand\nA,60,10,1\n")
                .with("concentrators", "id,lat,lon,capacity\nH,59.9,10.015,1\n")
                .with("routes", roads)
                .network();
        Position foot = new Position.Geographic(60, 10.015);
        double expected = Metric.GEODESIC.distance(new Position.Geographic(60, 10), foot)
                + Metric.GEODESIC.distance(foot, new Position.Geographic(59.9, 10.015));
        assertThat(network.linkCost(0, 0)).isCloseTo(expected, within(1e-5));
    }

    @Test
    void linesJoinAcrossTheAntimeridian() {
        Network network = new Upload()
                .with("terminals", "id,lat,lon,demand\nA,0,179.5,1\n")
                .with("concentrators", "id,lat,lon,capacity\nH,0,-179.5,1\n")
                .with("routes", collection(null, line("", "[[179, 0], [180, 0]]"), line("", "[[-180, 0], [-179, 0]]")))
                .network();
        assertThat(network.linkCost(0, 0)).isCloseTo(111.319491, within(1e-6));
    }

    @Test
    void routesAndSitesInDifferentSystemsMeetInDegrees() {
        String inDegrees = collection("EPSG:4326", line("", "[[9, 48], [9, 49]]"));
        String inZone32 = collection("EPSG:25832", line("", "[[500000, 5300000], [500000, 5500000]]"));
        Upload projectedSites = new Upload()
                .with("terminals", "id,x,y,demand\nA,500000,5400000,1\n")
                .with("concentrators", "id,x,y,capacity\nH,500000,5409996,1\n")
                .with("routes", inDegrees);
        assertThat(projectedSites.error()).contains("--crs");
        Network network = projectedSites.option("crs", "EPSG:25832").network();
        assertThat(network.linkCost(0, 0)).isCloseTo(10, within(1e-4));
        Upload sitesInDegrees = new Upload()
                .with(
                        "terminals",
                        "id,lat,lon,demand\nA,%s,9,1\n"
                                .formatted(network.terminals().get(0).position().y()))
                .with(
                        "concentrators",
                        "id,lat,lon,capacity\nH,%s,9,1\n"
                                .formatted(network.concentrators()
                                        .get(0)
                                        .position()
                                        .y()))
                .with("routes", inZone32);
        assertThat(sitesInDegrees.network().linkCost(0, 0)).isCloseTo(10, within(1e-4));
        assertThat(sitesInDegrees
                        .with("routes", inZone32.replace("\"crs\"", "\"other\""))
                        .error())
                .contains("--crs routes=");
    }

    @Test
    void tooManyPairsAreRefusedWithTheWayOn() {
        Upload upload = new Upload()
                .with(
                        "terminals",
                        IntStream.range(0, 3200)
                                .mapToObj(x -> x + ",1,1\n")
                                .collect(Collectors.joining("", "x,y,demand\n", "")))
                .with("routes", collection(null, line("", "[[0, 0], [1600, 0], [3200, 0]]")))
                .option("candidates", "terminals")
                .option("capacity", "5");
        assertThat(upload.error()).contains("10,240,000 links", "--nearest 3125");
    }
}
