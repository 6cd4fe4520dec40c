package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.X;
import static org.hubplan.model.Networks.of;
import static org.hubplan.model.Networks.plan;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckerTest {
    private final Network network = Networks.listed(of(2, 3, 4), of(6, 8, 5), of(1, 5, X), of(2, 6, 9), of(7, 3, 9));

    @Test
    void aPlanCostsItsLinksOpeningsAndMoves() {
        Network homed = Networks.withOpeningCost(network, 100).withCurrent(plan(1, 0, Network.NONE));
        Rules rules = Rules.builder().set(Rule.MOVE_COST, 0.5).build();

        Assessment assessment = new Checker(new Scenario(homed, rules)).assess(plan(0, 0, 1));

        assertThat(assessment.isFeasible()).isTrue();
        assertThat(assessment.cost()).isEqualByComparingTo("206.5");
        assertThat(assessment.moves()).isEqualTo(1);
        assertThat(assessment.concentratorsUsed()).isEqualTo(2);
        assertThat(assessment.loads()).map(Decimals::text).containsExactly("5", "4", "0");
        assertThat(assessment.peakUtilisationPercent()).isBetween(83.33, 83.34);
        assertThat(assessment.longestLink()).isEqualByComparingTo("3");
    }

    @Test
    void decimalsAddUpAsTheUserWroteThem() {
        assertThat(kinds(Networks.packing(of(0.1, 0.2), 0.3), Rules.NONE, plan(0, 0)))
                .isEmpty();
        assertThat(kinds(Networks.packing(of(0.1, 0.200000000001), 0.3), Rules.NONE, plan(0, 0)))
                .containsExactly(Violation.Kind.CAPACITY);
    }

    @Test
    void growthAndReserveTightenCapacity() {
        assertThat(kinds(network, Rules.builder().set(Rule.DEMAND_FACTOR, 1.2).build(), plan(0, 0, 1)))
                .isEmpty();
        assertThat(kinds(
                        network,
                        Rules.builder()
                                .set(Rule.DEMAND_FACTOR, 1.2)
                                .set(Rule.RESERVE_PERCENT, 1.0)
                                .build(),
                        plan(0, 0, 1)))
                .containsExactly(Violation.Kind.CAPACITY);
    }

    @Test
    void everyBrokenLimitIsListed() {
        Rules rules = Rules.builder()
                .set(Rule.CLOSED, List.of("C3"))
                .set(Rule.PINNED, Map.of("T2", "C1"))
                .set(Rule.FORBIDDEN, List.of(new Rules.Link("T2", "C2")))
                .set(Rule.MAX_LINK_COST, 5.0)
                .build();

        assertThat(kinds(network, rules, plan(2, 1, Network.NONE)))
                .containsExactly(
                        Violation.Kind.NO_LINK,
                        Violation.Kind.CLOSED,
                        Violation.Kind.PINNED,
                        Violation.Kind.FORBIDDEN,
                        Violation.Kind.MAX_LINK_COST,
                        Violation.Kind.UNASSIGNED);
    }

    @Test
    void aLinksDemandReplacesTheTerminals() {
        LinkTable links =
                new LinkTable.Builder().add(0, 0, 1, 7.0).add(0, 1, 1, null).build(1);
        Network base = Networks.packing(of(2), 6, 6);
        Network own = new Network("own", null, base.terminals(), base.concentrators(), links);

        assertThat(kinds(own, Rules.NONE, plan(0))).containsExactly(Violation.Kind.CAPACITY);
        assertThat(kinds(own, Rules.NONE, plan(1))).isEmpty();
    }

    @Test
    void metricsGiveKnownDistances() {
        Position origin = new Position.Planar(0, 0);
        assertThat(Metric.EUCLIDEAN.distance(origin, new Position.Planar(1.5, 2)))
                .isEqualTo(2.5);
        assertThat(Metric.EUCLIDEAN_ROUNDED.distance(origin, new Position.Planar(1.5, 2)))
                .isEqualTo(3);
        // A degree of the equator is its radius times pi / 180.
        assertThat(Metric.GEODESIC.distance(new Position.Geographic(0, 0), new Position.Geographic(0, 1)))
                .isBetween(111.3194, 111.3195);
    }

    private static List<Violation.Kind> kinds(Network network, Rules rules, Plan plan) {
        return new Checker(new Scenario(network, rules))
                .assess(plan).violations().stream().map(Violation::kind).toList();
    }
}
