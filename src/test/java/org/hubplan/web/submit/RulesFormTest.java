package org.hubplan.web.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.web.page.Fields;
import org.hubplan.web.page.Form;
import org.junit.jupiter.api.Test;

class RulesFormTest {
    @Test
    void everyRuleHasAFieldAndComesBackFromIt() {
        Rules awkward =
                EveryRule.ALL.with(Rule.APART, List.of(List.of("Mill, upper", "the \"Yard\"", "a;b", "plain one")));
        for (Rules rules : List.of(Rules.NONE, EveryRule.ALL, awkward)) {
            Form form = new Form();
            RulesForm.write(rules, form);

            assertThat(RulesForm.read(new Fields(form))).isEqualTo(rules);
        }
        assertThat(RuleSection.all(new Form()).stream()
                        .flatMap(section -> Stream.concat(section.numbers().stream(), section.others().stream())))
                .map(RuleSection.Input::field)
                .containsExactlyInAnyOrderElementsOf(
                        Rule.ALL.stream().map(Rule::field).toList());
    }

    @Test
    void nothingThatWasTypedIsPassedOver() {
        Fields fields = new Fields(new Form()
                .add("rules.backup.costPercent", "80")
                .add("rules.together", "T1\r\nT2")
                .add("rules.maxOpen", "2.5"));
        RulesForm.read(fields);

        assertThatThrownBy(fields::throwIfAny)
                .hasMessageContainingAll("rules.backup: has a share", "rules.together[1]", "rules.maxOpen");
    }
}
