package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.hubplan.model.Networks.of;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private static final Position HERE = new Position.Planar(0, 0);

    @Test
    void theFaultsOfANetworkComeTogetherAndNameTheirFields() {
        List<Terminal> terminals = List.of(
                new Terminal("T1", null, HERE, -1.0, null),
                new Terminal("T1", null, HERE, 1.0, "C9"),
                new Terminal(" ", "a\0b", null, null, null),
                new Terminal("T4", null, new Position.Geographic(1, 1), Double.NaN, null));
        List<Concentrator> concentrators = List.of(new Concentrator("C1", null, HERE, Double.POSITIVE_INFINITY, -2));

        assertThat(fields(() -> new Network("n", null, terminals, concentrators, null)))
                .containsExactlyInAnyOrder(
                        "terminals[0].demand",
                        "terminals[1].id",
                        "terminals[1].current",
                        "terminals[2].id",
                        "terminals[2].name",
                        "terminals[2]",
                        "terminals[2].demand",
                        "terminals[3].lat",
                        "terminals[3].demand",
                        "concentrators[0].capacity",
                        "concentrators[0].openingCost");
    }

    @Test
    void aNetworkNeedsSites() {
        assertThat(fields(() -> new Network("n", null, List.of(), List.of(), null)))
                .containsExactly("terminals", "concentrators");
    }

    @Test
    void linksAreListedOnceWithSaneNumbers() {
        LinkTable.Builder links = new LinkTable.Builder().add(0, 0, -1, null).add(0, 0, 1, null);

        assertThat(fields(() -> links.build(1))).containsExactly("links[0].cost", "links[1]");
    }

    @Test
    void rulesStayInRange() {
        assertThat(fields(() -> new Rules(0.0, 101.0, null, null, null, -1.0, Double.NaN)))
                .containsExactly("rules.demandFactor", "rules.reservePercent", "rules.maxLinkCost", "rules.moveCost");
    }

    @Test
    void rulesMustNameSitesOfTheNetwork() {
        Rules rules = new Rules(
                null, null, List.of("C7"), Map.of("T1", "C8"), List.of(new Rules.Link("T9", "C1")), null, null);

        assertThat(fields(() -> new Scenario(Networks.packing(of(1), 1), rules)))
                .containsExactly("rules.closed", "rules.pinned.T1", "rules.forbidden");
    }

    @Test
    void rulesThatMeanTheSameAreEqual() {
        assertThat(new Rules(1.0, 0.0, List.of(), Map.of(), List.of(), null, 0.0))
                .isEqualTo(Rules.NONE);
        assertThat(new Rules(null, null, List.of("B", "A", "B"), null, null, null, null))
                .isEqualTo(new Rules(null, null, List.of("A", "B"), null, null, null, null));
    }

    private static List<String> fields(Runnable action) {
        return catchThrowableOfType(InvalidInputException.class, action::run).errors().stream()
                .map(InputError::field)
                .toList();
    }
}
