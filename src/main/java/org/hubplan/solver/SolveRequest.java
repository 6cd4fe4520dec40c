package org.hubplan.solver;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;

/**
 * What to solve, and how.
 *
 * @param startPlans plans of the scenario's network to start from. They may be partial or break limits; those that are
 *     feasible compete for the ranks, so the result is never worse than they are
 */
public record SolveRequest(
        Scenario scenario, SolverSettings settings, AlternativesSettings alternatives, List<Plan> startPlans) {

    private static final List<Rule<?>> FOLDED_RULES = List.of(
            Rule.DEMAND_FACTOR,
            Rule.RESERVE_PERCENT,
            Rule.CLOSED,
            Rule.PINNED,
            Rule.FORBIDDEN,
            Rule.MAX_LINK_COST,
            Rule.MAX_LINK_LENGTH,
            Rule.INSTALLED,
            Rule.MOVE_COST,
            Rule.LINK_COST_FACTOR,
            Rule.WEIGHT_BY_DEMAND);

    /** @throws InvalidInputException naming each rule and field that the algorithm does not honour */
    public SolveRequest {
        refuseWhatIsNotHonoured(scenario, requireNonNull(settings.resolved().algorithm()));
        refuseWhatCannotBeListed(scenario, requireNonNull(settings.resolved().algorithm()), alternatives);
        startPlans = List.copyOf(startPlans);
        int terminals = scenario.network().terminals().size();
        for (Plan plan : startPlans) {
            if (plan.size() != terminals) {
                throw new IllegalArgumentException(
                        "A start plan has %d terminals, the network %d".formatted(plan.size(), terminals));
            }
        }
    }

    public SolveRequest(Scenario scenario, SolverSettings settings, AlternativesSettings alternatives) {
        this(scenario, settings, alternatives, List.of());
    }

    static boolean isDesign(Scenario scenario) {
        return scenario.network().tiers() > 1 || scenario.network().hasTrenches();
    }

    private static void refuseWhatCannotBeListed(Scenario scenario, Algorithm algorithm, AlternativesSettings wanted) {
        Figure figure = wanted.tradeOff();
        if (algorithm != Algorithm.HYBRID && (figure != null || wanted.differBy() == DifferBy.SITES)) {
            throw new InvalidInputException(
                    figure != null ? "alternatives.tradeOff" : "alternatives.differBy",
                    "the algorithm %s does not honour %s. Use the algorithm hybrid, which does"
                            .formatted(algorithm, figure != null ? "tradeOff" : "differBy sites"));
        }
        if (!scenario.periods().isEmpty() && (figure != null || wanted.differBy() == DifferBy.SITES)) {
            throw new InvalidInputException(
                    figure != null ? "alternatives.tradeOff" : "alternatives.differBy",
                    "%s does not combine with the rule periods. Ask for plans that differ by terminals, or sweep a rule in a study"
                            .formatted(figure != null ? "tradeOff" : "differBy sites"));
        }
        if (isDesign(scenario) && (figure == Figure.PEAK_UTILISATION_PERCENT || figure == Figure.LONGEST_LINK)) {
            throw new InvalidInputException(
                    "alternatives.tradeOff",
                    "%s does not combine with tiers or trenches. Sweep the rule %s in a study instead"
                            .formatted(
                                    figure, figure == Figure.LONGEST_LINK ? Rule.MAX_LINK_COST : Rule.RESERVE_PERCENT));
        }
        if (figure == Figure.UNSERVED_DEMAND && !figure.canVaryIn(scenario)) {
            throw new InvalidInputException(
                    "alternatives.tradeOff",
                    scenario.rules().allowUnserved() == null
                            ? "unservedDemand needs the rule unservedPenalty, which lets terminals go unserved at a price"
                            : "unservedDemand needs unservedPenalty without allowUnserved, under which rank 1 already serves the most");
        }
        if (figure == Figure.MOVES && !figure.canVaryIn(scenario)) {
            throw new InvalidInputException(
                    "alternatives.tradeOff",
                    "moves needs today's homing, but no terminal has a current concentrator. Give them one, or take an earlier plan as today's (currentFrom)");
        }
    }

    /** The paper's algorithms know link costs and one capacity, so they honour just the rules that fold into those. */
    private static void refuseWhatIsNotHonoured(Scenario scenario, Algorithm algorithm) {
        if (algorithm == Algorithm.HYBRID) {
            return;
        }
        InputErrors errors = new InputErrors();
        String why = "the algorithm " + algorithm + " does not honour %s. Use the algorithm hybrid, which does";
        scenario.rules().inEffect().stream()
                .filter(rule -> !FOLDED_RULES.contains(rule))
                .forEach(rule -> errors.add(rule.field(), why.formatted("the rule " + rule)));
        // Zones matter only to backups, and further demands only against their capacities.
        scenario.network().furtherFields().stream()
                .filter(field -> !field.equals("zone") && !field.equals("demands"))
                .forEach(field -> errors.add("solver.algorithm", why.formatted("the network's " + field)));
        errors.throwIfAny();
    }
}
