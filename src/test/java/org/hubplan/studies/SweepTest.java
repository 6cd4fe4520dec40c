package org.hubplan.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hubplan.model.EveryRule;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.junit.jupiter.api.Test;

class SweepTest {
    @Test
    void stepsAreTakenInDecimalsAndKeepTheOtherRules() {
        List<StudyDesign.Cell> cells = cells(
                EveryRule.SET,
                false,
                new Sweep("moveCost", 0.1, 0.3, 0.1, null),
                new Sweep("maxOpen", 5.0, 6.5, null, null));

        assertThat(cells)
                .map(StudyDesign.Cell::scenario)
                .containsExactly("moveCost 0.1", "moveCost 0.2", "moveCost 0.3", "maxOpen 5", "maxOpen 6");
        assertThat(cells.get(4).request().rules()).isEqualTo(EveryRule.SET.with(Rule.MAX_OPEN, 6));
    }

    @Test
    void everyNumericRuleCanBeSwept() {
        assertThat(Sweep.RULES)
                .filteredOn(name -> !name.startsWith("periods."))
                .hasSize(14)
                .allSatisfy(name -> assertThat(cells(Rules.NONE, false, new Sweep(name, null, null, null, List.of(7.0)))
                                .get(0)
                                .request()
                                .rules()
                                .sentences())
                        .singleElement()
                        .asString()
                        .containsAnyOf("7", "600"));
    }

    @Test
    void aProgrammesBudgetAndGrowthCanBeSwept() {
        Rules years = Rules.NONE.with(
                Rule.PERIODS,
                List.of(
                        new Period("a", null, null),
                        new Period("b", 5.0, Map.of("maxMoves", 3)),
                        new Period("c", null, null)));
        Rules budgeted = cells(years, false, new Sweep("periods.budget", null, null, null, List.of(70.0)))
                .get(0)
                .request()
                .rules();
        Rules grown = cells(years, false, new Sweep("periods.growthPercent", null, null, null, List.of(10.0)))
                .get(0)
                .request()
                .rules();

        assertThat(budgeted.periods()).map(Period::budget).containsOnly(70.0);
        assertThat(grown.periods())
                .map(period -> period.over(grown).demandFactor())
                .containsExactly(null, 1.1, 1.21);
        assertThat(grown.periods().get(1).over(grown).maxMoves()).isEqualTo(3);
        refused(new Sweep("periods.budget", 1.0, 2.0, null, null), "sweeps[0]");
    }

    @Test
    void faultsNameTheSweepAndTheValue() {
        refused(new Sweep("closed", 1.0, 2.0, null, null), "sweeps[0].rule");
        refused(new Sweep("maxOpen", 9.0, 2.0, null, null), "sweeps[0].to");
        refused(new Sweep("maxOpen", 2.0, 9.0, 0.0, null), "sweeps[0].step");
        refused(new Sweep("moveCost", 0.0, 1e12, 1e-9, null), "larger steps");
        refused(new Sweep("maxOpen", 2.0, null, null, List.of(2.0)), "sweeps[0].values");
        refused(new Sweep("maxOpen", 2.0, 3.0, 0.5, null), "at maxOpen 2.5: must be a whole number");
        refused(new Sweep("maxOpen", 1.0, 3.0, null, null), "at maxOpen 1: the rules maxOpen and pinned");
    }

    @Test
    void requiredConcentratorsAreNotClosedInTurn() {
        assertThat(cells(EveryRule.SET, true))
                .map(StudyDesign.Cell::scenario)
                .containsExactly("C1 closed", "C2 closed");
    }

    private static void refused(Sweep sweep, String words) {
        assertThatThrownBy(() -> cells(EveryRule.SET, false, sweep)).hasMessageContaining(words);
    }

    private static List<StudyDesign.Cell> cells(Rules rules, boolean closeEach, Sweep... sweeps) {
        StudyRequest study = new StudyRequest(
                new UUID(0, 0),
                null,
                null,
                null,
                null,
                null,
                closeEach,
                null,
                null,
                null,
                null,
                rules,
                null,
                null,
                null,
                null,
                List.of(sweeps));
        return StudyDesign.cells(study, 1, EveryRule.NETWORK::concentrators);
    }
}
