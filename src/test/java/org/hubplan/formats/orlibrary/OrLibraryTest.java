package org.hubplan.formats.orlibrary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.junit.jupiter.api.Test;

class OrLibraryTest {
    private static final String GAP = " 2 3\n 11 12 13\n 21 22 23\n 1 2 3\n 4 5 6\n 7 8\n";

    private static Network read(String text, Integer problem) throws IOException {
        return OrLibrary.read(new StringReader(text), "n", problem, null);
    }

    @Test
    void gapHasADemandPerLink() throws IOException {
        Network network = read(GAP, null);
        assertThat(network.linkCost(2, 1)).isEqualTo(23);
        assertThat(network.linkDemand(0, 1)).isEqualTo(4);
        assertThat(network.concentrators()).extracting(Concentrator::capacity).containsExactly(7.0, 8.0);
        assertThat(network.terminals().get(2).id()).isEqualTo("T3");
    }

    @Test
    void capHasOpeningCosts() throws IOException {
        String cap = "2 3\n capacity 7500.\n capacity 0.\n 4\n 1.5 2.5\n 5\n 3 4\n 6\n 7 8\n";
        Network network = OrLibrary.read(new StringReader(cap), "n", null, 50.0);
        assertThat(network.concentrators().get(0)).isEqualTo(Concentrator.of("C1", null, 50, 7500));
        assertThat(network.linkCost(0, 1)).isEqualTo(2.5);
        assertThat(network.linkDemand(2, 0)).isEqualTo(6);
        assertThatThrownBy(() -> read(cap, null)).hasMessageContaining("--capacity");
    }

    @Test
    void oneOfSeveralProblemsMustBeChosen() throws IOException {
        String several = "2\n" + GAP + GAP.replace("23", "99");
        assertThat(read(several, 2).linkCost(2, 1)).isEqualTo(99);
        assertThatThrownBy(() -> read(several, null)).hasMessageContaining("--problem, from 1 to 2");
        assertThatThrownBy(() -> read(several, 3)).hasMessageContaining("--problem, from 1 to 2");
    }

    @Test
    void aDamagedFileSaysSo() {
        assertThatThrownBy(() -> read(GAP.replace(" 7 8", ""), null)).hasMessageContaining("cut off");
        assertThatThrownBy(() -> read(GAP.replace("22", "2x"), null)).hasMessageContainingAll("row 3", "\"2x\"");
        assertThatThrownBy(() -> read("1000000000 1000000000 1", null)).hasMessageContaining("fits no");
    }
}
