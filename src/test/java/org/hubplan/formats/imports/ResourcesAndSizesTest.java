package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;

class ResourcesAndSizesTest {
    private static Upload hubs(String table) {
        return new Upload()
                .with("terminals", "id,x,y,demand,demand.ports\nA,0,0,4,2\nB,1,1,3,\n")
                .with("concentrators", table);
    }

    @Test
    void furtherResourcesAndLimitsHaveColumns() {
        Upload upload =
                hubs("id,x,y,Capacity,Capacity.ports,Max terminals,min_load,Zone\nH,0,5,10,24,16,2.5,east\nG,1,5,10,,,,\n")
                        .with("links", "terminal,hub,cost,demand.ports\nA,H,1,3\nB,G,1,\n");
        Network network = upload.network();
        assertThat(network.terminals()).extracting(Terminal::demands).containsExactly(Map.of("ports", 2.0), Map.of());
        assertThat(network.concentrators())
                .containsExactly(
                        Concentrator.builder("H")
                                .position(new Position.Planar(0, 5))
                                .capacity(10)
                                .capacities(Map.of("ports", 24.0))
                                .maxTerminals(16)
                                .minLoad(2.5)
                                .zone("east")
                                .build(),
                        Concentrator.of("G", new Position.Planar(1, 5), 10, 0));
        assertThat(network.linkDemand(0, 0, "ports")).isEqualTo(3);
        assertThat(network.linkDemand(0, 0)).isEqualTo(4);
        assertThat(upload.warnings()).isEmpty();
    }

    @Test
    void aResourceCanBeMappedAndOneThatLimitsNothingIsNamed() {
        Upload upload = hubs("id,x,y,capacity,Slots\nH,0,5,10,24\n");
        assertThat(upload.warnings()).contains("none has a capacity of \"ports\"");
        assertThat(upload.option("column", "concentrators.capacity.ports=Slots")
                        .network()
                        .concentrators()
                        .get(0)
                        .capacities())
                .isEqualTo(Map.of("ports", 24.0));
    }

    @Test
    void aCatalogueIsAddedToEachSitesOwnCostAndGivesWayToItsOwnSizes() {
        Network network = hubs("id,x,y,opening cost,capacity.power\nH,0,5,0.1,7\nG,1,5,,\n")
                .with(
                        "sizes",
                        "site,size,capacity,cost,capacity.ports\n,small,5,0.2,8\n,large,9,30,\nG,rack,20,50,48\n")
                .network();
        assertThat(network.concentrators().get(0).sizes())
                .containsExactly(
                        Size.of("small", 5, 0.3).withCapacities(Map.of("ports", 8.0, "power", 7.0)),
                        Size.of("large", 9, 30.1).withCapacities(Map.of("power", 7.0)));
        assertThat(network.concentrators().get(1).sizes())
                .containsExactly(Size.of("rack", 20, 50).withCapacities(Map.of("ports", 48.0)));
    }

    @Test
    void aSizeWithoutACostAndATableWithoutSizesAreNotPassedOverInSilence() {
        Upload unpriced = hubs("id,x,y\nH,0,5\n").with("sizes", "name,capacity,opening cost\ns,5,10\nl,9,n/a\n");
        assertThat(unpriced.error()).contains("row 3", "--assume free");
        unpriced.option("assume", "free");
        assertThat(unpriced.network().concentrators().get(0).sizes())
                .containsExactly(Size.of("s", 5, 10), Size.of("l", 9, 0));
        assertThat(unpriced.warnings()).contains("row 3", "an empty opening cost is 0");

        assertThat(hubs("id,x,y\nH,0,5\n").with("sizes", "name,capacity\ns,5\n").warnings())
                .doesNotContain("empty opening cost");
        assertThat(hubs("id,x,y,capacity\nH,0,5,9\n")
                        .with("sizes", "name,capacity,opening cost\n")
                        .warnings())
                .contains("no sizes below it");
    }

    @Test
    void aSiteWithoutSizesNeedsItsOwnCapacity() {
        Upload upload =
                hubs("id,x,y\nH,0,5\nG,1,5\n").with("sizes", "concentrator,name,capacity\nH,s,5\nH,s,6\nX,s,5\n");
        assertThat(upload.error())
                .contains(
                        "row 3: the capacity is required, as \"G\" has no sizes",
                        "second size called \"s\"",
                        "no concentrator \"X\"");
    }

    @Test
    void headingsInCapitalsNameTheSameResourceAndATotalIsNoSize() {
        Network network = hubs("id,x,y,capacity.ports\nH,0,5,8\n")
                .with("terminals", "ID,X,Y,YEARLYDEMAND,DEMAND.PORTS\nA,0,0,4,2\n")
                .with("sizes", "name,capacity\ns,5\nl,9\nTotal,14\n")
                .network();
        assertThat(network.linkDemand(0, 0)).isEqualTo(4);
        assertThat(network.resources()).hasSize(1);
        assertThat(network.concentrators().get(0).sizes())
                .extracting(Size::name)
                .containsExactly("s", "l");
    }

    @Test
    void candidatesTakeACatalogue() {
        Network network = new Upload()
                .with("terminals", "id,x,y,demand\nA,0,0,4\n")
                .with("sizes", "name,capacity,openingCost\ns,5,10\n")
                .option("candidates", "terminals")
                .option("opening-cost", "3")
                .network();
        assertThat(network.concentrators().get(0).sizes()).containsExactly(Size.of("s", 5, 13));
    }
}
