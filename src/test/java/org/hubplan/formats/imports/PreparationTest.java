package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Limits;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
    private static final String TOWNS = "id,name,x,y,demand,current\nA,Aston,0,0,4,B\nB,,10,0,3,\n";
    private static final String HUBS = "id,x,y,capacity\nH,0,5,10\n";

    private static Upload greenField(String part, String terminals) {
        return new Upload()
                .with(part, terminals)
                .option("candidates", "terminals")
                .option("capacity", "9")
                .option("opening-cost", "50");
    }

    private static Upload split(String terminals, String most) {
        return new Upload()
                .with("terminals", terminals)
                .with("concentrators", HUBS)
                .option("split-above", most);
    }

    @Test
    void aGreenFieldGetsACandidateAtEveryTerminal() {
        String json = """
                {"terminals": [{"id": "A", "name": "Aston", "x": 0, "y": 0, "demand": 4, "current": "B"},
                               {"id": "B", "x": 10, "y": 0, "demand": 3}]}""";
        for (Upload upload :
                new Upload[] {greenField("terminals", TOWNS), greenField("file", TOWNS), greenField("file", json)}) {
            assertThat(upload.network().concentrators())
                    .containsExactly(
                            Concentrator.builder("A")
                                    .name("Aston")
                                    .position(new Position.Planar(0, 0))
                                    .capacity(9)
                                    .openingCost(50)
                                    .build(),
                            Concentrator.of("B", new Position.Planar(10, 0), 9, 50));
            assertThat(upload.network().current(0)).isEqualTo(1);
        }
    }

    @Test
    void linksMayNameTheCandidates() {
        Network network = greenField("terminals", "id,demand\nA,1\nB,1\n")
                .with("links", "terminal,concentrator,cost\nA,A,0\nA,B,7\nB,B,0\n")
                .network();
        assertThat(network.linkCost(0, 1)).isEqualTo(7);
        assertThat(network.hasLink(1, 0)).isFalse();
    }

    @Test
    void candidatesTakeNoOtherConcentratorsAndNeedACapacity() {
        assertThat(greenField("terminals", TOWNS).with("concentrators", HUBS).error())
                .contains("--candidates is for a network that has none");
        Upload terminalsOnly = new Upload().with("terminals", TOWNS);
        assertThat(terminalsOnly.error()).contains("--candidates terminals");
        assertThat(terminalsOnly.option("candidates", "terminals").error()).contains("--capacity");
        assertThat(greenField("terminals", "id,x,y,demand\nA,0,0,many\n").errors())
                .singleElement()
                .asString()
                .contains("row 2");
    }

    @Test
    void capacityMayBeUnlimitedAndAnOpeningCostStandsInForAMissingOne() {
        Upload tables = new Upload()
                .with("terminals", "id,x,y,demand\nA,0,0,4\n")
                .with("concentrators", "id,x,y\nH,0,5\n")
                .option("capacity", "Unlimited")
                .option("openingCost", "7");
        assertThat(tables.network().concentrators())
                .extracting(Concentrator::capacity, Concentrator::openingCost)
                .containsExactly(tuple(Limits.AMOUNT, 7.0));
        assertThat(tables.with("concentrators", "id,x,y,openingCost\nH,0,5,3\n").warnings())
                .contains("--opening-cost was not used");
        Upload library = new Upload().with("file", "1 1\n5 30\n8 2\n").option("capacity", "unlimited");
        assertThat(library.network().concentrators().get(0).capacity()).isEqualTo(Limits.AMOUNT);
    }

    @ParameterizedTest
    @CsvSource({
        "16, 10, 8 8",
        "17, 10, 9 8",
        "20, 10, 10 10",
        "21, 10, 7 7 7",
        "10, 10, 10",
        "10, 2.5, 2 2 2 2 2",
        "10.5, 4, 3.5 3.5 3.5",
        "0.4, 0.15, 0.133334 0.133333 0.133333",
        "1, 0.5, 0.5 0.5",
        "25000000001, 10000000000, 8333333334 8333333334 8333333333"
    })
    void aLargeTerminalIsCutIntoTheFewestEqualParts(String demand, String most, String parts) {
        assertThat(split("id,x,y,demand\nT7,0,0," + demand + "\n", most)
                        .network()
                        .terminals())
                .extracting(Terminal::demand)
                .containsExactlyElementsOf(
                        Stream.of(parts.split(" ")).map(Double::valueOf).toList());
    }

    @Test
    void partsKeepAllElseAndShareEveryDemand() {
        Network network =
                new Upload().with("file", """
                        {"terminals": [{"id": "T", "name": "Town", "demand": 16, "demands": {"ports": 5, "kW": 0.5}, "current": "H"},
                                       {"id": "T/1", "demand": 1}],
                         "concentrators": [{"id": "H", "capacity": 30, "zone": "east"}, {"id": "G", "capacity": 30}],
                         "links": [{"terminal": "T", "concentrator": "H", "cost": 7},
                                   {"terminal": "T", "concentrator": "G", "cost": 8, "demand": 19, "demands": {"ports": 3}},
                                   {"terminal": "T/1", "concentrator": "G", "cost": 9}]}""").option("split-above", "10").network();
        assertThat(network.terminals())
                .containsExactly(
                        Terminal.of("T//1", null, 8.0)
                                .withName("Town")
                                .withCurrent("H")
                                .withDemands(Map.of("ports", 3.0, "kW", 0.25))
                                .withPartOf("T"),
                        Terminal.of("T//2", null, 8.0)
                                .withName("Town")
                                .withCurrent("H")
                                .withDemands(Map.of("ports", 2.0, "kW", 0.25))
                                .withPartOf("T"),
                        Terminal.of("T/1", null, 1.0));
        assertThat(network.concentrators().get(0).zone()).isEqualTo("east");
        assertThat(new double[] {
                    network.linkCost(1, 0),
                    network.linkDemand(0, 1),
                    network.linkDemand(1, 1),
                    network.linkDemand(1, 1, "ports"),
                    network.linkCost(2, 1)
                })
                .containsExactly(7, 10, 9, 1, 9);
    }

    @Test
    void optionsWithoutSenseOrEffectAreNamed() {
        String one = "id,x,y,demand\nA,0,0,1e9\n";
        assertThatThrownBy(() -> split(one, "0").outcome()).hasMessageContaining("must be above 0");
        assertThat(split(one, "1").error()).contains("Raise --split-above");
        assertThat(split(one, "1e9").warnings()).contains("cut none");
        assertThat(split(one, "1e9").option("route-cost", "rate").error()).contains("--routes");
    }
}
