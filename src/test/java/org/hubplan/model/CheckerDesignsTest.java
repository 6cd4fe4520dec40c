package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Site costs, tiers, trenches and periods, on cases that can be worked out on paper. */
class CheckerDesignsTest {
    private static final int NONE = Network.NONE;

    /** A street of 100 from the exchange past the cabinet, with a dear short cut and homes 3 beside it. */
    private static final Network VILLAGE = new Network(
            "village",
            null,
            List.of(Terminal.of("A", at(60, 3), 2.0), Terminal.of("B", at(90, -3), 1.0)),
            List.of(
                    Concentrator.builder("S")
                            .position(at(40, 0))
                            .capacity(8)
                            .openingCost(100)
                            .build(),
                    Concentrator.builder("X")
                            .position(at(0, 0))
                            .capacity(8)
                            .tier(2)
                            .runningCost(7)
                            .loadCost(0.5)
                            .build()),
            null,
            null,
            new RouteLayer.Builder()
                    .corner(100, 0)
                    .corner(50, 0)
                    .corner(0, 0)
                    .endLine(1, 10.0, "road")
                    .corner(0, 0)
                    .corner(50, 0)
                    .endLine(2, null, "duct")
                    .build(),
            Units.NONE,
            null);

    private static final Plan FED = new Plan(new int[] {0, 0}).with(DecisionKind.PARENT, new int[] {1, NONE});
    private static final Rules TIERS = Rules.NONE.with(Rule.TIERS, List.of(new TierRules(2, 3.0, 0.1, null, null)));

    @Test
    void aStreetIsDugOnceAndCablesTakeTheCheapestOpenWay() {
        Assessment found =
                assess(VILLAGE, TIERS, FED.withTrenches(List.of(new Trench(0, 10, 50), new Trench(0, 20, 30))));

        assertThat(found.violations()).isEmpty();
        // Each link runs 10 in the duct at 2, and then along the road; the uplink runs 40 in the duct.
        assertThat(named(found.costs()))
                .isEqualTo(
                        "{linkCost=96, uplinkCost=264, trenchCost=400, openingCost=100, runningCost=7, loadCost=1.5}");
        assertThat(found.loads()).containsExactly(new BigDecimal(3), new BigDecimal(3));
        assertThat(found.concentratorsUsed()).isOne();
        assertThat(assess(VILLAGE, TIERS, FED.withTrenches(List.of(new Trench(0, 10, 100))))
                        .costs()
                        .of(CostTerm.UPLINKS))
                .isEqualByComparingTo("132");
    }

    @Test
    void aDesignNeedsItsTrenchesAndItsParents() {
        List<Trench> dug = List.of(new Trench(0, 10, 50));

        assertThat(kinds(assess(VILLAGE, TIERS, FED.withTrenches(List.of(new Trench(0, 11, 50))))))
                .containsExactly(Violation.Kind.NO_LINK);
        assertThat(kinds(assess(
                        VILLAGE, TIERS, FED.withTrenches(List.of(new Trench(0, 10, 50), new Trench(0, 90, 101))))))
                .containsExactly(Violation.Kind.TRENCH);
        assertThat(kinds(assess(VILLAGE, TIERS, FED.without(DecisionKind.PARENT).withTrenches(dug))))
                .containsExactly(Violation.Kind.PARENT);
        assertThat(kinds(assess(VILLAGE, TIERS.with(Rule.CLOSED, List.of("X")), FED.withTrenches(dug))))
                .containsExactly(Violation.Kind.CLOSED);
        assertThat(kinds(assess(VILLAGE, TIERS.with(Rule.MAX_LINK_LENGTH, 52.0), FED.withTrenches(dug))))
                .containsExactly(Violation.Kind.MAX_LINK_LENGTH);
        assertThatThrownBy(() -> new Scenario(VILLAGE, Rules.NONE.with(Rule.BACKUP, new Rules.Backup(null, null))))
                .hasMessageContainingAll("rules.backup", "tiers");
    }

    @Test
    void onlyNewMoneyIsSpentAndLaterYearsAreDiscounted() {
        List<Size> sizes =
                List.of(Size.of("small", 10, 100), Size.of("large", 30, 250).withRunningCost(20.0));
        Network network = new Network(
                "growing",
                null,
                List.of(
                        Terminal.of("A", at(0, 0), 8.0).withCurrent("C1").withForecast(Map.of("2028", 20.0)),
                        Terminal.of("B", at(0, 0), 1.0).withForecast(Map.of("2027", 0.0))),
                List.of(
                        Concentrator.builder("C1")
                                .position(at(0, 1))
                                .sizes(sizes)
                                .installed("small")
                                .runningCost(5)
                                .build(),
                        Concentrator.of("C2", at(0, 2), 50, 1000)),
                null);
        Rules rules = Rules.builder()
                .set(Rule.DEMAND_FACTOR, 1.25)
                .set(Rule.MOVE_COST, 3.0)
                .set(Rule.DISCOUNT_PERCENT, 100.0)
                .set(
                        Rule.PERIODS,
                        List.of(
                                new Period("2027", 0.0, null),
                                new Period("2028", 149.0, Map.of("demandFactor", 1)),
                                new Period("2029", null, null)))
                .build();
        Checker checker = new Checker(new Scenario(network, rules));

        Assessment found = checker.assess(checker.withSizes(Plan.programme(
                List.of(new Plan(new int[] {0, NONE}), new Plan(new int[] {0, 0}), new Plan(new int[] {0, 1})))));

        assertThat(found.periods())
                .map(period -> named(period.own().costs()))
                .containsExactly(
                        "{linkCost=1, runningCost=5}",
                        "{linkCost=2, openingCost=150, runningCost=20}",
                        "{linkCost=3, openingCost=1000, runningCost=5, moveCost=3}");
        assertThat(found.periods().get(1).own().loads().get(0))
                .as("the period lifts the run's growth")
                .isEqualByComparingTo("21");
        assertThat(found.cost()).isEqualByComparingTo(new BigDecimal(6 + 172 / 2.0 + 1011 / 4.0));
        assertThat(found.violations())
                .map(Violation::message)
                .containsExactly("2028: The spend is 150, over the budget of 149.");
    }

    private static Assessment assess(Network network, Rules rules, Plan plan) {
        return new Checker(new Scenario(network, rules)).assess(plan);
    }

    private static List<Violation.Kind> kinds(Assessment found) {
        return found.violations().stream().map(Violation::kind).toList();
    }

    private static String named(Costs costs) {
        return costs.named().toString();
    }

    private static Position at(double x, double y) {
        return new Position.Planar(x, y);
    }
}
