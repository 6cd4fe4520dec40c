package org.hubplan.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.hubplan.model.Rule;
import org.junit.jupiter.api.Test;

class PlainWordsTest {
    @Test
    void pathsIdsAndMomentsAreReworded() {
        assertThat(PlainWords.message("run.rules.closed[0]: there is no concentrator \"maxOpen\""))
                .isEqualTo("“" + Rule.CLOSED.label() + "”: there is no concentrator \"maxOpen\"");
        assertThat(PlainWords.message("already used by terminals[39]")).isEqualTo("already used by terminal no. 40");
        assertThat(PlainWords.message("Run 0a1b2c3d-1111-4222-8333-444455556666 ended at 2027-01-05T10:15:30.123Z."))
                .isEqualTo("Run 0a1b2c3d ended at 2027-01-05 10:15 UTC.");
    }

    @Test
    void aStudysStepsAreRewordedAndAPlannersNamesAreNot() {
        assertThat(Stream.of("maxMoves 20", "demand x 1.15", "Phase 2").map(PlainWords::scenario))
                .containsExactly(Rule.MAX_MOVES.label() + ": 20", "15% growth", "Phase 2");
    }

    @Test
    void aColumnOfCostsHasTwoDecimalsUnlessAThirdTellsThemApart() {
        assertThat(decimals("8", "12")).isZero();
        assertThat(decimals("8.123456", "9.5")).isEqualTo(2);
        assertThat(decimals("8.123456", "8.124")).isEqualTo(3);
    }

    private static int decimals(String... costs) {
        return Show.decimalsOf(Stream.of(costs).map(BigDecimal::new).toList());
    }
}
