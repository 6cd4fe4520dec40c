package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.formats.imports.Upload.CONCENTRATORS;
import static org.hubplan.formats.imports.Upload.TERMINALS;

import java.util.Map;
import org.hubplan.model.Limits;
import org.hubplan.model.Metric;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;

/** Nothing is guessed in silence: a guess is a warning and a doubt an error, with its place and the way to settle it. */
class DoubtfulTablesTest {
    private static double firstDemand(Upload upload) {
        return upload.network().terminals().get(0).demand();
    }

    @Test
    void errorsComeTogetherWithFileRowAndColumn() {
        Upload upload = Upload.ofTerminals("""
                        A title

                        id,lat,lon,demand,current
                        A,52.1,-2.1,-5,C9
                        A,152.1,-2.1,lots,C1
                        ,52.1,,1,C1
                        """).with("concentrators", CONCENTRATORS.replace("5000", ""));
        assertThat(upload.errors())
                .map(error -> error.replaceFirst("\\. (To leave|Fill|If another|Latitude).*", ""))
                .containsExactly(
                        "concentrators, row 3, column capacity: is empty, but the capacity is required",
                        "terminals, row 4, column demand: must not be negative, but is \"-5\"",
                        "terminals, row 4, column current: there is no concentrator \"C9\"",
                        "terminals, row 5, column lat: must be from -90 to 90, but is 152.1",
                        "terminals, row 5, column id: duplicate id \"A\", already used in row 4",
                        "terminals, row 5, column demand: must be a number, but is \"lots\"",
                        "terminals, row 6, column lon: is empty, so the site has no position",
                        "terminals, row 6, column id: is empty, but the id is required");
        assertThat(upload.error()).contains("Latitude and longitude may be swapped");
    }

    @Test
    void whatTheModelRefusesHasItsRowToo() {
        assertThat(Upload.ofTerminals(TERMINALS.replace("Old College", "Old\0College"))
                        .error())
                .startsWith("terminals, row 4, column name: holds a NUL");
    }

    @Test
    void anAmbiguousNumberIsSettledByTheUser() {
        String table = "lat;lon;demand\n52;-2;1.234\n";
        assertThat(Upload.ofTerminals(table).error()).contains("row 2, column demand", "1234", "--decimal");
        assertThat(firstDemand(Upload.ofTerminals(table).option("decimal", "comma")))
                .isEqualTo(1234);
        assertThat(firstDemand(Upload.ofTerminals(table).option("decimal", "point")))
                .isEqualTo(1.234);
    }

    @Test
    void anAmbiguousNumberIsSettledByLaterRows() {
        assertThat(firstDemand(
                        Upload.ofTerminals("lat;lon;demand\n52;-2;1.234\n" + "52;-2;1\n".repeat(500) + "52,5;-2;1")))
                .isEqualTo(1234);
    }

    @Test
    void thousandsBetweenCommasAreToldByTheHundredsBesideThem() {
        assertThat(firstDemand(Upload.ofTerminals("lat,lon,demand\n52,-2,\"1,234\"\n52,-2,850\n")))
                .isEqualTo(1234);
    }

    @Test
    void shiftedAndSwallowedRowsDoNotPass() {
        assertThat(Upload.ofTerminals("lat,lon,demand\n52,-2,1,5\n").error()).contains("row 2: has 4 cells");
        assertThat(Upload.ofTerminals(TERMINALS.replace("Old", "\"Old")).error())
                .contains("row 4", "quotation mark");
        assertThat(Upload.ofTerminals("name,lat,lon,demand\n\"A,52,-2,1\nB 5\",52,-2,1\n")
                        .error())
                .contains("swallowed");
    }

    @Test
    void rivalColumnsAreSettledByMapping() {
        String table = "lat,lon,demand 2026,demand 2027\n52,-2,1,2\n";
        assertThat(Upload.ofTerminals(table).error()).contains("demand=demand 2026", "demand=demand 2027");
        assertThat(firstDemand(Upload.ofTerminals(table).option("column", "terminals.demand=DEMAND 2027")))
                .isEqualTo(2);
        assertThat(firstDemand(Upload.ofTerminals(table).option("column", "terminals.demand=#3")))
                .isEqualTo(1);
        assertThat(Upload.ofTerminals(table)
                        .option("column", "terminals.demand=people")
                        .errors())
                .singleElement()
                .asString()
                .contains("no column \"people\"");
    }

    @Test
    void aFailedImportStillShowsItsColumns() {
        ImportReport report = Upload.ofTerminals("centroid_lat,centroid_lon,cars\n52,-2,3\n")
                .outcome()
                .report();
        assertThat(report.errors()).singleElement().asString().contains("--column terminals.demand=", "--demand");
        assertThat(report.tables().get(0).columns()).containsExactly("centroid_lat", "centroid_lon", "cars");
        assertThat(report.tables().get(0).mapping()).isEqualTo(Map.of("lat", "centroid_lat", "lon", "centroid_lon"));
    }

    @Test
    void standInsGiveWayToAColumn() {
        Upload bare =
                Upload.ofTerminals("Latitude,Longitude\n52.4,-2.4\n52.5,-2.5").option("demand", "2.5");
        assertThat(bare.network().terminals()).extracting(Terminal::id).containsExactly("T1", "T2");
        assertThat(firstDemand(bare)).isEqualTo(2.5);
        assertThat(Upload.standard().option("demand", "1").warnings()).contains("--demand was not");
        assertThat(firstDemand(Upload.standard().option("demand", "1").option("column", "terminals.demand=")))
                .isEqualTo(1);
    }

    @Test
    void aSiteMayBeCalledTotal() {
        assertThat(Upload.ofTerminals(TERMINALS + "Total,Filling station,52.44,-2.51,20,C1\n")
                        .network()
                        .terminals())
                .hasSize(4);
    }

    @Test
    void misplacedSitesAreWarnedOf() {
        String more = TERMINALS + "A,,52.44,-2.51,1,\nB,,52.43,-2.49,1,\n";
        assertThat(Upload.ofTerminals(more + "Z,,0,0,1,").error()).contains("row 7", "0, 0");
        assertThat(Upload.ofTerminals(more + "Z,,-2.5,52.45,1,").error()).contains("row 7", "swapped");
        assertThat(Upload.ofTerminals(more + "Z,,42.45,-2.5,1,").warnings()).contains("row 7", "far from all");
        assertThat(Upload.ofTerminals(TERMINALS.replace("lat,lon", "lon,lat")).error())
                .contains("tables probably has its latitude and longitude swapped");
    }

    @Test
    void xAndYMayBeDegrees() {
        Upload upload = Upload.ofTerminals(TERMINALS.replace("lat,lon", "Y,X"));
        assertThat(upload.network()).isEqualTo(Upload.standard().network());
        assertThat(upload.warnings()).contains("read as longitude and latitude");
        assertThat(Upload.ofTerminals("x,y,demand\n360000,280000,1\n").error())
                .contains("the terminals have x and y", "--crs");
        upload.with("concentrators", CONCENTRATORS.replace("lat,lon", "Y,X"));
        assertThat(upload.error()).contains("--metric geodesic");
        assertThat(upload.option("metric", "geodesic").network())
                .isEqualTo(Upload.standard().network());
    }

    @Test
    void geoJsonMustBePoints() {
        String layer = """
                {"type": "FeatureCollection", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::27700"}},
                 "features": [{"properties": {"demand": 1, "capacity": 1}, "geometry": %s}]}""";
        String points = layer.formatted("{\"type\": \"Point\", \"coordinates\": [360000, 280000]}");
        Upload projected = Upload.ofTerminals(points).with("concentrators", points);
        assertThat(projected.network().metric()).isEqualTo(Metric.EUCLIDEAN);
        assertThat(projected.warnings()).contains("27700");
        assertThat(projected
                        .with(
                                "terminals",
                                layer.formatted("{\"type\": \"LineString\", \"coordinates\": [[1,2],[3,4]]}"))
                        .error())
                .contains("row 1: is a LineString");
    }

    @Test
    void filesThatAreNoTablesSayWhatTheyAre() {
        assertThat(Upload.ofTerminals("").error()).isEqualTo("terminals: is empty");
        assertThat(Upload.ofTerminals("52.1,-2.1,5\n52.2,-2.2,6\n").errors())
                .singleElement()
                .asString()
                .contains("has no header");
        assertThat(new Upload().with("file", TERMINALS).error()).contains("holds one table");
        assertThat(new Upload()
                        .with("file", new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})
                        .error())
                .contains("xls");
        assertThat(new Upload().with("file", "PK\3\4 cut off").error()).contains("damaged");
        assertThat(new Upload().with("file", new byte[5000]).error()).contains("is not text");
    }

    @Test
    void tooManyRowsAreRefused() {
        String table = "lat,lon,capacity\n" + "1,1,1\n".repeat(Limits.CONCENTRATORS + 1);
        assertThat(Upload.standard().with("concentrators", table).error()).contains("at most 100,000 concentrators");
    }

    @Test
    void badOptionsAreNamed() {
        assertThatThrownBy(() -> Upload.standard()
                        .option("column", "terminals.capacity=x")
                        .option("capacity", "1,200")
                        .option("charset", "klingon")
                        .option("dmand", "1")
                        .outcome())
                .hasMessageContainingAll("column:", "capacity:", "charset:", "Did you mean \"demand\"?");
    }
}
