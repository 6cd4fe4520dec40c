package org.hubplan.solver.periods;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.PeriodScenario;
import org.hubplan.model.Plan;
import org.hubplan.model.Rule;
import org.hubplan.model.Scenario;
import org.hubplan.solver.BruteForce;
import org.jspecify.annotations.Nullable;

/**
 * Brute force for programmes: every plan of each period after every start, judged by the checker. No cost is negative, so
 * it goes through them cheapest start first and can stop at the first that is complete.
 */
final class AllProgrammes {
    private record Start(List<Plan> plans, BigDecimal cost) {}

    private final List<List<Plan>> plansOf = new ArrayList<>();
    private final List<Checker> checkers = new ArrayList<>();

    AllProgrammes(Scenario scenario) {
        for (int period = 0; period < scenario.periods().size(); period++) {
            PeriodScenario view = PeriodScenario.alone(scenario, period);
            plansOf.add(new BruteForce(view.scenario())
                    .plans().stream()
                            .flatMap(entry -> atAllSizes(view.scenario(), entry.plan(), 0))
                            .map(view::lifted)
                            .toList());
            checkers.add(new Checker(new Scenario(
                    scenario.network(),
                    scenario.rules().with(Rule.PERIODS, scenario.periods().subList(0, period + 1)))));
        }
    }

    /** A size that is larger than its period needs can pay off later. */
    private static Stream<Plan> atAllSizes(Scenario scenario, Plan plan, int site) {
        List<Concentrator> sites = scenario.network().concentrators();
        if (site == sites.size()) {
            return new Checker(scenario).assess(plan).isFeasible() ? Stream.of(plan) : Stream.empty();
        }
        if (plan.sizeOf(site) == Network.NONE) {
            return atAllSizes(scenario, plan, site + 1);
        }
        return IntStream.range(0, sites.get(site).sizes().size()).boxed().flatMap(size -> {
            int[] sizes = plan.choices(DecisionKind.SIZE);
            sizes[site] = size;
            return atAllSizes(scenario, plan.with(DecisionKind.SIZE, sizes), site + 1);
        });
    }

    /** How many programmes there would be if no period bound another. */
    double size() {
        return plansOf.stream().mapToDouble(plans -> Math.max(1, plans.size())).reduce(1, (one, other) -> one * other);
    }

    /** The cost of the cheapest that is wanted; null if there is none. */
    @Nullable
    BigDecimal cheapest(Predicate<Plan> wanted) {
        return cheapest(plansOf.size(), wanted);
    }

    /** The number of periods from the first for which there is a programme. */
    int periodsWithPlan() {
        int periods = 0;
        while (periods < plansOf.size() && cheapest(periods + 1, plan -> true) != null) {
            periods++;
        }
        return periods;
    }

    private @Nullable BigDecimal cheapest(int periods, Predicate<Plan> wanted) {
        PriorityQueue<Start> starts = new PriorityQueue<>(Comparator.comparing(Start::cost));
        starts.add(new Start(List.of(), BigDecimal.ZERO));
        while (!starts.isEmpty()) {
            Start start = starts.remove();
            int period = start.plans.size();
            if (period == periods && wanted.test(Plan.programme(start.plans))) {
                return start.cost;
            }
            for (Plan next : period == periods ? List.<Plan>of() : plansOf.get(period)) {
                List<Plan> plans =
                        Stream.concat(start.plans.stream(), Stream.of(next)).toList();
                Assessment assessment = checkers.get(period).assess(Plan.programme(plans));
                if (assessment.isFeasible()) {
                    starts.add(new Start(plans, assessment.cost()));
                }
            }
        }
        return null;
    }
}
