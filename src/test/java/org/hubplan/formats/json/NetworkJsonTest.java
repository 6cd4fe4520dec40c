package org.hubplan.formats.json;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;

class NetworkJsonTest {
    private static final String CANONICAL = """
            {
              "name": "north",
              "metric": "euclidean-rounded",
              "terminals": [
                {"id": "007", "name": "Köln", "x": 54, "y": 28.5, "demand": 5, "current": "C1"}
              ],
              "concentrators": [
                {"id": "C1", "x": 19, "y": 76, "capacity": 10000000000, "openingCost": 0.1}
              ],
              "links": [
                {"terminal": "007", "concentrator": "C1", "cost": 59, "demand": 4}
              ]
            }
            """;

    private static Network read(String json) throws IOException {
        return NetworkJson.read(new ByteArrayInputStream(json.getBytes(UTF_8)));
    }

    private static List<InputError> errors(String json) {
        return catchThrowableOfType(InvalidInputException.class, () -> read(json))
                .errors();
    }

    /** Stored revisions are hashed in this form, so it must never drift. */
    @Test
    void writesOneCanonicalForm() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        NetworkJson.write(read(CANONICAL), out);
        assertThat(out.toString(UTF_8)).isEqualTo(CANONICAL);
    }

    @Test
    void readsJsonAsPeopleSaveIt() throws IOException {
        String typed = """
                // links first, and a comma too many
                {"links": [{"demand": 4.0, "cost": "59", "concentrator": " C1", "terminal": "007"},],
                 "Concentrators": [{"x": 19, "y": 76, "capacity": 1e10, "openingCost": 0.1, "name": null}],
                 "terminals": [{"id": "007", "name": "Ko\u0308ln", "x": 54, "y": 28.5, "demand": 5, "current": "C1"}],
                 "metric": "Euclidean-Rounded", "name": "north"}""";
        assertThat(read("\ufeff" + typed)).isEqualTo(read(CANONICAL));
        assertThat(NetworkJson.read(new ByteArrayInputStream(typed.getBytes(UTF_16))))
                .isEqualTo(read(CANONICAL));
    }

    @Test
    void idsKeepTheirDigits() throws IOException {
        Network network = read("""
                {"terminals": [{"id": 1.50, "x": 0, "y": 0, "demand": 1}, {"id": 1.5, "x": 0, "y": 0, "demand": 1}],
                 "concentrators": [{"x": 0, "y": 0, "capacity": 2}]}""");
        assertThat(network.terminals()).extracting(Terminal::id).containsExactly("1.50", "1.5");
    }

    @Test
    void namesEveryFaultyFieldOnce() {
        List<InputError> errors = errors("""
                {"terminals": [{"id": "A", "x": 1, "y": NaN, "demand": -1}, {"id": "A", "x": 1, "demand": "many"}, 7],
                 "concentrators": [{"id": "C", "x": 0, "y": 0, "capcity": 2, "x": 1}],
                 "links": [{"terminal": "A", "concentrator": "C", "cost": -2}, {"terminal": "Z", "concentrator": "C"}]}
                """);
        assertThat(errors)
                .extracting(InputError::field)
                .containsExactlyInAnyOrder(
                        "terminals[0].y",
                        "terminals[0].demand",
                        "terminals[1].id",
                        "terminals[1].y",
                        "terminals[1].demand",
                        "terminals[2]",
                        "concentrators[0].capcity",
                        "concentrators[0].x",
                        "concentrators[0].capacity",
                        "links[0].cost",
                        "links[1].terminal",
                        "links[1].cost");
        assertThat(errors).anyMatch(error -> error.message().contains("Did you mean \"capacity\"?"));
    }

    @Test
    void saysWhereTheSyntaxBreaks() {
        assertThat(errors("{\n\"name\" \"x\"}").get(0).describe()).startsWith("row 2, column 8: not valid JSON");
        assertThatThrownBy(() -> read(CANONICAL.substring(0, 100))).hasMessageContaining("ends early");
        assertThatThrownBy(() -> read(CANONICAL + "{}")).hasMessageContaining("more follows");
        assertThatThrownBy(() -> read("")).hasMessage("the JSON is empty");
        assertThatThrownBy(() -> read("{\"links\":" + "[".repeat(100_000))).hasMessageContaining("nested more than");
    }

    @Test
    void stopsAtAHundredErrors() {
        assertThat(errors("{\"terminals\": [" + "{\"colour\": 1},".repeat(5000) + "]}"))
                .hasSize(101);
    }

    @Test
    void rulesGoOutAndComeBack() throws IOException {
        Rules rules = Rules.builder()
                .set(Rule.DEMAND_FACTOR, 1.2)
                .set(Rule.RESERVE_PERCENT, 10.0)
                .set(Rule.CLOSED, List.of("C3"))
                .set(Rule.PINNED, Map.of("T1", "C2"))
                .set(Rule.FORBIDDEN, List.of(new Rules.Link("T4", "C1")))
                .set(Rule.MAX_LINK_COST, 40.0)
                .set(Rule.MOVE_COST, 5.0)
                .build();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.generator(out)) {
            RulesJson.write(rules, json);
        }
        assertThat(RulesJson.read(new ByteArrayInputStream(out.toByteArray()))).isEqualTo(rules);
    }

    @Test
    void rulesNameTheirFaults() {
        byte[] json = """
                {"demandFaktor": 2, "reservePercent": 101, "closed": "C1", "forbidden": [{"terminal": "T1"}]}""".getBytes(UTF_8);
        assertThat(catchThrowableOfType(
                                InvalidInputException.class, () -> RulesJson.read(new ByteArrayInputStream(json)))
                        .errors())
                .extracting(InputError::field)
                .containsExactlyInAnyOrder(
                        "rules.demandFaktor",
                        "rules.reservePercent",
                        "rules.closed",
                        "rules.forbidden[0].concentrator");
    }
}
