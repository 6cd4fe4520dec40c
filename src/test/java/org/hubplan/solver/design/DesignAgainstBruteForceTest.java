package org.hubplan.solver.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.design.EveryDesign.Feasible;
import org.hubplan.solver.design.bound.DesignTree;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random mixes of tiers, trenches and all rules. Set {@code -Dhubplan.seeds} to try more. */
class DesignAgainstBruteForceTest {
    /** Each term of a cost is rounded to six decimals. */
    private static final double ROUNDING = 1e-4;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("hubplan.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsAndProvesWhatTryingEveryPlanDoes(long seed) {
        Scenario scenario = RandomDesigns.of(seed);
        List<Feasible> all = EveryDesign.of(scenario);

        theTreeAloneNeverOvershootsAndEndsAtTheOptimum(scenario, all);
        int least = 1 + (int) (seed / 4 % 2);
        Figure figure = List.of(Figure.UNSERVED_DEMAND, Figure.MOVES, Figure.CONCENTRATORS_USED).stream()
                .filter(each -> each.canVaryIn(scenario))
                .findFirst()
                .orElse(null);
        if (seed % 4 == 0 && figure != null) {
            ranksAre(
                    scenario,
                    all,
                    new AlternativesSettings(50, null, null, figure, null),
                    (plan, above) -> level(figure, plan).compareTo(level(figure, above)) < 0);
        } else if (seed % 4 == 1) {
            ranksAre(
                    scenario,
                    all,
                    new AlternativesSettings(3, least, null, null, DifferBy.SITES),
                    (plan, above) -> IntStream.range(
                                            0,
                                            scenario.network().concentrators().size())
                                    .filter(site -> plan.assessment().isInUse(site)
                                            != above.assessment().isInUse(site))
                                    .count()
                            >= least);
        } else {
            ranksAre(
                    scenario,
                    all,
                    new AlternativesSettings(3, least, seed % 3 == 0 ? 25.0 : null, null, null),
                    (plan, above) -> plan.plan().differsFrom(above.plan(), least));
        }
    }

    private static BigDecimal level(Figure figure, Feasible plan) {
        return figure.in(Figures.of(plan.assessment(), plan.assessment().cost(), 0));
    }

    /** Without the annealing, whose plans would hide a bound that is too high. */
    private static void theTreeAloneNeverOvershootsAndEndsAtTheOptimum(Scenario scenario, List<Feasible> all) {
        DesignProblem problem = new DesignProblem(scenario);
        Effort effort = new Effort(() -> false);
        NearestParents nearest =
                new NearestParents(problem, problem.streets == null ? null : problem.streets.cable, effort);
        DesignTree tree = new DesignTree(problem, new Yardsticks(problem, nearest), nearest, List.of(), false, effort);
        Checker checker = new Checker(scenario);
        double optimum = all.stream().mapToDouble(Feasible::cost).min().orElse(Double.POSITIVE_INFINITY);
        long[] best = {Long.MAX_VALUE};
        while (!tree.isExhausted()) {
            tree.advance(
                    best[0] - 1,
                    blueprint -> {
                        Assessment found = checker.assess(checker.withSizes(blueprint.toPlan(problem, effort)));
                        best[0] = found.isFeasible() ? Math.min(best[0], problem.money.units(found.cost())) : best[0];
                        return best[0] - 1;
                    },
                    effort.spent() + Effort.MILLISECOND,
                    effort);
            assertThat(problem.money.cost(tree.lowerBound()).doubleValue()).isLessThanOrEqualTo(optimum);
        }
        assertThat(best[0] == Long.MAX_VALUE).as("no plan").isEqualTo(all.isEmpty());
        if (!all.isEmpty()) {
            assertThat(problem.money.cost(best[0]).doubleValue()).isCloseTo(optimum, within(ROUNDING));
        }
    }

    /** Plans may tie, so each rank is held to the best plan that may follow those which the solver put above it. */
    private static void ranksAre(
            Scenario scenario,
            List<Feasible> all,
            AlternativesSettings wanted,
            BiPredicate<Feasible, Feasible> mayFollow) {
        SolverSettings settings =
                SolverSettings.builder().threads(1).workLimit(20_000L).build();
        Result result = Solver.solve(new SolveRequest(scenario, settings, wanted));

        assertThat(result.summary().outcome()).isEqualTo(all.isEmpty() ? Outcome.INFEASIBLE : Outcome.OPTIMAL);
        assertThat(result.summary().ranking()).isEqualTo(Ranking.PROVED);
        boolean byService = scenario.rules().allowUnserved() != null;
        boolean byTerminals = wanted.tradeOff() == null && wanted.differBy() == null;
        Comparator<Feasible> service =
                Comparator.comparing(plan -> byService ? plan.assessment().unservedDemand() : BigDecimal.ZERO);
        List<Feasible> left = all;
        for (Alternative alternative : result.alternatives()) {
            Feasible own = new Feasible(alternative.plan(), new Checker(scenario).assess(alternative.plan()));
            Feasible best = left.stream()
                    .min(service.thenComparingDouble(Feasible::cost))
                    .orElseThrow();
            assertThat(service.compare(own, best)).isZero();
            assertThat(own.cost()).as("rank " + alternative.rank()).isCloseTo(best.cost(), within(ROUNDING));
            double most = alternative.rank() > 1 || wanted.withinPercent() == null
                    ? Double.POSITIVE_INFINITY
                    : own.cost() * (1 + wanted.withinPercent() / 100);
            left = left.stream()
                    .filter(plan -> mayFollow.test(plan, own) && plan.cost() <= most)
                    .filter(plan -> byTerminals || service.compare(plan, own) == 0)
                    .toList();
        }
        assertThat(left.isEmpty()
                        || Integer.valueOf(result.alternatives().size()).equals(wanted.count()))
                .as("the list is complete")
                .isTrue();
    }
}
