package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.formats.imports.Layers.collection;
import static org.hubplan.formats.imports.Layers.line;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.changes.NetworkEdit;
import org.hubplan.model.Network;
import org.hubplan.model.NetworkChanges;
import org.hubplan.model.NetworkChanges.Edits;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Next month's file is prepared like this month's. */
class ReimportTest {
    private static final String HOMES = "id,x,y,demand\nA,500100,5400010,1\nB,500900,5400010,1\n";
    private static final String HUBS = "id,x,y,capacity\nG,500000,5400000,50\nH,501000,5400000,50\n";
    private static final String STREETS = collection(
            "EPSG:25832",
            line("", "[[500000, 5400000], [501000, 5400000]]"),
            line("", "[[500500, 5400000], [500500, 5400300]]"));

    private static Upload town() {
        return new Upload().with("terminals", HOMES).with("concentrators", HUBS);
    }

    private static Reimport.Outcome revised(Upload first, Upload... later) throws IOException {
        Reimport.Outcome last = Reimport.first(first.request());
        for (Upload next : later) {
            last = Reimport.read(next.request(), last.outcome().networkOrThrow(), last.provenance());
        }
        return last;
    }

    private static Network after(Upload first, Upload... later) throws IOException {
        return revised(first, later).outcome().networkOrThrow();
    }

    private static Upload homes(String text) {
        return new Upload().with("terminals", text);
    }

    private static Network nameless(Network network) {
        return network.withName("any");
    }

    @ParameterizedTest
    @CsvSource({"route-cost, 3", "nearest, 1", "trench-cost, 45", "split-above, 2"})
    void newAndMovedHomesAreMeasuredAsIfAllWereReadAnew(String option, String value) throws IOException {
        String next = "id,x,y,demand\nNew,500500,5400200,3\nB,500200,5400010,1\nA,500100,5400010,5\n";
        Upload first = town().with("routes", STREETS).option(option, value);
        Network afresh = town().with("terminals", next)
                .with("routes", STREETS)
                .option(option, value)
                .network();
        assertThat(nameless(after(first, homes(next)))).isEqualTo(nameless(afresh));
        assertThat(nameless(after(first, homes(next), homes(HOMES)))).isEqualTo(nameless(first.network()));
        assertThat(nameless(after(first, town().with("terminals", next)))).isEqualTo(nameless(afresh));
        assertThat(nameless(after(first, homes(next), new Upload().with("routes", STREETS))))
                .isEqualTo(nameless(afresh));
    }

    @Test
    void aRevisionWithoutProvenanceIsMeasuredToo() throws IOException {
        Network base = town().with("routes", STREETS).network();
        Network network = Reimport.read(homes(HOMES + "C,500300,5400000,1\n").request(), base, Provenance.NONE)
                .outcome()
                .networkOrThrow();
        assertThat(network.linkCost(2, 1)).isEqualTo(700);
    }

    @Test
    void aSiteThatIsPutByHandIsMeasuredAndAnEditedCostStays() {
        NetworkChanges.Link dearer =
                new NetworkChanges.Link(new NetworkChanges.Ends("A", "G"), 999, null, Map.of(), null);
        Network base = Reimport.edit(
                        town().with("routes", STREETS).network(),
                        Provenance.NONE,
                        new NetworkChanges(
                                1, Edits.none(), Edits.none(), new Edits<>(List.of(dearer), List.of()), null))
                .network();
        Terminal fresh = base.terminals().get(0).withId("C").withPosition(new Position.Planar(500300, 5400000));
        NetworkEdit.Edited edited = Reimport.edit(
                base,
                Provenance.NONE,
                new NetworkChanges(1, new Edits<>(List.of(fresh), List.of()), Edits.none(), Edits.none(), null));
        assertThat(edited.warnings()).isEmpty();
        assertThat(List.of(edited.network().linkCost(0, 0), edited.network().linkCost(2, 1)))
                .containsExactly(999.0, 700.0);
    }

    @Test
    void splitTerminalsKeepTheirListedLinks() throws IOException {
        Upload first = town().with("terminals", "id,demand\nA,17\nB,3\n")
                .with("concentrators", "id,capacity\nG,50\nH,50\n")
                .with("links", "terminal,concentrator,cost\nA,G,4\nA,H,6\nB,H,7\n")
                .option("split-above", "10");
        Network grown = after(first, homes("id,demand\nA,25\nB,12\n"));
        assertThat(grown.terminals()).extracting(Terminal::id).containsExactly("A/1", "A/2", "A/3", "B/1", "B/2");
        assertThat(List.of(grown.linkCost(2, 1), grown.linkCost(4, 1))).containsExactly(6.0, 7.0);
        assertThat(grown.hasLink(4, 0)).isFalse();

        Network repriced = after(first, new Upload().with("links", "terminal,concentrator,cost\nA,G,9\nB,H,7\n"));
        assertThat(repriced.terminals()).extracting(Terminal::demand).containsExactly(9.0, 8.0, 3.0);
        assertThat(repriced.linkCost(1, 0)).isEqualTo(9);
    }

    @Test
    void renumberedSitesKeepTheirOwnLinks() throws IOException {
        Upload first = town().with(
                        "terminals", "id,x,y,demand\n1,500100,5400010,1\n2,500200,5400010,1\n3,500300,5400010,1\n")
                .with("links", "terminal,concentrator,cost\n1,G,10\n2,G,20\n3,G,30\n");
        Network network = after(first, homes("id,x,y,demand\n1,500200,5400010,1\n2,500300,5400010,1\n"));
        assertThat(List.of(network.linkCost(0, 0), network.linkCost(1, 0))).containsExactly(20.0, 30.0);
    }

    @Test
    void bothTablesOfSitesKeepLinksAndUnits() throws IOException {
        Upload first = town().with("links", "terminal,concentrator,cost\nA,G,10\nB,G,20\n")
                .option("cost-unit", "EUR");
        Network network = after(first, town());
        assertThat(network.links()).isEqualTo(first.network().links());
        assertThat(network.units().cost()).isEqualTo("EUR");
        assertThat(after(town().option("demand-unit", "ports"), town()).units().demand())
                .isEqualTo("ports");
    }

    @Test
    void candidatesFollowTheirTerminalsAndOutliveANewExchange() throws IOException {
        Upload greenField = homes(HOMES)
                .option("candidates", "terminals")
                .option("capacity", "8")
                .option("opening-cost", "5");
        assertThat(after(greenField, homes("id,x,y,demand\nA,500100,5400010,1\nC,500300,5400010,1\n"))
                        .concentrators())
                .extracting(site -> site.id() + " " + site.capacity() + " " + site.openingCost())
                .containsExactly("A 8.0 5.0", "C 8.0 5.0");

        Upload fed =
                town().with("routes", STREETS).option("candidates", "junctions").option("capacity", "8");
        Network network = after(fed, new Upload().with("concentrators", "id,x,y,capacity\nX,500900,5400000,99\n"));
        assertThat(network.concentrators())
                .extracting(site -> site.id() + " " + site.tier())
                .containsExactly("X 2", "J1 1");
        assertThat(network.uplinkCost(1, 0)).isEqualTo(400);
    }

    @Test
    void chosenColumnsHoldWhileTheyAreThereAndAreRecorded() throws IOException {
        String two = "id,x,y,demand,peak\nA,500100,5400010,1,7\n";
        Upload first = town().with("terminals", two).option("column", "terminals.demand=peak");
        Reimport.Outcome same = revised(first, homes(two.replace(",7", ",9")));
        assertThat(same.outcome().networkOrThrow().terminals().get(0).demand()).isEqualTo(9);
        assertThat(same.provenance().imports().stream().flatMap(read -> read.tables().stream()))
                .extracting(table -> table.table() + " " + table.columns().get("demand"))
                .containsExactly("concentrators null", "terminals peak");
        assertThat(after(first, homes(HOMES)).terminals().get(0).demand()).isEqualTo(1);
    }
}
