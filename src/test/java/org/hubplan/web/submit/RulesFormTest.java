package org.hubplan.web.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Period;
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
    void aRunOfYearsGrowsAtTheRateFromTheFirstYearsDemand() {
        Form form = new Form().add("rules.demandFactor", "20").add("rules.periods.rate", "10");
        List.of("2027 to 2029", "2030").forEach(name -> form.add("rules.periods.name", name));
        List.of("500", "").forEach(budget -> form.add("rules.periods.budget", budget));
        List.of("", "0").forEach(growth -> form.add("rules.periods.growth", growth));

        Rules rules = RulesForm.read(new Fields(form));

        assertThat(rules.periods()).map(Period::name).containsExactly("2027", "2028", "2029", "2030");
        assertThat(rules.periods()).map(Period::budget).containsExactly(500.0, 500.0, 500.0, null);
        assertThat(rules.periods())
                .map(period -> period.over(rules).demandFactor())
                .containsExactly(1.2, 1.32, 1.452, null);
    }

    @Test
    void periodsComeBackWithTheirOwnRulesAndANameThatLooksLikeTwoYears() {
        Rules rules = Rules.NONE.with(
                Rule.PERIODS,
                List.of(
                        new Period("2027-2028", 5.0, Map.of("demandFactor", 1.0, "closed", List.of("C3"))),
                        new Period("later", null, null)));
        Form form = new Form();

        RulesForm.write(rules, form);

        assertThat(RulesForm.read(new Fields(form))).isEqualTo(rules);
    }

    @Test
    void nothingThatWasTypedIsPassedOver() {
        Fields fields = new Fields(new Form()
                .add("rules.backup.costPercent", "80")
                .add("rules.together", "T1\r\nT2")
                .add("rules.periods.name", "2027")
                .add("rules.periods.budget", "50,000")
                .add("rules.maxOpen", "2.5"));
        RulesForm.read(fields);

        assertThatThrownBy(fields::throwIfAny)
                .hasMessageContainingAll(
                        "rules.backup: has a share", "rules.together[1]", "2027 needs a budget", "rules.maxOpen");
    }
}
