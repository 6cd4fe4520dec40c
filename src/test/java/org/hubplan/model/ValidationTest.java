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
                Terminal.of("T1", HERE, -1.0),
                Terminal.of("T1", HERE, 1.0).withCurrent("C9"),
                Terminal.of(" ", null, null).withName("a\0b"),
                Terminal.of("T4", new Position.Geographic(1, 1), Double.NaN));
        List<Concentrator> concentrators = List.of(Concentrator.of("C1", HERE, Double.POSITIVE_INFINITY, -2));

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
        assertThat(fields(() -> Rules.builder()
                        .set(Rule.DEMAND_FACTOR, 0.0)
                        .set(Rule.RESERVE_PERCENT, 101.0)
                        .set(Rule.MAX_LINK_COST, -1.0)
                        .set(Rule.MOVE_COST, Double.NaN)
                        .build()))
                .containsExactly("rules.demandFactor", "rules.reservePercent", "rules.maxLinkCost", "rules.moveCost");
    }

    @Test
    void rulesMustNameSitesOfTheNetwork() {
        Rules rules = Rules.builder()
                .set(Rule.CLOSED, List.of("C7"))
                .set(Rule.PINNED, Map.of("T1", "C8"))
                .set(Rule.FORBIDDEN, List.of(new Rules.Link("T9", "C1")))
                .build();

        assertThat(fields(() -> new Scenario(Networks.packing(of(1), 1), rules)))
                .containsExactly("rules.closed", "rules.pinned.T1", "rules.forbidden");
    }

    @Test
    void rulesThatMeanTheSameAreEqual() {
        assertThat(Rules.builder()
                        .set(Rule.DEMAND_FACTOR, 1.0)
                        .set(Rule.RESERVE_PERCENT, 0.0)
                        .set(Rule.CLOSED, List.of())
                        .set(Rule.PINNED, Map.of())
                        .set(Rule.FORBIDDEN, List.of())
                        .set(Rule.MOVE_COST, 0.0)
                        .build())
                .isEqualTo(Rules.NONE);
        assertThat(Rules.builder().set(Rule.CLOSED, List.of("B", "A", "B")).build())
                .isEqualTo(Rules.builder().set(Rule.CLOSED, List.of("A", "B")).build());
    }

    private static List<String> fields(Runnable action) {
        return catchThrowableOfType(InvalidInputException.class, action::run).errors().stream()
                .map(InputError::field)
                .toList();
    }
}
