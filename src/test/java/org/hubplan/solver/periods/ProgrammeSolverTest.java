package org.hubplan.solver.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Remedy;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;

class ProgrammeSolverTest {
    private static final AlternativesSettings BEST = new AlternativesSettings(1, 1, null, null, null);

    /** One terminal grows from 10 to 30 and 60. Its own site holds 10, and one that is 5 away comes in three sizes. */
    private static final Network GROWING = new Network(
            "growing",
            null,
            List.of(Terminal.of("T", at(0, 0), 10.0).withForecast(Map.of("2028", 30.0, "2029", 60.0))),
            List.of(Concentrator.of("Near", at(0, 0), 10, 90), sized("Far", at(5, 0), 10)),
            null);

    @Test
    void buysForTheYearsToCome() {
        Result result = solve(years(GROWING, null, null, null), BEST, 500);

        // Near would be cheaper in the first year, at 90 against 105, but lost after it: 90 + 5 + 500 + 5.
        assertThat(result.summary().outcome()).isEqualTo(Outcome.OPTIMAL);
        assertThat(result.summary().cost()).isEqualByComparingTo("515");
    }

    @Test
    void buysEarlyWhatALaterBudgetCannot() {
        Plan plan = solve(years(GROWING, 300.0, 0.0, 200.0), BEST, 500)
                .alternatives()
                .get(0)
                .plan();

        assertThat(plan.periods().get(0).sizes(GROWING)).isEqualTo(Map.of("Far", "medium"));
        assertThat(plan.periods().get(2).sizes(GROWING)).isEqualTo(Map.of("Far", "large"));
    }

    @Test
    void namesTheFirstYearWithoutAPlanAndTheLeastBudgets() {
        Diagnosis diagnosis =
                solve(years(GROWING, 100.0, 50.0, 120.0), BEST, 500).summary().diagnosis();

        assertThat(diagnosis.period()).isEqualTo("2028");
        assertThat(diagnosis.causes().get(0).kind()).isEqualTo(CauseKind.BUDGET);
        assertThat(diagnosis.remedies())
                .extracting(Remedy::message)
                .containsExactly(
                        "Raise the budget of 2028 from 50 to 200 (the least that works), and raise the budget of 2029 from 120 to 200 (the least that works).",
                        "Raise the budget of 2028 from 50 to 400 (the least that works).");
    }

    @Test
    void aYearThatNoSiteCanCarryIsExplainedAsASinglePlanWouldBe() {
        Network network = GROWING.withSites(
                List.of(GROWING.terminals().get(0).withForecast(Map.of("2028", 70.0, "2029", 80.0))),
                GROWING.concentrators(),
                null);

        Diagnosis diagnosis =
                solve(years(network, null, null, null), BEST, 500).summary().diagnosis();

        assertThat(diagnosis.message()).startsWith("2028 is the first period without a plan.");
        assertThat(diagnosis.causes()).extracting(cause -> cause.kind()).contains(CauseKind.TERMINAL_TOO_LARGE);
        assertThat(diagnosis.remedies())
                .isNotEmpty()
                .allMatch(remedy -> remedy.plan().periods().size() == 3);
    }

    @Test
    void aCancelledRunIsReplayedFromItsWork() {
        Scenario scenario = years(town(), 1500.0, 600.0, 600.0);
        AlternativesSettings wanted = new AlternativesSettings(4, 5, null, null, null);
        AtomicInteger jobs = new AtomicInteger();

        Result stopped = Solver.solve(
                new SolveRequest(scenario, settings(10_000).build(), wanted),
                () -> jobs.get() >= 25,
                progress -> jobs.incrementAndGet());
        Result replayed = solve(scenario, wanted, stopped.summary().work());

        List<Alternative> ranks = stopped.alternatives();
        assertThat(replayed.alternatives()).isEqualTo(ranks).hasSize(4);
        assertThat(replayed.summary().lowerBound()).isEqualTo(stopped.summary().lowerBound());
        assertThat(ranks)
                .allMatch(one -> ranks.stream()
                        .allMatch(other -> one == other || one.plan().differsFrom(other.plan(), 5)));
    }

    @Test
    void aStartPlanIsNeverLost() {
        Scenario scenario = years(town(), null, null, null);
        Alternative known = solve(scenario, BEST, 20).alternatives().get(0);
        SolveRequest request = new SolveRequest(scenario, settings(1).build(), BEST, List.of(known.plan()));

        BigDecimal unsearched =
                Solver.solve(request, () -> true, progress -> {}).summary().cost();

        assertThat(unsearched).isEqualTo(known.figures().cost());
        assertThat(Solver.solve(request).summary().cost()).isLessThanOrEqualTo(unsearched);
    }

    @Test
    void whatIsNotBuiltIsRefusedByName() {
        Scenario scenario = years(GROWING, null, null, null);
        SolverSettings greedy =
                SolverSettings.builder().algorithm(Algorithm.GREEDY).build();
        AlternativesSettings curve = new AlternativesSettings(3, null, null, Figure.LONGEST_LINK, null);

        assertThatThrownBy(() -> new SolveRequest(scenario, greedy, BEST))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("periods");
        assertThatThrownBy(() -> new SolveRequest(scenario, settings(1).build(), curve))
                .hasMessageContaining("tradeOff does not combine with the rule periods");
    }

    private static Network town() {
        SplittableRandom random = new SplittableRandom(1);
        return new Network(
                "town",
                null,
                IntStream.range(0, 40)
                        .mapToObj(each -> Terminal.of(
                                        "T" + each, at(random.nextInt(100), random.nextInt(100)), 1.0 + each % 7)
                                .withForecast(Map.of("2028", 2.0 + each % 7, "2029", 2.0 + each % 9)))
                        .toList(),
                IntStream.range(0, 9)
                        .mapToObj(each -> sized("C" + each, at(random.nextInt(100), random.nextInt(100)), 12))
                        .toList(),
                null);
    }

    private static Concentrator sized(String id, Position position, double smallest) {
        return Concentrator.builder(id)
                .position(position)
                .sizes(List.of(
                        Size.of("small", smallest, 100),
                        Size.of("medium", 3 * smallest, 300),
                        Size.of("large", 6 * smallest, 500)))
                .build();
    }

    private static Position at(double x, double y) {
        return new Position.Planar(x, y);
    }

    private static Scenario years(Network network, Double first, Double second, Double third) {
        List<Period> periods = List.of(
                new Period("2027", first, null), new Period("2028", second, null), new Period("2029", third, null));
        return new Scenario(network, Rules.NONE.with(Rule.PERIODS, periods));
    }

    private static SolverSettings.Builder settings(long work) {
        return SolverSettings.builder().seed(1L).threads(2).workLimit(work);
    }

    private static Result solve(Scenario scenario, AlternativesSettings wanted, long work) {
        return Solver.solve(new SolveRequest(scenario, settings(work).build(), wanted));
    }
}
