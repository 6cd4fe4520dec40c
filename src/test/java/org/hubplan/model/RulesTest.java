package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hubplan.model.Networks.of;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RulesTest {
    @Test
    void everyComponentHasItsDescriptionAndKeepsItsOwnValue() throws ReflectiveOperationException {
        RecordComponent[] components = Rules.class.getRecordComponents();
        assertThat(Rule.ALL)
                .map(Rule::name)
                .isEqualTo(
                        Arrays.stream(components).map(RecordComponent::getName).toList());
        for (int index = 0; index < components.length; index++) {
            Rule<?> rule = Rule.ALL.get(index);
            Object value = rule.in(EveryRule.ALL);
            Rules alone = Rules.builder().setUntyped(rule, value).build();

            assertThat(components[index].getAccessor().invoke(alone))
                    .as(rule.name())
                    .isNotNull()
                    .isEqualTo(value);
            assertThat(alone.inEffect()).containsExactly(rule);
            assertThat(rule.sentence(alone)).isNotBlank();
            assertThat(EveryRule.ALL.without(rule).inEffect())
                    .hasSize(components.length - 1)
                    .doesNotContain(rule);
        }
    }

    @Test
    void rulesWithoutEffectVanishAndGroupsHaveOneForm() {
        assertThat(Rules.builder()
                        .set(Rule.LINK_COST_FACTOR, 1.0)
                        .set(Rule.WEIGHT_BY_DEMAND, false)
                        .set(Rule.MIN_LOAD_PERCENT, 0.0)
                        .set(Rule.ALLOW_UNSERVED, false)
                        .set(Rule.APART, List.of())
                        .build())
                .isEqualTo(Rules.NONE);
        assertThat(Rules.NONE.with(Rule.UNSERVED_PENALTY, 0.0).mayLeaveUnserved())
                .isTrue();
        List<List<String>> groups = List.of(List.of("e", "d"), List.of("c", "b"), List.of("a", "c"), List.of("d", "e"));
        assertThat(Rules.NONE.with(Rule.TOGETHER, groups).together())
                .containsExactly(List.of("a", "b", "c"), List.of("d", "e"));
        assertThat(Rules.NONE.with(Rule.APART, groups).apart())
                .containsExactly(List.of("a", "c"), List.of("b", "c"), List.of("d", "e"));
        assertThat(new Rules.Backup(null, 80.0)).isEqualTo(new Rules.Backup(100.0, 80.0));
    }

    @Test
    void contradictionsAreRefusedNamingBothRules() {
        Rules.Builder chain = Rules.builder().set(Rule.TOGETHER, List.of(List.of("T1", "T2"), List.of("T2", "T3")));
        refused(
                Rules.builder().set(Rule.REQUIRED, List.of("C1")).set(Rule.CLOSED, List.of("C1")),
                "required and closed",
                "C1");
        refused(chain.set(Rule.APART, List.of(List.of("T1", "T3"))), "apart and together", "T1", "T3");
        refused(chain.drop(Rule.APART).set(Rule.PINNED, Map.of("T1", "C1", "T3", "C2")), "together and pinned", "C2");
        refused(
                Rules.builder()
                        .set(Rule.APART, List.of(List.of("T1", "T2")))
                        .set(Rule.PINNED, Map.of("T1", "C1", "T2", "C1")),
                "apart and pinned");
        refused(Rules.builder().set(Rule.MAX_OPEN, 1).set(Rule.REQUIRED, List.of("C1", "C2")), "maxOpen and required");
        refused(
                Rules.builder().set(Rule.MAX_OPEN, 1).set(Rule.PINNED, Map.of("T1", "C1", "T2", "C2")),
                "maxOpen and pinned");
        assertThat(Rules.builder()
                        .set(Rule.CLOSED, List.of("C1"))
                        .set(Rule.PINNED, Map.of("T1", "C1"))
                        .build()
                        .inEffect())
                .hasSize(2);
    }

    @Test
    void faultyValuesNameTheirField() {
        refused(Rules.builder().set(Rule.MAX_OPEN, 0), "rules.maxOpen");
        refused(Rules.builder().set(Rule.BACKUP, new Rules.Backup(101.0, null)), "rules.backup.demandPercent");
        refused(Rules.builder().set(Rule.APART, List.of(List.of("T1", "T1"))), "rules.apart[0]", "two different");
        assertThatThrownBy(() -> Rules.builder().setNumber(Rule.MAX_MOVES, 2.5)).hasMessageContaining("whole number");
        assertThatThrownBy(() -> new Scenario(Networks.packing(of(1), 1), EveryRule.SET))
                .hasMessageContainingAll("rules.required", "rules.together", "rules.apart");
    }

    @Test
    void unservedDemandNeedsADemandOnEachTerminal() {
        Network network = new Network(
                "gap",
                null,
                List.of(Terminal.of("T1", null, null)),
                List.of(Concentrator.of("C1", null, 5, 0)),
                new LinkTable.Builder().add(0, 0, 1, 2.0).build(1));

        assertThatThrownBy(() -> new Scenario(network, Rules.NONE.with(Rule.ALLOW_UNSERVED, true)))
                .hasMessageContainingAll("rules.allowUnserved", "T1");
    }

    private static void refused(Rules.Builder rules, String... words) {
        assertThatThrownBy(rules::build)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }
}
