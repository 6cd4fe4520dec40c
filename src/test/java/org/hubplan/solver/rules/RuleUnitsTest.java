package org.hubplan.solver.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.of;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RuleUnitsTest {
    private static final Network NETWORK = Networks.packing(of(2, 2, 2), 4, 4);

    @Test
    void aNetworkWithoutRulesHasOnlyItsCapacity() {
        RuleUnits units = units(Rules.NONE);

        assertThat(units.rows(false).isEmpty()).isTrue();
        assertThat(units.causes(() -> false)).isEmpty();
        assertThat(units.limits().all()).extracting(Limit::field).containsExactly("concentrators.capacity");
    }

    static Stream<Arguments> rules() {
        return Stream.of(
                arguments(Rule.MAX_OPEN, 1, CauseKind.TOO_FEW_SITES, "raise maxOpen from 1 to 2"),
                arguments(Rule.MAX_TERMINALS, 1, CauseKind.TOTAL_CAPACITY, "raise maxTerminals from 1 to 2"),
                arguments(
                        Rule.APART,
                        List.of(List.of("T1", "T2", "T3")),
                        CauseKind.TOO_FEW_SITES,
                        "stop keeping T1, T2 and T3 apart"));
    }

    @ParameterizedTest
    @MethodSource("rules")
    <T> void aUnitGivesItsRowsItsProofAndItsRemedy(Rule<T> rule, T value, CauseKind kind, String advice) {
        Rules rules = Rules.NONE.with(rule, value);
        AssignmentProblem problem = new AssignmentProblem(new Scenario(NETWORK, rules));
        Plan plan = Networks.plan(0, 0, 1);
        Lever lever = units(rules).limits().levers().get(0);

        assertThat(new WorkingPlan(problem).changedTo(plan).brokenRows()).isEqualTo(1);
        assertThat(units(rules).causes(() -> false)).extracting(Cause::kind).containsExactly(kind);
        assertThat(lever.advice(lever.changesFor(Witness.of(problem.scenario(), plan))))
                .isEqualTo(advice);
    }

    @Test
    void theCapacityComesAfterAllThatAffectsItAndGrowthNeverClashes() {
        Rules rules = Rules.NONE
                .with(Rule.BACKUP, new Rules.Backup(50.0, 50.0))
                .with(Rule.MAX_OPEN, 1)
                .with(Rule.DEMAND_FACTOR, 1.2)
                .with(Rule.RESERVE_PERCENT, 10.0)
                .with(Rule.CLOSED, List.of("C1"));

        assertThat(units(rules).limits().all())
                .extracting(Limit::field)
                .containsExactly(
                        "rules.closed",
                        "rules.reservePercent",
                        "rules.maxOpen",
                        "concentrators.capacity",
                        "rules.backup");
    }

    private static RuleUnits units(Rules rules) {
        return new RuleUnits(new AssignmentProblem(new Scenario(NETWORK, rules)));
    }
}
