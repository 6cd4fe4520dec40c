package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Reading;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A doubt stops an import. Each of its readings then gets past it, and no two give the same network. */
class ReadingsTest {
    private static final String HUBS = "id,x,y,capacity\nH1,0,5,10\nH2,9,5,10\n";
    private static final String AROUND =
            "id,lat,lon,demand\nA,52.47,-2.54,1\nB,52.41,-2.53,1\nC,52.45,-2.5,1\nD,52.44,-2.51,1\n";

    private static Upload sites() {
        return new Upload()
                .with("terminals", "id,x,y,demand\nA,0,0,4\nB,9,0,3\n")
                .with("concentrators", HUBS);
    }

    private static Upload numbered() {
        return new Upload().with("terminals", "id,demand\n1,1\n2,1\n").with("concentrators", "id,capacity\n1,5\n2,5\n");
    }

    private static Arguments doubt(String name, Upload upload) {
        return argumentSet(name, upload);
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                doubt(
                        "degrees under x and y",
                        sites().with("terminals", "x,y,demand\n10.75,59.91,1\n")
                                .with("concentrators", "x,y,capacity\n10.9,60.02,1\n")),
                doubt(
                        "a bare pair",
                        sites().with("concentrators", "lat,lon,capacity\n30.1,30.2,1\n")
                                .with("terminals", "gps,demand\n\"30.0, 30.4\",1\n")),
                doubt("a site at 0, 0", Upload.ofTerminals(AROUND + "Z,0,0,1\n")),
                doubt(
                        "stray quotes",
                        sites().with(
                                        "terminals",
                                        "id,name,x,y,demand\nA,\"Big,0,0,1\nB,Mill,1,1,2\nC,5 inch\",2,2,3\n")),
                doubt("thousands or decimals", sites().with("terminals", "x,y,demand\n0,0,\"1,234\"\n")),
                doubt("a point between tabs", sites().with("terminals", "x\ty\tdemand\n0\t0\t1.234\n")),
                doubt("two years", sites().with("terminals", "x,y,demand 2027,demand 2028\n0,0,1,2\n")),
                doubt(
                        "two opening costs",
                        sites().with("concentrators", "x,y,capacity,setup cost,build cost\n0,5,10,1,2\n")),
                doubt(
                        "an empty opening cost",
                        sites().with("concentrators", "x,y,capacity,openingCost\n0,5,10,1\n1,5,10,\n")),
                doubt(
                        "coded facility types",
                        sites().with("concentrators", "x,y,capacity,FacilityType\n0,5,10,1\n1,5,10,0\n")),
                doubt("a capacity beside a catalogue", sites().with("sizes", "name,capacity\ns,5\n")),
                doubt("distance or time", sites().with("links", "from,to,km,minutes\nA,H1,1,2\nB,H2,3,4\n")),
                doubt("costs per unit", sites().with("links", "from,to,unit cost\nA,H1,1\nB,H2,3\n")),
                doubt("the links' own demands", sites().with("links", "from,to,cost,demand\nA,H1,1,7\nB,H2,3,7\n")),
                doubt("numbered ends", numbered().with("links", "from,to,km\n1,1,1\n1,2,2\n2,1,7\n")),
                doubt("a numbered matrix", numbered().with("links", ",1,2\n1,10,20\n2,30,40\n")),
                doubt("a bare square", sites().with("links", "1,2\n3,4\n")),
                doubt("a router's square", sites().with("links", "[[1, 2], [3, 4]]")),
                doubt(
                        "lists side by side",
                        sites().with("links", "from,to,km,,from,to,km\nA,H1,1,,A,H1,5\nB,H2,2,,B,H2,6\n")),
                doubt(
                        "a square alone",
                        new Upload()
                                .with("links", ",P,Q\nA,1,2\nB,3,4\n")
                                .option("demand", "1")
                                .option("capacity", "2")),
                doubt(
                        "a list alone",
                        new Upload()
                                .with("links", "from,to,km\nP,A,1\nP,B,2\nP,C,2\n")
                                .option("demand", "1")
                                .option("capacity", "2")));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void eachReadingGivesAnotherNetwork(Upload upload) {
        List<Reading> readings = upload.readings().stream()
                .filter(reading -> !reading.meaning().contains("x and y on a plane"))
                .toList();
        assertThat(readings.stream().map(reading -> upload.as(reading).network()))
                .hasSizeGreaterThan(1)
                .doesNotHaveDuplicates();
    }

    static Stream<Arguments> settled() {
        return Stream.of(
                doubt("a symmetric square", sites().with("links", "1,2\n2,4\n")),
                doubt(
                        "ids beside names",
                        sites().with("terminals", "id,name,demand\nA,Ayr,1\nB,Bath,1\n")
                                .with("links", "a,b,c,km\nA,Ayr,H1,1\nB,Bath,H2,2\n")),
                doubt(
                        "an existing site without a cost",
                        sites().with(
                                        "concentrators",
                                        "x,y,capacity,openingCost,status\n0,5,10,1,new\n1,5,10,,existing\n")),
                doubt(
                        "an address of several lines",
                        sites().with("terminals", "id,address,x,y,demand\nA,\"1 Mill Lane,\nAyr, Scotland\",0,0,1\n")),
                doubt(
                        "ways there and back",
                        sites().with("links", "from,to,km\nA,H1,1\nH1,A,2\nB,H2,3\nH2,B,4\n")
                                .option("skip", "unlisted")));
    }

    @ParameterizedTest
    @MethodSource("settled")
    void whatTheFilesSettleIsNoDoubt(Upload upload) {
        assertThat(upload.errors()).isEmpty();
    }
}
