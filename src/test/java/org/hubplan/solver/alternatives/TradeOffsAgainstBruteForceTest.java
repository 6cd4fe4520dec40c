package org.hubplan.solver.alternatives;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.RandomLimits;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.insight.Appraisal;
import org.hubplan.solver.insight.Leeway;
import org.hubplan.solver.insight.Outages;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Curves, choices of sites and notable plans under random mixes of all rules. Set {@code -Dhubplan.seeds} to try more. */
@Execution(ExecutionMode.CONCURRENT)
class TradeOffsAgainstBruteForceTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 7);
    private static final long ENOUGH_WORK = 20_000;

    private record Known(Plan plan, Figures figures) {
        BigDecimal cost() {
            return figures.cost();
        }
    }

    @Test
    void provesTheCurveOfEachFigure() {
        for (Figure figure : Figure.values()) {
            List<Scenario> scenarios = LongStream.range(0, 100_000)
                    .mapToObj(seed -> RandomLimits.of(7000L * figure.notableRank() + seed))
                    .filter(figure::canVaryIn)
                    .limit(SEEDS)
                    .toList();
            int longest = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                Scenario scenario = scenarios.get(seed);
                AlternativesSettings wanted = new AlternativesSettings(
                        seed % 3 == 0 ? 3 : 50, null, seed % 4 == 1 ? 20.0 : null, figure, null);
                Result result = solve(scenario, wanted, seed, ENOUGH_WORK);
                assertCurve(scenario, wanted, result);
                assertProvedWherePossible(scenario, result);
                assertCurve(scenario, wanted, solve(scenario, wanted, seed, 3 + 2L * (seed % 20)));
                longest = Math.max(longest, result.alternatives().size());
            }
            assertThat(longest).as("the longest curve of %s", figure).isGreaterThan(1);
        }
    }

    @Test
    void provesTheChoicesOfSites() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Scenario scenario = RandomLimits.of(500_000 + seed);
            AlternativesSettings wanted = new AlternativesSettings(
                    seed % 3 == 0 ? 2 : 20,
                    seed % 5 == 0 ? 2 : null,
                    seed % 4 == 1 ? 20.0 : null,
                    null,
                    DifferBy.SITES);
            Result result = solve(scenario, wanted, seed, ENOUGH_WORK);
            assertChoices(scenario, wanted, result);
            assertChoices(scenario, wanted, solve(scenario, wanted, seed, 3 + 2L * (seed % 20)));
            AssignmentProblem problem = new AssignmentProblem(scenario);
            if (IntStream.range(0, problem.terminals()).allMatch(terminal -> problem.leastDemand(terminal) > 0)) {
                assertProvedWherePossible(scenario, result);
            }
        }
    }

    @Test
    void aNotablePlanIsCheapEnoughAndNoRankedPlanBeatsIt() {
        int beyondTheRanks = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Scenario scenario = RandomLimits.of(900_000 + seed);
            Result result = solve(scenario, new AlternativesSettings(2, 1, 25.0, null, null), seed, ENOUGH_WORK);
            assertThat(result.notable().stream().map(plan -> Figure.ofNotableRank(plan.rank())))
                    .containsExactlyElementsOf(Stream.of(Figure.values())
                            .filter(figure -> !result.alternatives().isEmpty() && figure.canVaryIn(scenario))
                            .toList());
            for (Alternative notable : result.notable()) {
                Figure figure = Figure.ofNotableRank(notable.rank());
                assertThat(new Checker(scenario).assess(notable.plan()).isFeasible())
                        .isTrue();
                assertThat(notable.figures().cost())
                        .isBetween(
                                result.summary().cost(), result.summary().cost().multiply(new BigDecimal("1.25")));
                assertThat(figure.in(notable.figures()))
                        .isLessThanOrEqualTo(
                                figure.in(result.alternatives().get(0).figures()));
                beyondTheRanks += result.alternatives().stream()
                                .noneMatch(plan -> plan.plan().equals(notable.plan()))
                        ? 1
                        : 0;
            }
        }
        assertThat(beyondTheRanks).isPositive();
    }

    @Test
    void aSettledTerminalHasOneHomeInAllCheapPlans() {
        int settledInAll = 0;
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Scenario scenario = RandomLimits.of(300_000 + seed);
            List<BruteForce.Entry> plans = new BruteForce(scenario).plans();
            if (!plans.isEmpty()) {
                Plan best = plans.get(0).plan();
                BigDecimal mostCost = plans.get(0).cost().multiply(new BigDecimal("1.05"));
                BitSet settled = Leeway.settled(scenario, best, mostCost);
                plans.stream()
                        .filter(other -> other.cost().compareTo(mostCost) <= 0)
                        .forEach(other -> settled.stream()
                                .forEach(terminal -> assertThat(other.plan().concentratorOf(terminal))
                                        .isEqualTo(best.concentratorOf(terminal))));
                settledInAll += settled.cardinality();
                // Neither may stumble over any rule.
                assertThat(Appraisal.of(scenario, best).unpriced()).isEmpty();
                assertThat(Outages.of(scenario, best))
                        .allSatisfy(
                                outage -> assertThat(outage.absorbedDemand()).isLessThanOrEqualTo(outage.demand()));
            }
        }
        assertThat(settledInAll).isPositive();
    }

    private static void assertProvedWherePossible(Scenario scenario, Result result) {
        if (new AssignmentProblem(scenario).hasExactDemands()
                && scenario.rules().allowUnserved() == null) {
            assertThat(result.summary().ranking()).as(scenario.network().name()).isEqualTo(Ranking.PROVED);
        }
    }

    private static void assertCurve(Scenario scenario, AlternativesSettings wanted, Result result) {
        Figure figure = wanted.tradeOff();
        String name = scenario.network().name() + " " + figure;
        List<Figures> listed =
                result.alternatives().stream().map(Alternative::figures).toList();
        List<Known> all = candidates(scenario, wanted, result);
        assertThat(listed).as(name).hasSizeLessThanOrEqualTo(wanted.count());
        for (int rank = 1; rank < listed.size(); rank++) {
            assertThat(figure.in(listed.get(rank))).as(name).isLessThan(figure.in(listed.get(rank - 1)));
            assertThat(listed.get(rank).cost())
                    .as(name)
                    .isGreaterThan(listed.get(rank - 1).cost());
        }
        if (result.summary().ranking() != Ranking.PROVED || all.isEmpty()) {
            return;
        }
        all.sort(Comparator.comparing(Known::cost).thenComparing(known -> figure.in(known.figures())));
        List<String> curve = new ArrayList<>();
        BigDecimal level = null;
        for (Known known : all) {
            if (level == null || level(figure, known.figures()).compareTo(level) < 0) {
                level = level(figure, known.figures());
                curve.add(point(figure, known.figures()));
            }
        }
        assertThat(listed.stream().map(figures -> point(figure, figures)).toList())
                .as(name)
                .hasSize(Math.min(wanted.count(), curve.size()))
                .isSubsetOf(curve)
                .startsWith(curve.get(0))
                .endsWith(curve.get(curve.size() - 1));
    }

    private static BigDecimal level(Figure figure, Figures figures) {
        return figure.in(figures).setScale(9, RoundingMode.CEILING);
    }

    private static String point(Figure figure, Figures figures) {
        return Decimals.text(level(figure, figures)) + " at " + Decimals.text(figures.cost());
    }

    private static void assertChoices(Scenario scenario, AlternativesSettings wanted, Result result) {
        String name = scenario.network().name();
        int least = wanted.resolved(1).minDifference();
        boolean proved = result.summary().ranking() == Ranking.PROVED;
        List<Known> open = candidates(scenario, wanted, result);
        for (Alternative listed : result.alternatives()) {
            assertThat(open.stream().anyMatch(known -> difference(scenario, known.plan(), listed.plan()) == 0))
                    .as("%s: rank %d is different enough and cheap enough", name, listed.rank())
                    .isTrue();
            if (proved) {
                assertThat(listed.figures().cost())
                        .as("%s: rank %d", name, listed.rank())
                        .isEqualByComparingTo(Collections.min(open, Comparator.comparing(Known::cost))
                                .cost());
            }
            open.removeIf(known -> difference(scenario, known.plan(), listed.plan()) < least);
        }
        if (proved && result.alternatives().size() < wanted.count()) {
            assertThat(open).as("%s: sets missing from a proved list", name).isEmpty();
        }
    }

    private static long difference(Scenario scenario, Plan one, Plan other) {
        return IntStream.range(0, scenario.network().concentrators().size())
                .filter(site -> !scenario.isRequired(site) && uses(one, site) != uses(other, site))
                .count();
    }

    private static boolean uses(Plan plan, int site) {
        return IntStream.range(0, plan.size())
                .anyMatch(terminal -> plan.concentratorOf(terminal) == site || plan.backupOf(terminal) == site);
    }

    /** All plans that are cheap enough, once the claims about rank 1 are checked. */
    private static List<Known> candidates(Scenario scenario, AlternativesSettings wanted, Result result) {
        BruteForce all = new BruteForce(scenario);
        Summary summary = result.summary();
        String name = scenario.network().name();
        assertThat(summary.outcome() == Outcome.INFEASIBLE && !all.plans().isEmpty())
                .as(name)
                .isFalse();
        if (summary.outcome() == Outcome.OPTIMAL) {
            assertThat(summary.cost()).as(name).isEqualByComparingTo(all.optimum());
        }
        Checker checker = new Checker(scenario);
        List<Known> known = new ArrayList<>();
        for (BruteForce.Entry entry : all.plans()) {
            // A larger size costs more, but may lower the peak.
            boolean sizesMatter = wanted.tradeOff() == Figure.PEAK_UTILISATION_PERCENT;
            for (Plan plan : sizesMatter ? resized(scenario.network(), entry.plan(), 0) : List.of(entry.plan())) {
                Assessment assessment = checker.assess(plan);
                if (assessment.isFeasible()) {
                    known.add(new Known(plan, Figures.of(assessment, assessment.cost(), 0)));
                }
            }
        }
        if (wanted.withinPercent() != null && summary.cost() != null) {
            BigDecimal most = summary.cost()
                    .multiply(BigDecimal.ONE.add(
                            Decimals.of(wanted.withinPercent()).movePointLeft(2)));
            known.removeIf(each -> each.cost().compareTo(most) > 0);
            assertThat(result.alternatives())
                    .allMatch(plan -> plan.figures().cost().compareTo(most) <= 0);
        }
        return known;
    }

    private static List<Plan> resized(Network network, Plan plan, int site) {
        if (site == network.concentrators().size()) {
            return List.of(plan);
        }
        if (plan.sizeOf(site) == Network.NONE) {
            return resized(network, plan, site + 1);
        }
        List<Plan> plans = new ArrayList<>();
        for (int size = 0; size < network.concentrators().get(site).sizes().size(); size++) {
            int[] sizes = plan.choices(DecisionKind.SIZE);
            sizes[site] = size;
            plans.addAll(resized(
                    network,
                    new Plan(plan.toArray())
                            .with(DecisionKind.BACKUP, plan.choices(DecisionKind.BACKUP))
                            .with(DecisionKind.SIZE, sizes),
                    site + 1));
        }
        return plans;
    }

    private static Result solve(Scenario scenario, AlternativesSettings wanted, int seed, long work) {
        SolverSettings settings = SolverSettings.builder()
                .seed((long) seed)
                .threads(1 + seed % 2)
                .workLimit(work)
                .build();
        return Solver.solve(new SolveRequest(scenario, settings, wanted));
    }
}
