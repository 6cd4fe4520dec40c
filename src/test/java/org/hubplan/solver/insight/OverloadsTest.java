package org.hubplan.solver.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OverloadsTest {
    private static final int SITES = 5;
    private static final int CAPACITY = 100;

    /** The terminals crowd at one end of a row of sites, so the cheapest plan fills the nearest. */
    private static final Network CROWDED = new Network(
            "crowded",
            null,
            IntStream.range(0, 30)
                    .mapToObj(each -> Terminal.of("T" + each, new Position.Planar(each % 7, each), 5.0 + each % 11))
                    .toList(),
            IntStream.range(0, SITES)
                    .mapToObj(each -> Concentrator.of("C" + each, new Position.Planar(30 * each, 0), CAPACITY, 0))
                    .toList(),
            null);

    @ParameterizedTest
    @EnumSource
    void agreesWithDraws(ErrorScope scope) {
        Plan plan = solve(Rules.NONE.with(Rule.RESERVE_PERCENT, 3.0));

        Risk risk = Overloads.of(Scenario.of(CROWDED), plan, 8, scope);

        assertThat(risk.chancePercent())
                .isCloseTo(drawnPercent(plan, scope), within(1.5))
                .isGreaterThan(10);
    }

    @ParameterizedTest
    @EnumSource
    void aRunWithTheReserveIsSafe(ErrorScope scope) {
        Risk before = Overloads.of(Scenario.of(CROWDED), solve(Rules.NONE), 8, scope);

        Plan safer = solve(Overloads.withReserve(Rules.NONE, before.reservePercent()));

        assertThat(before.reserveFits()).isTrue();
        assertThat(drawnPercent(safer, scope)).isBetween(0.1, 5.0);
        assertThat(Overloads.of(Scenario.of(CROWDED), safer, 8, scope).reservePercent())
                .isNull();
    }

    @Test
    void aProgrammeIsAsRiskyAsEachSitesWorstPeriod() {
        Network network = CROWDED.withSites(
                List.of(CROWDED.terminals().get(0).withForecast(Map.of("2028", 80.0, "2029", 50.0))),
                CROWDED.concentrators().subList(0, 1),
                null);
        Rules rules = Rules.NONE.with(
                Rule.PERIODS,
                List.of(new Period("2028", null, Map.of("reservePercent", 2.0)), new Period("2029", null, null)));

        Risk risk = Overloads.of(new Scenario(network, rules), new Plan(new int[] {0}), 25, ErrorScope.AREA);

        // 100 is one standard deviation of 20 above 80.
        assertThat(risk.chancePercent()).isEqualTo(15.866);
        assertThat(risk.concentrators()).extracting(Risk.SiteRisk::period).containsExactly("2028");
        assertThat(risk.reservePercent()).isEqualTo(30);
        assertThat(risk.reserveFits()).isFalse();
        Rules safer = Overloads.withReserve(rules, 30);
        assertThat(safer.periods()).allMatch(period -> period.over(safer).reservePercent() == 30);
    }

    private static double drawnPercent(Plan plan, ErrorScope scope) {
        Random random = new Random(1);
        int draws = 20_000;
        int overloaded = 0;
        for (int draw = 0; draw < draws; draw++) {
            double[] shared = IntStream.range(0, SITES)
                    .mapToDouble(site -> random.nextGaussian())
                    .toArray();
            double[] loads = new double[SITES];
            boolean any = false;
            for (int terminal = 0; terminal < plan.size(); terminal++) {
                int home = plan.concentratorOf(terminal);
                double error = scope == ErrorScope.TERMINAL
                        ? random.nextGaussian()
                        : shared[scope == ErrorScope.AREA ? home : 0];
                loads[home] += CROWDED.terminals().get(terminal).demand() * (1 + 0.08 * error);
                any |= loads[home] > CAPACITY;
            }
            overloaded += any ? 1 : 0;
        }
        return 100.0 * overloaded / draws;
    }

    private static Plan solve(Rules rules) {
        SolverSettings settings =
                SolverSettings.builder().seed(1L).threads(1).workLimit(10L).build();
        return Solver.solve(new SolveRequest(
                        new Scenario(CROWDED, rules), settings, new AlternativesSettings(1, 1, null, null, null)))
                .alternatives()
                .get(0)
                .plan();
    }
}
