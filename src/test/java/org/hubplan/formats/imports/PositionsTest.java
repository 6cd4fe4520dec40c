package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Positions in one column, and degrees under other names. */
class PositionsTest {
    private static final String IN_DEGREES = "lat,lon,capacity\n48.18,11.52,10\n";

    private static Upload at(String heading, String cell) {
        return new Upload()
                .with("terminals", "id,\"%s\",demand\nA,\"%s\",4\n".formatted(heading, cell.replace("\"", "\"\"")))
                .with("concentrators", IN_DEGREES);
    }

    private static Position first(Upload upload) {
        return upload.network().terminals().get(0).position();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            coordinates | 48.1, 11.5
            Location    | (48.1,11.5)
            GPS         | 48,1; 11,5
            geopoint    | 48.1 11.5 520.0 4.9
            Lat, Long   | 48.1,11.5
            lon/lat     | [11.5, 48.1]
            position    | 48°06'N 11°30'E
            where       | {"lat": 48.1, "lng": 11.5}
            st_asgeojson | {"type":"Point","coordinates":[11.5,48.1]}
            geometry    | c(11.5, 48.1)
            anything    | POINT (11.5 48.1)
            WKT         | point z (11.5 48.1 520)
            the_geom    | MULTIPOLYGON (((11.4 48, 11.6 48, 11.6 48.2, 11.4 48.2, 11.4 48)))
            geom        | SRID=4326;POINT(11.5 48.1)
            geom        | SRID=3857;POINT(1280174.144 6123507.198)
            geom        | 0101000020E61000000000000000002740CDCCCCCCCC0C4840
            """)
    void oneColumnHoldsBothCoordinates(String heading, String cell) {
        Position position = first(at(heading, cell));
        assertThat(position).isInstanceOf(Position.Geographic.class);
        assertThat(position.x()).isCloseTo(11.5, within(1e-6));
        assertThat(position.y()).isCloseTo(48.1, within(1e-5));
    }

    @Test
    void theOtherTableTellsTheOrderOfAPair() {
        Upload upload = at("coordinates", "11.5, 48.1");
        assertThat(first(upload)).isEqualTo(new Position.Geographic(48.1, 11.5));
        assertThat(upload.warnings()).contains("longitude first", "--column terminals.lat=HEADING");
        assertThat(first(upload.option("column", "terminals.lat=coordinates")))
                .isEqualTo(new Position.Geographic(11.5, 48.1));
        assertThat(first(at("coordinates", "-122.4, 37.7"))).isEqualTo(new Position.Geographic(37.7, -122.4));
    }

    @Test
    void oneColumnFollowsTheOtherTableOntoThePlane() {
        String planar = "x,y,capacity\n0,5,10\n";
        assertThat(first(at("position", "(3.5, 40.5)").with("concentrators", planar)))
                .isEqualTo(new Position.Planar(3.5, 40.5));
        assertThat(first(at("geom", "POINT (690000 5330000)").with("concentrators", planar)))
                .isEqualTo(new Position.Planar(690000, 5330000));
    }

    @Test
    void aDamagedShapeIsNoPosition() {
        Upload upload = at("geom", "")
                .with(
                        "terminals",
                        "id,geom,demand\nA,POINT (11.5 48.1),1\nB,POINT (11.5,1\nC,POINT EMPTY,1\nD,POINT (11 48),1\n");
        assertThat(upload.error()).contains("row 3", "row 4", "--skip no-position");
        assertThat(upload.option("skip", "no-position").network().terminals())
                .extracting(Terminal::id)
                .containsExactly("A", "D");
    }

    @ParameterizedTest
    @CsvSource({
        "10.75 59.91, 10.9 60.02, true",
        "-122.4 37.7, -71.06 42.36, true",
        "37.7 -122.4, 42.36 -71.06, true",
        "0.5 2.25, 80.5 70.1, false",
        "10 59, 11 60, false"
    })
    void degreesUnderXAndYAreNamed(String terminal, String concentrator, boolean named) {
        Upload upload = new Upload()
                .with("terminals", "X,Y,demand\n" + terminal.replace(' ', ',') + ",1\n")
                .with("concentrators", "X,Y,capacity\n" + concentrator.replace(' ', ',') + ",1\n");
        assertThat(upload.error().contains("geodesic")).isEqualTo(named);
        assertThat((named ? upload.as(upload.readings().get(0)) : upload)
                        .network()
                        .metric())
                .isEqualTo(named ? Metric.GEODESIC : Metric.EUCLIDEAN);
    }
}
