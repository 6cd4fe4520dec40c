package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Objects;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ids, marks and stand-ins that a GIS or a router leaves in tables. */
class GisHabitsTest {
    private static Upload sites() {
        return new Upload()
                .with("terminals", "name,lat,lon,demand\nElm,50,9,1\nOak-Hill,50.1,9,1\n")
                .with("concentrators", "warehouse,lat,lon,capacity\nNorth,50.2,9,5\nSouth,49.9,9,5\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OID,Name,OriginID,DestinationID,Total_Length\n1,Elm - South,3,6,11\n2,Oak-Hill - North,4,5,12\n",
                "route,km\nSouth->Elm,11\nNorth->Oak-Hill,12\n",
                "warehouse,facility,cost\nSouth,Elm,11\nNorth,Oak-Hill,12\n",
                "customer,place,hub,km\nMr Ash,Elm,South,11\nMs Fir,Oak-Hill,North,12\n",
                "from,to,km,,Plant,Customer,km\nElm,Oak-Hill,7,,South,Elm,11\nOak-Hill,Elm,7,,North,Oak-Hill,12\nElm,Elm,0,,,,\n",
                "from,to,seconds\nElm,South,11\nElm,North,2147483647\nOak-Hill,North,12\nOak-Hill,South,0\n",
                "km,North,South\nElm,1.7976931348623157e308,11\nOak-Hill,12,214748364.7\n"
            })
    void endsAreFoundByTheirIdsAndStandInsAreNoLinks(String links) {
        assertThat(sites().with("links", links).network().links())
                .isEqualTo(new LinkTable.Builder()
                        .add(0, 1, 11, null)
                        .add(1, 0, 12, null)
                        .build(2));
    }

    @Test
    void aZeroStaysWhereItIsMoneyOrTheSitesAreNeighbours() {
        assertThat(sites().with("links", "from,to,cost\nElm,South,11\nElm,North,0\n")
                        .cost("Elm", "North"))
                .isZero();
        Upload near = sites().with("concentrators", "id,lat,lon,capacity\nNorth,50.001,9,5\nSouth,49.9,9,5\n");
        assertThat(near.with("links", "from,to,metres\nElm,South,11000\nElm,North,-0.2\n")
                        .cost("Elm", "North"))
                .isZero();
    }

    @Test
    void ofSeveralRowsTheCheapestIsKeptAndTheOthersAreReported() {
        Upload upload = sites().with(
                        "links", "from,to,mode,cost\nElm,North,air,300\nElm,North,sea,70\nElm,North,road,90\n")
                .option("skip", "repeated");
        assertThat(upload.cost("Elm", "North")).isEqualTo(70);
        assertThat(upload.outcome().report().tables().get(2).leftOut())
                .containsExactly(new TableReport.LeftOut("repeated", "row", 2, List.of(2, 4)));
    }

    @Test
    void aCandidateReachesItsOwnTerminalAndCanBeAHome() {
        Upload upload = new Upload()
                .with("terminals", "id,demand,current\n1,1,2\n2,1,2\n")
                .with("links", "start_vid,end_vid,agg_cost\n1,2,10\n2,1,12\n")
                .option("candidates", "terminals")
                .option("capacity", "9");
        assertThat(List.of(upload.cost("1", "1"), upload.cost("1", "2"), upload.cost("2", "1")))
                .containsExactly(0.0, 10.0, 12.0);
        assertThat(upload.network().current(0)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fid,name         | 1,Elm  | 2,Oak  | Oak
            fid,name         | 1,Elm  | 2,Elm  | 2
            OBJECTID,home_id | 1,a    | 2,b    | b
            Id,name          | 0,Elm  | 0,Oak  | Oak
            Id,plot          | 0,7    | 0,8    | T2
            id,name          | 1,Elm  | 2,Oak  | 2
            """)
    void aRowNumberIsTheIdOnlyIfNothingElseIs(String headings, String first, String second, String id) {
        String table = "%s,lat,lon,demand\n%s,50,9,1\n%s,50.1,9,1\n".formatted(headings, first, second);
        assertThat(sites().with("terminals", table).network().terminals().get(1).id())
                .isEqualTo(id);
    }

    @Test
    void rowNumbersAreTheIdsWhereOtherTablesNameThem() {
        Upload upload =
                sites().with("concentrators", "fid,name,lat,lon,capacity\n4,North,50.2,9,5\n9,South,49.9,9,5\n");
        assertThat(upload.with("terminals", "name,lat,lon,demand,current\nElm,50,9,1,9\nOak,50,9,1,4\n")
                        .network()
                        .current(0))
                .isEqualTo(1);
        assertThat(upload.with("links", "from,to,km\nElm,9,11\nOak,4,22\n").cost("Oak", "4"))
                .isEqualTo(22);
    }

    @ParameterizedTest
    @CsvSource({
        "FacilityType, Required, Candidate, true, false",
        "status, Existing, planned, false, true",
        "must_open, x, , true, false",
        "existing, 1, 0, false, true",
        "installed, ja, nein, false, true",
        "installed, 1998, 2004, false, false",
        "type, rooftop, mast, false, false"
    })
    void aColumnMarksSitesAsRequiredOrExisting(
            String heading, String first, String second, boolean required, boolean installed) {
        String table =
                "lat,lon,capacity,%s\n50,9,5,%s\n50.1,9,5,%s\n".formatted(heading, first, Objects.toString(second, ""));
        assertThat(sites().with("concentrators", table).network().concentrators())
                .extracting(Concentrator::required, site -> site.installed() != null)
                .containsExactly(tuple(required, installed), tuple(false, false));
    }

    @Test
    void aSiteCalledTotalHasAPlaceOfItsOwnThoughItsDemandIsTheSum() {
        assertThat(sites().with("terminals", "id,lat,lon,demand\nA,50,9,1\nB,50.1,9,2\nTotal,50.2,9,3\n")
                        .network()
                        .terminals())
                .hasSize(3);
    }
}
