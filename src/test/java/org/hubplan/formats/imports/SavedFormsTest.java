package org.hubplan.formats.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.formats.imports.Upload.TERMINALS;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.hubplan.formats.cells.Degrees;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people really save it gives the same network as a clean one. */
class SavedFormsTest {
    private final Network clean = Upload.standard().network();

    @Test
    void theCleanFile() {
        assertThat(clean.terminals())
                .containsExactly(
                        Terminal.of("007", new Position.Geographic(52.47296, -2.5479), 1350.5)
                                .withName("Mühle")
                                .withCurrent("C2"),
                        Terminal.of("7", new Position.Geographic(52.41652, -2.53408), 350.0)
                                .withName("Mill Lane, Upper")
                                .withCurrent("C1"),
                        Terminal.of("1.10", new Position.Geographic(52.45784, -2.505), 2000.0)
                                .withName("Old College"));
        assertThat(Upload.standard().warnings()).isEmpty();
    }

    static Stream<String> forms() {
        return Stream.of(
                "\ufeff" + TERMINALS.replace("\n", "\r\n") + "\u001a",
                TERMINALS.replace("\n", "\r"),
                "Sites of the north, 2027\n\nExported:,today\n" + TERMINALS + "\n  \n,,,\n# checked, twice\n",
                TERMINALS + "Total,,,,3700.5,\n",
                TERMINALS.replace("current\n", "current\n,,°,°,Mbit/s,\n"),
                TERMINALS.replace(
                        "id,name,lat,lon,demand,current", "Site ID, NAME ,Latitude,LNG,Load (Mbit/s),Current hub"),
                TERMINALS.replace(",52", " ,\u00a052").replace(",\"Mill", ", \"Mill"),
                TERMINALS.replace("ü", "u\u0308").replace("-2", "\u22122").replace("350,", "３５０,"),
                TERMINALS
                        .replace("007", "=\"007\"")
                        .replace("2000,", "2.0E3,n/a")
                        .replace("C2", "c2"),
                TERMINALS.replace("1350.5", "\"1,350.5\"").replace("2000", "\"2,000\""),
                TERMINALS.replace("-2.5479", "2.5479° W").replace("1350.5", "1'350.5"),
                """
                sep=;
                id;name;lat;lon;demand;current
                007;Mühle;52,47296;-2,5479;1.350,5;C2
                7;Mill Lane, Upper;52,41652;-2,53408;350;C1
                1.10;Old College;52,45784;-2,505;2.000;
                """,
                """
                Remark\tcurrent\tdemand\tlon\tlat\tname\tid
                5" mast\tC2\t1\u202f350,5\t-2,5479\t52,47296\tMühle\t007
                "Big" mast\tC1\t350\t-2,53408\t52,41652\tMill Lane, Upper\t7
                \t\t2 000\t-2,505\t52,45784\tOld College\t1.10
                """,
                """
                {"features": [
                  {"id": "007", "geometry": {"coordinates": [-2.5479, 52.47296, 80], "type": "Point"},
                   "properties": {"name": "Mühle", "demand": 1350.5, "current": "C2", "lat": 0, "tags": {"a": [1]}}},
                  {"id": 7, "geometry": {"type": "MultiPoint", "coordinates": [[-2.53408, 52.41652]]},
                   "properties": {"name": "Mill Lane, Upper", "demand": "350", "current": "C1"}},
                  {"id": 1.10, "geometry": {"type": "Point", "coordinates": [-2.505, 52.45784]},
                   "properties": {"name": "Old College", "demand": 2000, "current": null}}],
                 "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::4326"}},
                 "type": "FeatureCollection"}""");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void sameNetwork(String terminals) {
        assertThat(Upload.ofTerminals(terminals).network().terminals()).isEqualTo(clean.terminals());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void unicodeNeedsNoGuess(String charset) {
        Upload upload = Upload.standard().with("terminals", TERMINALS.getBytes(Charset.forName(charset)));
        assertThat(upload.network()).isEqualTo(clean);
        assertThat(upload.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, Mühle Söderåsen Île Tromsø",
        "windows-1251, Нижний Новгород",
        "windows-1253, Θεσσαλονίκη κέντρο",
        "windows-31j, 新宿センター",
        "x-windows-949, 서울 강남구",
        "x-windows-950, 台北市中正區"
    })
    void aCodePageIsGuessedAloud(String charset, String name) {
        Upload upload = Upload.standard()
                .with("terminals", TERMINALS.replace("Mühle", name).getBytes(Charset.forName(charset)));
        assertThat(upload.network().terminals().get(0).name()).isEqualTo(name);
        assertThat(upload.warnings()).contains("--charset");
    }

    @Test
    void validUtf8IsNeverTakenForACodePage() {
        Upload upload = Upload.ofTerminals("name,lat,lon,demand\nMió,52.4,-2.5,4\n");
        assertThat(upload.network().terminals().get(0).name()).isEqualTo("Mió");
    }

    @Test
    void aCodePageCanBeNamed() {
        Upload upload = Upload.standard()
                .with("terminals", TERMINALS.replace("Mühle", "Ağrı").getBytes(Charset.forName("windows-1254")))
                .option("charset", "cp1254");
        assertThat(upload.network().terminals().get(0).name()).isEqualTo("Ağrı");
        assertThat(upload.warnings()).isEmpty();
    }

    @Test
    void textThatIsNotInItsEncodingIsRefusedUntilThatIsNamed() {
        Upload unmarked = Upload.standard().with("terminals", TERMINALS.getBytes(Charset.forName("UTF-16LE")));
        assertThat(unmarked.error()).contains("--charset");
        assertThat(unmarked.with("concentrators", "\ufeff" + Upload.CONCENTRATORS)
                        .option("charset", "UTF-16LE")
                        .network())
                .isEqualTo(clean);
        byte[] bytes = ("\ufeff" + TERMINALS).getBytes(UTF_8);
        bytes[bytes.length - 40] = (byte) 0xEB;
        assertThat(Upload.standard().with("terminals", bytes).error()).contains("not text in UTF-8");
    }

    @Test
    void degreesMayHaveMinutesAndSeconds() {
        assertThat(Degrees.latitude("48°30′36″S")).isEqualTo(-48.51);
        assertThat(Degrees.longitude("E 11°30,0'")).isEqualTo(11.5);
        assertThat(Degrees.latitude("48.137")).isEqualTo(48.137);
        assertThat(Degrees.latitude("11.5 E")).isNaN();
    }
}
