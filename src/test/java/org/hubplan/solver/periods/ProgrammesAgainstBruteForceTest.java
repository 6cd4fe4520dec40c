package org.hubplan.solver.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import org.hubplan.model.Checker;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Remedy;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.periods.bound.DualLayout;
import org.hubplan.solver.periods.bound.ProgrammeDual;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.solver.work.Effort;
import org.junit.jupiter.api.Test;

/** Random periods over random mixes of all rules and fields. Set {@code -Dhubplan.seeds} to try more. */
class ProgrammesAgainstBruteForceTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 40);
    private static final int MOST_PROGRAMMES = 5000;

    /** The checker rounds each discounted term. */
    private static final BigDecimal ROUNDING = new BigDecimal("0.00005");

    @Test
    void provesTheOptimumOrNamesTheFirstPeriodWithoutAPlan() {
        forSeeds(220, 2 * SEEDS, (scenario, all) -> {
            Result result = solve(scenario, new AlternativesSettings(1, 1, null, null, null), 3000);

            BigDecimal optimum = all.cheapest(plan -> true);
            if (optimum == null) {
                assertExplained(scenario, all, result);
            } else if (isExact(scenario)) {
                assertThat(result.summary().outcome()).isEqualTo(Outcome.OPTIMAL);
                assertThat(result.summary().cost()).isCloseTo(optimum, within(tolerance(optimum)));
                assertThat(result.summary().lowerBound())
                        .isEqualTo(result.summary().cost());
            }
        });
    }

    @Test
    void provesTheList() {
        forSeeds(1_000_000, SEEDS, (scenario, all) -> {
            int difference = 1 + scenario.periods().size() % 2;
            if (all.cheapest(plan -> true) == null || !isExact(scenario)) {
                return;
            }
            Result result = solve(scenario, new AlternativesSettings(3, difference, null, null, null), 5000);

            assertThat(result.summary().ranking()).isEqualTo(Ranking.PROVED);
            List<Alternative> ranks = result.alternatives();
            for (int rank = 0; rank < Math.min(3, ranks.size() + 1); rank++) {
                List<Alternative> above = ranks.subList(0, rank);
                BigDecimal least = all.cheapest(
                        plan -> above.stream().allMatch(other -> plan.differsFrom(other.plan(), difference)));
                if (rank == ranks.size()) {
                    assertThat(least).isNull();
                } else {
                    assertThat(ranks.get(rank).figures().cost()).isCloseTo(least, within(tolerance(least)));
                }
            }
        });
    }

    @Test
    void theBoundHoldsOnANarrowCoreAndAtAnyMultipliers() {
        forSeeds(2_000_000, 2 * SEEDS, (scenario, all) -> {
            BigDecimal optimum = all.cheapest(plan -> true);
            Horizon horizon = new Horizon(scenario);
            Effort effort = new Effort(() -> false);
            for (int width = 1; optimum != null && width <= horizon.sites; width++) {
                DualLayout layout = new DualLayout(CoreLinks.of(horizon, width, effort), effort);
                double[] multiplier = layout.firstMultipliers();
                long most = horizon.tariff.units(optimum);

                long bound = new ProgrammeDual(layout, effort)
                        .climb(
                                null,
                                multiplier,
                                2 * most + 9,
                                0.2 * most + 1,
                                new VolumeAscent.Pace(200, 0.1, 5, true),
                                effort);

                assertThat(bound).isLessThanOrEqualTo(most + horizon.tariff.margin(most));
            }
        });
    }

    private static void assertExplained(Scenario scenario, AllProgrammes all, Result result) {
        assertThat(result.alternatives()).isEmpty();
        Diagnosis diagnosis = result.summary().diagnosis();
        if (isExact(scenario)) {
            assertThat(result.summary().outcome()).isEqualTo(Outcome.INFEASIBLE);
            assertThat(diagnosis.period()).isEqualTo("Y" + all.periodsWithPlan());
        }
        Network network = scenario.network();
        for (Remedy remedy : diagnosis.remedies()) {
            Network changed = network.withSites(
                    network.terminals(), Remedy.SiteChange.applied(remedy.concentrators(), network), network.links());
            Scenario eased = new Scenario(changed, remedy.rules() == null ? scenario.rules() : remedy.rules());
            Plan plan = remedy.plan().in(changed);
            assertThat(new Checker(eased).assess(plan).violations())
                    .as(remedy.message())
                    .isEmpty();
        }
    }

    private static boolean isExact(Scenario scenario) {
        Horizon horizon = new Horizon(scenario);
        return horizon.hasExactLimits() && horizon.tariff.hasExactCosts();
    }

    private static BigDecimal tolerance(BigDecimal cost) {
        return ROUNDING.add(cost.movePointLeft(9));
    }

    private static void forSeeds(long first, int count, BiConsumer<Scenario, AllProgrammes> test) {
        for (long seed = first; seed < first + count; seed++) {
            Scenario scenario = RandomProgrammes.of(seed);
            AllProgrammes all = new AllProgrammes(scenario);
            try {
                if (all.size() <= MOST_PROGRAMMES) {
                    test.accept(scenario, all);
                }
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + ": " + failure, failure);
            }
        }
    }

    private static Result solve(Scenario scenario, AlternativesSettings wanted, long work) {
        int terminals = scenario.network().terminals().size();
        SolverSettings settings = SolverSettings.builder()
                .seed(1L)
                .threads(1 + terminals % 2)
                .workLimit(work)
                .build();
        return Solver.solve(new SolveRequest(scenario, settings, wanted));
    }
}
