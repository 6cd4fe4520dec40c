package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.EveryRule.NETWORK;
import static org.hubplan.model.EveryRule.PLAN;
import static org.hubplan.model.EveryRule.SET;
import static org.hubplan.model.Networks.of;
import static org.hubplan.model.Networks.plan;

import java.util.List;
import java.util.Map;
import org.hubplan.model.Violation.Kind;
import org.junit.jupiter.api.Test;

/** Prices, side limits, sizes, backups and unserved terminals, on cases worked out on paper. */
class CheckerRulesTest {
    @Test
    void aPlanUnderEveryRuleHasTheseFigures() {
        Assessment found = assess(NETWORK, SET, PLAN);

        assertThat(found.violations()).isEmpty();
        // Homes 2 (11 x 3 + 12 x 6 + 23 x 9) = 624; backups 2 x 0.8 (31 x 3 + 32 x 6 + 33 x 9) = 931.2.
        assertThat(found.costs().of(CostTerm.LINKS)).isEqualByComparingTo("1555.2");
        assertThat(found.costs().of(CostTerm.OPENING)).isEqualByComparingTo("135");
        assertThat(found.unservedDemand()).isEqualByComparingTo("150");
        assertThat(found.costs().of(CostTerm.UNSERVED)).isEqualByComparingTo("1050");
        assertThat(found.moves()).isEqualTo(1);
        assertThat(found.cost()).isEqualByComparingTo("2740.45");
        assertThat(found.loads()).map(Decimals::text).containsExactly("9", "9", "9", "0");
        assertThat(found.resourceLoads().get("ports")).map(Decimals::text).containsExactly("3", "2", "4", "0");
        assertThat(found.terminalCounts()).containsExactly(2, 1, 3, 0);
        assertThat(found.peakUtilisationPercent()).isEqualTo(90);
        assertThat(found.longestLink()).isEqualByComparingTo("33");
    }

    @Test
    void eachLimitIsBrokenOneStepPastIt() {
        assertThat(kinds(SET.with(Rule.MAX_OPEN, 2), PLAN)).containsExactly(Kind.MAX_OPEN);
        assertThat(kinds(SET.with(Rule.MAX_MOVES, 0), PLAN)).containsExactly(Kind.MAX_MOVES);
        assertThat(kinds(SET.with(Rule.MAX_TERMINALS, 3), PLAN)).isEmpty();
        assertThat(kinds(SET.with(Rule.MAX_TERMINALS, 2), PLAN)).containsExactly(Kind.MAX_TERMINALS);
        assertThat(kinds(SET.with(Rule.MIN_LOAD_PERCENT, 45.0), PLAN)).isEmpty();
        assertThat(kinds(SET.with(Rule.MIN_LOAD_PERCENT, 45.001), PLAN)).containsExactly(Kind.MIN_LOAD);
        assertThat(kinds(SET.with(Rule.MAX_LINK_COST, 32.0), PLAN)).containsExactly(Kind.MAX_LINK_COST);
        assertThat(kinds(SET.with(Rule.FORBIDDEN, List.of(new Rules.Link("T1", "C3"))), PLAN))
                .containsExactly(Kind.FORBIDDEN);
        assertThat(kinds(SET.with(Rule.PINNED, Map.of("T4", "C1")), PLAN)).containsExactly(Kind.PINNED);
        assertThat(kinds(SET.with(Rule.TOGETHER, List.of(List.of("T3", "T4"))), PLAN))
                .containsExactly(Kind.TOGETHER);
        assertThat(kinds(SET.without(Rule.TOGETHER).with(Rule.APART, List.of(List.of("T1", "T2", "T4"))), PLAN))
                .containsExactly(Kind.APART);
        assertThat(kinds(SET.without(Rule.ALLOW_UNSERVED).without(Rule.UNSERVED_PENALTY), PLAN))
                .containsExactly(Kind.UNASSIGNED);
    }

    @Test
    void backupsAndSizesAreCheckedLikeHomes() {
        int[] homes = PLAN.toArray();
        assertThat(kinds(
                        SET,
                        new Plan(homes)
                                .with(DecisionKind.BACKUP, new int[] {2, 2, -1, -1})
                                .with(DecisionKind.SIZE, PLAN.choices(DecisionKind.SIZE))))
                .containsExactly(Kind.BACKUP);
        assertThat(kinds(
                        SET,
                        new Plan(homes)
                                .with(DecisionKind.BACKUP, new int[] {2, 2, 2, 2})
                                .with(DecisionKind.SIZE, PLAN.choices(DecisionKind.SIZE))))
                .containsExactly(Kind.BACKUP);
        assertThat(kinds(SET, new Plan(homes).with(DecisionKind.BACKUP, PLAN.choices(DecisionKind.BACKUP))))
                .containsExactly(Kind.SIZE);
        assertThat(kinds(
                        SET,
                        new Plan(homes)
                                .with(DecisionKind.BACKUP, new int[] {1, 2, 2, -1})
                                .with(DecisionKind.SIZE, PLAN.choices(DecisionKind.SIZE))))
                .containsExactly(Kind.ZONE, Kind.CAPACITY, Kind.RESOURCE);
    }

    @Test
    void aRequiredConcentratorIsPaidForAndHeldToItsLeastLoad() {
        Assessment found = assess(
                NETWORK,
                SET.without(Rule.BACKUP),
                new Plan(PLAN.toArray()).with(DecisionKind.SIZE, PLAN.choices(DecisionKind.SIZE)));

        assertThat(found.concentratorsUsed()).isEqualTo(3);
        assertThat(found.costs().of(CostTerm.OPENING)).isEqualByComparingTo("135");
        assertThat(found.violations()).map(Violation::kind).containsExactly(Kind.MIN_LOAD);
    }

    @Test
    void aPlanWithoutSizesGetsTheCheapestThatFit() {
        Checker checker = new Checker(new Scenario(NETWORK, SET));

        assertThat(checker.withSizes(
                        new Plan(PLAN.toArray()).with(DecisionKind.BACKUP, PLAN.choices(DecisionKind.BACKUP))))
                .isEqualTo(PLAN);
        assertThat(checker.withSizes(plan(1, 1, 0, -1)).sizes(NETWORK)).isEqualTo(Map.of("C2", "large"));
        assertThat(checker.withSizes(new Plan(new int[] {0, 0, 0, 0})
                                .with(DecisionKind.SIZE, PLAN.choices(DecisionKind.SIZE)))
                        .has(DecisionKind.SIZE))
                .isFalse();
    }

    @Test
    void eachTermIsRoundedByItselfFromTheDigitsThatWereTyped() {
        Network network = Networks.listed(of(1, 1), of(2), of(0.0000004), of(0.0000004));

        assertThat(assess(network, Rules.NONE, plan(0, 0)).cost()).isEqualByComparingTo("0");
        assertThat(assess(network, Rules.NONE.with(Rule.LINK_COST_FACTOR, 1.25), plan(0, 0))
                        .cost())
                .isEqualByComparingTo("0.000002");
    }

    private static List<Kind> kinds(Rules rules, Plan plan) {
        return assess(NETWORK, rules, plan).violations().stream()
                .map(Violation::kind)
                .toList();
    }

    private static Assessment assess(Network network, Rules rules, Plan plan) {
        return new Checker(new Scenario(network, rules)).assess(plan);
    }
}
