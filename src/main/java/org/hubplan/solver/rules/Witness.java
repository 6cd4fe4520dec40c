package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;

/** A plan, with what the checker makes of it under a scenario whose limits it may break. */
public record Witness(Scenario scenario, Plan plan, Assessment assessment) {
    /** Where sizes can be chosen so that the plan keeps to all limits, it has those. */
    public static Witness of(Scenario scenario, Plan plan) {
        Witness resized = sized(scenario, withoutSizes(plan));
        return resized.holds() || !plan.has(DecisionKind.SIZE) ? resized : sized(scenario, plan);
    }

    /** Keeps the sizes that the plan has. */
    public static Witness sized(Scenario scenario, Plan plan) {
        Checker checker = new Checker(scenario);
        Plan sized = checker.withSizes(plan);
        return new Witness(scenario, sized, checker.assess(sized));
    }

    public static Plan withoutSizes(Plan plan) {
        return plan.without(DecisionKind.SIZE);
    }

    /** Whether it shows that the scenario has a plan. */
    public boolean holds() {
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

    int terminalsOn(String site) {
        return assessment.terminalCounts().get(scenario.network().concentratorIndex(site));
    }

    IntStream homes(List<String> terminals) {
        return terminals.stream()
                .mapToInt(id -> plan.concentratorOf(scenario.network().terminalIndex(id)));
    }

    IntStream overloaded() {
        return sitesInUse().filter(site -> load(site).compareTo(usableCapacity(site)) > 0);
    }

    /** The lowest share of its capacity that this amount has on any site in use, in percent. */
    BigDecimal leastPercent(IntFunction<BigDecimal> amount) {
        return sitesInUse()
                .filter(site -> size(site).capacity() > 0)
                .mapToObj(site -> amount.apply(site)
                        .movePointRight(2)
                        .divide(Decimals.of(size(site).capacity()), 1, RoundingMode.FLOOR))
                .reduce(BigDecimal.valueOf(100), BigDecimal::min);
    }
}
