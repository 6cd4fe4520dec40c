package org.hubplan.formats.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.formats.text.InputFile;
import org.junit.jupiter.api.Test;

class FilePlacesTest {
    private static List<String> places(String... contents) throws IOException {
        return FilePlaces.of(Stream.of(contents)
                .map(text -> InputFile.of("export.txt", text.getBytes(UTF_8)))
                .toList());
    }

    @Test
    void eachTableIsToldByItsContent() throws IOException {
        assertThat(places(
                        "size,capacity,cost\ns,5,1\n",
                        ",H\nA,1\nB,2\n",
                        "id,capacity\nH,9\n",
                        Layers.collection("EPSG:25832", Layers.line("'rate': 2", "[[0, 0], [9, 0]]")),
                        "concentrator,parent,cost\nH,K,3\n",
                        "town,population\nA,4\nB,3\n"))
                .containsExactly("sizes", "links", "concentrators", "routes", "uplinks", "terminals");
    }

    @Test
    void ofTwoTablesThatDoNotTellTheLargerIsTheTerminals() throws IOException {
        assertThat(places("x,y\n1,1\n", "x,y\n1,2\n3,4\n", "from,to,km\nT1,C1,4\n", "x,y\n"))
                .containsExactly("concentrators", "terminals", "links", "");
    }

    @Test
    void aWholeNetworkStaysWhole() throws IOException {
        assertThat(places("{\"terminals\": []}")).containsExactly("file");
        assertThat(places("role,x,y\nterminal,1,1\nconcentrator,2,2\n")).containsExactly("file");
        assertThat(places("2 3\n1 2 3\n")).containsExactly("file");
    }
}
