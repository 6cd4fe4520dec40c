package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices without labels or without tables of sites, and the tables of routers. */
class MatricesTest {
    private static final LinkTable EXPECTED = new LinkTable.Builder()
            .add(0, 0, 70, null)
            .add(0, 1, 30, null)
            .add(1, 1, 90, null)
            .add(2, 0, 80, null)
            .add(2, 1, 40, null)
            .build(3);

    private static Upload withSites(String links) {
        return new Upload()
                .with("terminals", "id,lat,lon,demand\nA,50,9.0,4\nB,50,9.1,3\nC,50,9.2,5\n")
                .with("concentrators", "id,lat,lon,capacity\nH1,50.1,9.0,10\nH2,50.1,9.1,10\n")
                .with("links", links);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "70,30\nNA,90\n80,40\n",
                "70,inf,80\n30,90,40\n",
                "  7.0e+01  3.0e+01\n      inf  9.0e+01\n  8.0e+01  4.0e+01\n",
                "customer,km to H1,km to H2\nA,70,30\nB,,90\nC,80,40\n",
                "H2,H1\n30,70\n90,\n40,80\n",
                "H1,H2\nA,70,30\nB,,90\nC,80,40\n",
                "C,80,40\nA,70,30\nB,,90\n",
                ",0,1\n0,70,30\n1,,90\n2,80,40\n",
                "\"\",V1,V2\n1,70,30\n2,NA,90\n3,80,40\n",
                "A,H1,70\nA,H2,30\nB,H2,90\nC,H1,80\nC,H2,40\n",
                "from,to,time\nA,H1,70\nA,H2,30\nB,H1,\nB,H2,90\nC,H1,80\nC,H2,40\n",
                "demand,facility,cost\nA,H1,70\nA,H2,30\nB,H1,Infinity\nB,H2,90\nC,H1,80\nC,H2,40\n",
                "[[70, 30], [null, 90], [80, 40]]",
                "{\"code\": \"Ok\", \"durations\": [[70, null, 80], [30, 90, 40]]}",
                "{\"sources_to_targets\": {\"durations\": [[1, 2], [null, 4], [5, 6]], \"distances\": [[70, 30], [null, 90], [80, 40]]}, \"units\": \"kilometers\"}",
                """
        {"sources_to_targets": [
          [{"distance": 70, "time": 1, "from_index": 0, "to_index": 0}, {"distance": 30, "time": 1}],
          [{"distance": null, "time": null}, {"distance": 90, "time": 1}],
          [{"distance": 80, "time": 1}, {"distance": 40, "time": 1}]],
         "sources": [[{"lat": 50, "lon": 9}, {"lat": 50, "lon": 9.1}, {"lat": 50, "lon": 9.2}]], "units": "miles"}""",
                """
        {"code": "Ok", "durations": [[40, 80], [30, 70], [90, null]],
         "sources": [{"location": [9.2001, 50]}, {"location": [9, 50.0001]}, {"location": [9.1, 50]}],
         "destinations": [{"location": [9.1, 50.1], "name": "Hub Road"}, {"location": [9, 50.1]}]}"""
            })
    void everyLayoutGivesTheSameLinks(String links) {
        assertThat(withSites(links).network().links()).isEqualTo(EXPECTED);
    }

    @Test
    void aRoutersOtherMeasureIsNamedAndCanBeChosen() {
        Upload upload = withSites(
                "{\"code\": \"Ok\", \"durations\": [[1, 2], [3, 4], [5, 6]], \"distances\": [[70, 30], [9, 90], [80, 40]]}");
        assertThat(upload.warnings()).contains("not read: \"durations (s)\"");
        assertThat(upload.option("column", "links.cost=durations").cost("B", "H2"))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2\n3,4\n", "[[1, 2], [3, 4]]"})
    void aSquareWithoutLabelsIsReadTheWayThatTheUserSays(String links) {
        Upload upload = withSites(links).with("terminals", "id,demand\nA,1\nB,1\n");
        assertThat(upload.as(upload.readings().get(0)).cost("A", "H2")).isEqualTo(2);
        assertThat(upload.option("column", "links.concentrator=#1").cost("A", "H2"))
                .isEqualTo(3);
    }

    @Test
    void aSquareOfAllSitesStartsWithThoseThatTheUserSays() {
        Upload upload = withSites("0,1,1,70,30\n1,0,1,NaN,90\n1,1,0,80,40\n7,7,7,0,1\n7,7,7,1,0\n");
        assertThat(upload.as(upload.readings().get(0)).network().links()).isEqualTo(EXPECTED);
    }

    @Test
    void aTableOfAnotherSizeIsRefused() {
        assertThat(withSites("1,2\n3,4\n").error()).contains("2 rows and 2 columns", "3 terminals", "--links");
        assertThat(withSites("[[1, 2], [3, 4]]").error()).contains("2 sources and 2 destinations", "--links");
        assertThat(withSites("[[1, 2], [3]]").error()).contains("different lengths");
        assertThat(withSites("{\"code\": \"TooBig\", \"message\": \"Too many\"}")
                        .error())
                .contains("refusal", "Too many");
    }

    @Test
    void aRowThatIsSkippedKeepsItsPlaceInTheOrder() {
        Upload upload = withSites("70,30\n1,1\n80,40\n")
                .with("terminals", "id,demand\nA,1\nB,lots\nC,1\n")
                .option("skip", "faulty");
        assertThat(upload.cost("C", "H1")).isEqualTo(80);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",H1,H2\nA,70,30\nB,,90\nC,80,40\n",
                ",A,B,C\nH1,70,,80\nH2,30,90,40\n",
                "70,30\nNaN,90\n80,40\n",
                "[[70, 30], [null, 90], [80, 40]]",
                "warehouse,customer,km\nH1,A,70\nH2,A,30\nH2,B,90\nH1,C,80\nH2,C,40\n"
            })
    void linksAloneNameEverySite(String links) {
        Upload upload = new Upload().with("links", links);
        assertThat(upload.error()).contains("--demand", "--capacity");
        assertThat(upload.option("demand", "1")
                        .option("capacity", "2")
                        .network()
                        .links())
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",H1,H2,Demand\nA,70,30,4\nB,,90,3\nC,80,40,5\nCapacity,10,11,\nFixed cost,6,7,\n",
                "Costs of 2027\n\nFrom/To;A;B;C;Supply;Fixed cost ($)\nH1;70;-;80;10;6\nH2;30;90;40;11;7\nDemand;4;3;5;12;\n",
                "plant,customer,cost,demand,capacity,fixed_cost\nH1,A,70,4,10,6\nH2,A,30,4,11,7\nH2,B,90,3,11,7\nH1,C,80,5,10,6\nH2,C,40,5,11,7\n"
            })
    void marginsGiveDemandsCapacitiesAndOpeningCosts(String table) {
        Network network = new Upload().with("file", table).network();
        assertThat(network.terminals()).extracting(Terminal::id).containsExactly("A", "B", "C");
        assertThat(network.concentrators())
                .containsExactly(Concentrator.of("H1", null, 10, 6), Concentrator.of("H2", null, 11, 7));
        assertThat(network.linkCost(2, 1)).isEqualTo(40);
        assertThat(network.linkDemand(2, 1)).isEqualTo(5);
        assertThat(network.hasLink(1, 0)).isFalse();
    }

    @Test
    void sitesMayBeCalledSupplyAndDemand() {
        Upload upload =
                new Upload().with("file", ",Demand 1,Demand 2,Supply\nSupply A,1,2,9\nSupply B,3,4,9\nDemand,5,6,\n");
        assertThat(upload.cost("Demand 2", "Supply A")).isEqualTo(2);
        assertThat(upload.warnings()).contains("weightByDemand");
    }

    @Test
    void oneTableOfSitesTellsWhichWayAMatrixRuns() {
        Upload upload = new Upload()
                .with("terminals", "id,demand\nA,1\n")
                .with("links", ",A\nH1,1\nH2,2\n")
                .option("capacity", "5");
        assertThat(upload.cost("A", "H2")).isEqualTo(2);
    }

    @Test
    void marginsBesideTablesOfSitesAreNamed() {
        assertThat(withSites(",H1,H2,Demand\nA,70,30,1\nB,,90,1\nC,80,40,1\nSupply,1,1,\n")
                        .warnings())
                .contains("margin \"Demand\" was not read", "margin \"Supply\" was not read");
    }
}
