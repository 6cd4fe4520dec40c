package org.hubplan.formats.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.hubplan.formats.imports.Gdal;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinateSystemTest {
    /** Without grids, the shift of an old datum is good to a few metres. */
    private static final double TOLERANCE_KM = 0.015;

    /** The points were projected by GDAL. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "27700, -2.3940000, 56.5060000, 375847.14817659, 734951.10116326",
        "2263, -72.7840000, 40.9680000, 1320057.25705692, 294278.57108886",
        "3857, 36.0000000, 17.0120000, 4007501.66855785, 1922221.95559816",
        "2056, 8.6780000, 47.0140000, 2694233.66553740, 1207738.26223032",
        "27572, 2.9900000, 47.6160000, 649125.48705589, 2290920.74769287",
        "28992, 5.6120000, 52.5200000, 170257.73334374, 503615.98554008",
        "31467, 9.3060000, 51.9620000, 3521106.27437987, 5758719.73056804",
        "2154, 2.2840000, 47.3960000, 645993.26186395, 6699762.29779910",
        "3035, 12.6660000, 60.6780000, 4467110.80794555, 4178019.34450299",
        "5514, 18.3720000, 49.7280000, -465201.53204988, -1114028.96223478",
        "2053, 29.2020000, -26.4900000, -20139.16672521, 2931138.37130587",
        "3078, -85.4460000, 45.6680000, 542993.89045076, 568614.88510920",
        "27200, 173.7260000, -39.3920000, 2572570.27697178, 6201234.58562432",
        "26717, -80.4000000, 53.0100000, 540227.73960527, 5873324.77345635",
        "4277, -2.3940000, 56.5060000, -2.39244752, 56.50611267",
        "5641, -40.1140000, 1.9280000, 5321073.65156702, 10213098.96258616",
    })
    void aSystemIsTheSameByItsCodeAndByEachKindOfText(int code, double lon, double lat, double x, double y)
            throws Exception {
        Position expected = new Position.Geographic(lat, lon);
        assertThat(Metric.GEODESIC.distance(CoordinateSystem.of("EPSG:" + code).toDegrees(x, y), expected))
                .isLessThan(TOLERANCE_KM);
        for (String dialect : List.of("wkt_esri", "wkt2")) {
            String text = Gdal.run(Path.of("."), "gdalsrsinfo", "-o", dialect, "EPSG:" + code);
            CoordinateSystem system = CoordinateSystem.of(text.replaceAll(",\\s*(ID|AUTHORITY)\\[[^]]*]", ""));
            assertThat(system.epsgCode()).isNull();
            assertThat(Metric.GEODESIC.distance(system.toDegrees(x, y), expected))
                    .as(dialect)
                    .isLessThan(TOLERANCE_KM);
        }
    }

    @Test
    void aCodeIsKnownInAllItsSpellings() {
        assertThat(List.of(
                        "25832",
                        "epsg:25832",
                        "urn:ogc:def:crs:EPSG:6.3:25832",
                        "http://www.opengis.net/def/crs/EPSG/0/25832"))
                .allMatch(name -> CoordinateSystem.of(name).definition().equals("EPSG:25832"));
        assertThat(List.of("urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4258", "EPSG:4269", "EPSG:4979", "EPSG:7844"))
                .allMatch(name -> CoordinateSystem.of(name)
                        .toDegrees(11.123456789012, 48)
                        .equals(new Position.Geographic(48, 11.123456789012)));
        assertThat(CoordinateSystem.of("EPSG:4647").isGeographic()).isFalse();
    }

    @Test
    void aCompoundSystemIsItsFirstPartAndAnUnknownCodeIsNoPlane() {
        assertThat(List.of("EPSG:25832+7837", "EPSG:25832+EPSG:7837", "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::7837"))
                .allMatch(name -> CoordinateSystem.of(name).definition().equals("EPSG:25832"));
        assertThat(CoordinateSystem.of("EPSG:7843").isUnderstood()).isFalse();
        assertThat(CoordinateSystem.of("EPSG:5880").isUnderstood()).isTrue();
    }

    @Test
    void esrisTextTakesTheShiftOfItsEpsgCode() {
        CoordinateSystem austria = CoordinateSystem.of("""
                PROJCS["MGI_Ferro_Austria_GK_East",GEOGCS["GCS_MGI_Ferro",DATUM["D_MGI",SPHEROID["Bessel_1841",6377397.155,
                299.1528128]],PRIMEM["Ferro",-17.6666666666667],UNIT["Degree",0.0174532925199433]],
                PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",-5000000.0],
                PARAMETER["Central_Meridian",34.0],PARAMETER["Scale_Factor",1.0],UNIT["Meter",1.0]]""");
        assertThat(austria.agreesWith(CoordinateSystem.of("EPSG:31253"), new Position.Planar(2800, 341_000)))
                .isTrue();
    }

    /** The last four are newer than the table of texts, and are written from their parameters. */
    @ParameterizedTest
    @CsvSource({"25832, 500000", "2263, 984000", "7855, 400000", "7109, 160000", "8191, 240000", "7633, 800000"})
    void theTextOfACodeDescribesTheSameSystem(int code, double x) {
        CoordinateSystem coded = CoordinateSystem.of("EPSG:" + code);
        CoordinateSystem described =
                CoordinateSystem.of(coded.wellKnownText().orElseThrow().replaceAll(", ?AUTHORITY\\[[^]]*]", ""));
        assertThat(described.epsgCode()).isNull();
        assertThat(described.agreesWith(coded, new Position.Planar(x, code == 7855 ? 5_800_000 : 200_000)))
                .isTrue();
    }

    @Test
    void aDamagedParameterIsNotTakenForOne() {
        String text = """
                PROJCS["UTM",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]]],
                PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",%s],UNIT["Meter",1]]""";
        assertThat(CoordinateSystem.of(text.formatted("9")).toDegrees(0, 0)).isEqualTo(new Position.Geographic(0, 9));
        assertThat(CoordinateSystem.of(text.formatted("9e30")).isOnTheGlobe()).isFalse();
        assertThat(CoordinateSystem.of("EPSG:5514").toDegrees(0, 3_400_000)).isNull();
    }

    @Test
    void whatWouldBePlacedWronglyIsNotPlaced() {
        assertThat(List.of(
                        "EPSG:5880",
                        "EPSG:29873",
                        "EPSG:4807",
                        "EPSG:4978",
                        "LOCAL_CS[\"works\",UNIT[\"Meter\",1]]",
                        "PROJCS[",
                        "A[".repeat(9000)))
                .noneMatch(name -> CoordinateSystem.of(name).isOnTheGlobe());
    }
}
