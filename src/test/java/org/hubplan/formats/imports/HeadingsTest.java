package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headings are read by their words, and a guess stands only where the cells agree. */
class HeadingsTest {
    private static Upload sites(String terminals, String concentrators) {
        return new Upload().with("terminals", terminals).with("concentrators", concentrators);
    }

    private static Upload hubWith(String headings, String cells) {
        return sites("id,x,y,demand\nA,0,0,4\n", "id,x,y,capacity," + headings + "\nH,0,5,10," + cells + "\n");
    }

    private static Upload terminalWith(String headings, String cells) {
        return sites("x,y," + headings + "\n0,0," + cells + "\n", "id,x,y,capacity\nH,0,5,10\n");
    }

    private static Upload linkWith(String headings, String cells) {
        return sites("id,demand\nA,4\n", "id,capacity\nH,10\n")
                .with("links", "from,to," + headings + "\nA,H," + cells + "\n");
    }

    private static double openingCost(Upload upload) {
        return upload.network().concentrators().get(0).openingCost();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fixedCosts",
                "fixed_operating_cost",
                "FIXEDCOSTS",
                "Annual_Fixed_Cost_EUR",
                "Fixkosten",
                "Coût fixe",
                "costo_fijo",
                "CAPEX",
                "Cost",
                "Setup costs ($)",
                "fixed cost per year",
                "Fixed cost ($/month)",
                "installationCost",
                "opening_co",
                "rent",
                "Opening"
            })
    void openingCosts(String heading) {
        assertThat(openingCost(hubWith(heading, "100"))).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "opening_hours",
                "opening year",
                "variable_cost",
                "cost per unit",
                "cost (€/t)",
                "closing cost",
                "cost_centre_id",
                "Miete"
            })
    void otherNumbersAreNamedAndNotTakenForIt(String heading) {
        Upload upload = hubWith(heading, "100");
        assertThat(openingCost(upload)).isZero();
        assertThat(upload.warnings()).contains("not read: \"" + heading + "\"", "--column concentrators.FIELD=HEADING");
        assertThat(openingCost(upload.option("column", "concentrators.openingCost=" + heading)))
                .isEqualTo(100);
    }

    @Test
    void whatIsPaidOnceAndWhatIsPaidEachYearAreToldApart() {
        Concentrator hub = hubWith("operating cost,fixed costs,load cost", "7,100,0.5")
                .network()
                .concentrators()
                .get(0);
        assertThat(List.of(hub.openingCost(), hub.runningCost(), hub.loadCost()))
                .containsExactly(100.0, 7.0, 0.5);
    }

    @Test
    void columnsThatStartFarDownAreSeen() {
        String existing = "0,5,10,,\n".repeat(300);
        Upload upload = sites("x,y,demand\n0,0,1\n", "x,y,capacity,fixed costs,Miete\n" + existing + "1,1,10,80,3\n")
                .option("assume", "free");
        assertThat(upload.network().concentrators().get(300).openingCost()).isEqualTo(80);
        assertThat(upload.warnings()).contains("\"Miete\"", "an empty opening cost is 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yearlyDemand",
                "YEARLYDEMAND",
                "demands",
                "Demand.2027",
                "Nachfrage",
                "demand per node",
                "POP2000",
                "Households",
                "num_customers"
            })
    void demands(String heading) {
        assertThat(terminalWith(heading, "4").network().linkDemand(0, 0)).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demand_id", "DemandID", "demand point", "load factor", "population density"})
    void whatOnlyMentionsADemandIsNone(String heading) {
        assertThat(terminalWith(heading, "4").error()).contains("no column for the demand", "--demand");
    }

    @Test
    void aHintGivesWayToWhatTheUserSays() {
        Upload upload = terminalWith("population", "4").option("demand", "1");
        assertThat(upload.network().linkDemand(0, 0)).isEqualTo(1);
        assertThat(upload.warnings()).contains("not read: \"population\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            transportationCosts             | 70      | ''
            distance,shipping_cost_eur      | 5,70    | ''
            Shape_Length,Total_Minutes      | 5,70    | Shape_Length
            straight_km,road_km             | 5,70    | straight_km
            toll_cost,distance              | 5,70    | toll_cost
            cost per km,distance            | 5,70    | cost per km
            entry_cost,network_cost,total_cost | 1,5,70 | network_cost
            travel_time_p50                 | 70      | ''
            duration                        | 0:01:10 | ''
            weight                          | 70      | weight
            value                           | 70      | value
            """)
    void theLikeliestCostOfALinkIsTakenAndTheOthersNamed(String headings, String cells, String named) {
        Upload upload = linkWith(headings, cells);
        assertThat(upload.cost("A", "H")).isEqualTo(70);
        assertThat(upload.network().linkDemand(0, 0)).isEqualTo(4);
        assertThat(upload.warnings()).contains(named);
    }

    @Test
    void aGuessedIdMustBeAKey() {
        String hubs = "warehouseID,x,y,capacity\nW,0,0,9\n";
        Network network = sites("region_id,store_id,x,y,demand\nN,a,0,0,1\nN,b,0,0,1\n", hubs)
                .network();
        assertThat(network.terminals()).extracting(Terminal::id).containsExactly("a", "b");
        assertThat(network.concentrators()).extracting(Concentrator::id).containsExactly("W");
    }

    @Test
    void idsAreFoundByTheLinksThatNameThem() {
        Upload upload = sites("OBJECTID,zip,demand\n1,94110,1\n2,94112,1\n3,94114,1\n", ",capacity\n0,5\n1,5\n")
                .with("links", "a,b,time\n0,94110,1\n1,94110,2\n0,94112,3\n1,94114,2\n");
        assertThat(upload.cost("94112", "0")).isEqualTo(3);
        assertThat(upload.warnings()).contains("column zip: was taken for the id");
    }

    @Test
    void linksMayStillNameSitesByTheirPlace() {
        Upload upload = sites("store_id,demand\na,1\nb,1\n", "depot,capacity\nd,5\n")
                .with("links", "terminal,hub,cost\nT1,C1,1\nT2,C1,2\n");
        assertThat(upload.cost("T2", "C1")).isEqualTo(2);
    }

    @Test
    void linksMayNumberTheRowsOfTheSites() {
        Upload upload = sites("id,demand\n1,1\n2,1\n3,1\n", "name,capacity\nd,5\ne,5\n")
                .with("links", "i,j,cost\n0,0,4\n1,1,5\n2,0,6\n");
        assertThat(upload.cost("2", "e")).isEqualTo(5);
        assertThat(upload.warnings()).contains("taken for its rows, counting from 0");
    }

    @Test
    void aTimeIsNoEndOfALinkThoughItsNumbersAreIds() {
        Upload upload = sites("id,demand\n1,1\n2,1\n", "id,capacity\n1,5\n2,5\n")
                .with("links", "time,origin,destination\n2,1,1\n1,1,2\n2,2,2\n")
                .option("column", "links.terminal=origin");
        assertThat(upload.cost("1", "1")).isEqualTo(2);
        assertThat(upload.cost("2", "1")).isNull();
    }

    @Test
    void theEndsOfAListAreToldByTheHeadingsOfTheirTables() {
        Upload upload = sites("regionID,demand\n1,1\n2,1\n", "plantID,capacity\n1,5\n2,5\n")
                .with("links", "plantID,regionID,cost\n1,1,1\n1,2,7\n2,1,3\n");
        assertThat(upload.cost("2", "1")).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Site,Position,,Demand\n,x,y,\n",
                "Sites of 2027\n,Position,,Yearly\nid,x,y,demand\n",
                "Site,Location,Location,Demand\n,X,Y,kW\n"
            })
    void aHeaderMayStandInTwoRows(String header) {
        assertThat(sites(header + "A,1,2,4\nB,3,4,5\n", "x,y,capacity\n0,0,9\n")
                        .network()
                        .terminals()
                        .get(0))
                .isEqualTo(Terminal.of("A", new Position.Planar(1, 2), 4.0));
    }

    @Test
    void aTableWithoutAHeaderIsMappedByPositionAndKeepsItsFirstRow() {
        Upload upload = sites("A,1,2,4\nB,3,4,5\n", "x,y,capacity\n0,0,9\n");
        assertThat(upload.error()).contains("has no header", "--column terminals.x=#2");
        upload.option("column", "terminals.x=#2")
                .option("column", "terminals.y=#3")
                .option("column", "terminals.demand=#4");
        assertThat(upload.network().terminals()).extracting(Terminal::demand).containsExactly(4.0, 5.0);
    }

    @ParameterizedTest
    @CsvSource({"2.62011E+14, a power of ten", "12-Mar, a date", "Jan-45, a date", "3/12/2026, a date"})
    void idsThatASpreadsheetChangedAreNamed(String id, String form) {
        assertThat(terminalWith("id,demand", id + ",1").warnings()).contains("\"" + id + "\" is " + form);
    }

    @Test
    void aColumnOfHomesUnderAnotherHeadingIsNamed() {
        assertThat(terminalWith("demand,served by", "1,H").warnings())
                .contains("column served by: names concentrators");
    }
}
