package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;

/** A plan, with what the checker makes of it under a scenario whose limits it may break. */
record Witness(Scenario scenario, Plan plan, Assessment assessment) {
    /** Where sizes can be chosen so that the plan keeps to all limits, it has those. */
    static Witness of(Scenario scenario, Plan plan) {
        Witness resized = sized(scenario, withoutSizes(plan));
        return resized.holds() || !plan.has(DecisionKind.SIZE) ? resized : sized(scenario, plan);
    }

    /** Keeps the sizes that the plan has. */
    static Witness sized(Scenario scenario, Plan plan) {
        Checker checker = new Checker(scenario);
        Plan sized = checker.withSizes(plan);
        return new Witness(scenario, sized, checker.assess(sized));
    }

    static Plan withoutSizes(Plan plan) {
        return plan.without(DecisionKind.SIZE);
    }

    /** Whether it shows that the scenario has a plan. */
    boolean holds() {
        return assessment.isFeasible();
    }

    IntStream sitesInUse() {
        return IntStream.range(0, assessment.loads().size())
                .filter(site -> assessment.terminalCounts().get(site) > 0 || scenario.isRequired(site));
    }

    BigDecimal load(int site) {
        return assessment.loads().get(site);
    }

    Size size(int site) {
        return scenario.network().concentrators().get(site).at(plan.sizeOf(site));
    }

    BigDecimal usableCapacity(int site) {
        return scenario.usableCapacity(site, plan.sizeOf(site));
    }
}
