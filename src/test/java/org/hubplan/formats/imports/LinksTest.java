package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.hubplan.model.LinkTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
    private static final String NUMBERED = "id,demand,capacity\n1,1,9\n2,1,9\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "terminal,concentrator,cost\n007,C1,1.5\n007,C2,2\n7,C2,3\n1.10,C1,4\n",
                "distance,name,DestinationName\n4,C1,1.10\n1.5,C1,007\n2,C2,007\n3,C2,7\n",
                "From;To;Distance (km)\nC1;Mühle;1,5\nC2;Mühle;2\nC2;Mill Lane, Upper;3\nC1;Old College;4\n",
                ",C1,C2\n007,1.5,2\n7,,3\n1.10,4,-\n",
                "Road distances\n\nhub\t1.10\t007\t7\tremark\nC2\tn/a\t2\t3\tnew\nC1\t4\t1.5\t\t\n",
                "row,terminal,C1,C2\n1,007,1.5,2\n2,7,,3\n3,1.10,4,\nTotal,,1.5,5\n"
            })
    void listsAndMatricesGiveTheSameLinks(String links) {
        LinkTable expected = new LinkTable.Builder()
                .add(0, 0, 1.5, null)
                .add(0, 1, 2, null)
                .add(1, 1, 3, null)
                .add(2, 0, 4, null)
                .build(3);
        assertThat(Upload.ofLinks(links).network().links()).isEqualTo(expected);
    }

    @Test
    void faultyLinksNameTheirRows() {
        assertThat(Upload.ofLinks("terminal,hub,cost\n007,C1,1\n1.1,C1,2\n007,C1,3\n7,C2,-1\n")
                        .errors())
                .containsExactly(
                        "links, row 3, column terminal: there is no terminal \"1.1\", but there is \"1.10\". Ids are"
                                + " text: a spreadsheet may have dropped zeros from one of them. To match ids by their value, give --ids numbers. To leave out every such row, give --skip unlisted",
                        "links, row 4: joins the same sites as row 2, at no lower cost. To leave out every such row, give --skip repeated",
                        "links, row 5, column cost: must not be negative, but is \"-1\". To leave out every such row, give --skip faulty");
    }

    @Test
    void aMistypedHeadingDoesNotDropItsLinks() {
        assertThat(Upload.ofLinks(",C1,C22\n007,1,2\n7,1,2\n1.10,1,2\n").error())
                .contains("no concentrator \"C22\"");
    }

    @Test
    void aMatrixThatFitsEitherWayRoundMustBeSettled() {
        Upload upload = Upload.ofLinks(",1,2\n1,10,20\n2,30,40\n")
                .with("terminals", NUMBERED)
                .with("concentrators", NUMBERED);
        assertThat(upload.error()).contains("either way round");
        assertThat(upload.option("column", "links.concentrator=#1").network().linkCost(0, 1))
                .isEqualTo(30);
    }

    @Test
    void aListOfNumberedSitesIsNoMatrix() {
        Upload upload = Upload.ofLinks("from,to,km\n1,1,1\n1,2,2\n2,1,7\n")
                .with("terminals", NUMBERED)
                .with("concentrators", NUMBERED);
        assertThat(upload.as(upload.readings().get(0)).network().linkCost(1, 0)).isEqualTo(7);
    }

    @Test
    void linksMayCarryTheDemands() {
        String links = "terminal,concentrator,cost,demand\n7,C1,1,4\n";
        assertThat(Upload.ofLinks(links).with("terminals", "id\n7\n").network().linkDemand(0, 0))
                .isEqualTo(4);
        assertThat(Upload.ofLinks(links).warnings()).contains("replace them", "\"007\" has no link");
        assertThat(Upload.ofLinks("terminal,concentrator,cost\n7,C1,1\n")
                        .with("terminals", "id\n7\n")
                        .errors())
                .singleElement()
                .asString()
                .contains("no column for the demand");
    }
}
