package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Site costs, tiers, trenches and periods, on cases that can be worked out on paper. */
class CheckerDesignsTest {
    private static final Network VILLAGE = SmallDesigns.VILLAGE.network();
    private static final Rules TIERS = SmallDesigns.VILLAGE.rules();
    private static final Plan FED = SmallDesigns.DESIGN;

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
        Assessment found = new Checker(SmallDesigns.YEARS).assess(SmallDesigns.PROGRAMME);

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

    @Test
    void whatAPlanBuysIsPaidForInTheNextRun() {
        Network network = SmallDesigns.YEARS.network();
        Plan both = new Plan(new int[] {0, 1}).with(DecisionKind.SIZE, new int[] {1, Network.NONE});
        List<Equipment> bought = Equipment.after(Scenario.of(network), both);
        Scenario next = new Scenario(network, Rules.NONE.with(Rule.INSTALLED, bought));
        Plan smaller = new Plan(new int[] {0, 0}).with(DecisionKind.SIZE, new int[] {0, Network.NONE});

        assertThat(bought).containsExactly(new Equipment("C1", "large"), new Equipment("C2", null));
        assertThat(new Checker(next).assess(both).costs().of(CostTerm.OPENING)).isZero();
        assertThat(Equipment.after(next, smaller)).as("nothing is sold").isEqualTo(bought);
        assertThat(Equipment.after(SmallDesigns.YEARS, SmallDesigns.PROGRAMME))
                .as("only the first year is built")
                .containsExactly(new Equipment("C1", "small"));
    }

    @Test
    void whatWasDugIsOpenToTheNextPlan() {
        Plan built = FED.withTrenches(List.of(new Trench(0, 10, 50)));
        Network next = VILLAGE.withRoutes(new Cabling(VILLAGE, built).asBuilt());

        Assessment again = assess(next, TIERS, FED.withTrenches(List.of()));

        assertThat(again.violations()).isEmpty();
        assertThat(again.cost())
                .isEqualByComparingTo(assess(VILLAGE, TIERS, built).cost().subtract(new BigDecimal(400)));
    }

    @Test
    void aMarkedSiteIsRequiredInEachPeriodThatDoesNotCloseIt() {
        Network plain = SmallDesigns.YEARS.network();
        Network marked = plain.withSites(
                plain.terminals(),
                List.of(
                        plain.concentrators().get(0),
                        plain.concentrators().get(1).toBuilder().required(true).build()),
                null);
        Scenario scenario = new Scenario(
                marked,
                Rules.NONE.with(
                        Rule.PERIODS,
                        List.of(
                                new Period("a", null, Map.of("required", List.of("C1"))),
                                new Period("b", null, Map.of("closed", List.of("C2"))))));

        assertThat(scenario.periods())
                .map(period -> period.over(scenario.rules()).required())
                .containsExactly(List.of("C1", "C2"), null);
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
}
