package org.hubplan.solver.alternatives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summaries;
import org.hubplan.solver.RandomLimits;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.insight.Appraisal;
import org.hubplan.solver.insight.Estimates;
import org.hubplan.solver.insight.Outages;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;

/** Cases small enough to work out by hand, and the replay of larger ones. */
class AlternativesOnPaperTest {
    private static final SolverSettings TO_THE_END =
            SolverSettings.builder().threads(1).workLimit(5000L).build();

    /** West is at 0 and East at 10, each with room for 6. The terminal in the middle is on East today. */
    private static final Network LINE = new Network(
            "line",
            Metric.EUCLIDEAN,
            List.of(
                    terminal("A", 0, 3, "W"),
                    terminal("B", 1, 2, "W"),
                    terminal("M", 5, 1, "E"),
                    terminal("C", 10, 2, "E")),
            List.of(
                    Concentrator.builder("W")
                            .name("West")
                            .position(new Position.Planar(0, 0))
                            .capacity(6)
                            .build(),
                    Concentrator.builder("E")
                            .name("East")
                            .position(new Position.Planar(10, 0))
                            .capacity(6)
                            .build()),
            null);

    private static Terminal terminal(String id, double x, double demand, String current) {
        return Terminal.of(id, new Position.Planar(x, 0), demand).withCurrent(current);
    }

    private static Result solve(Scenario scenario, AlternativesSettings wanted) {
        return Solver.solve(new SolveRequest(scenario, TO_THE_END, wanted));
    }

    @Test
    void ofTwoEquallyCheapPlansTheOneWithFewerMovesComesFirst() {
        Network movedToday = LINE.withCurrent(new Plan(new int[] {1, 1, 1, 0}));

        Result result = solve(Scenario.of(movedToday), new AlternativesSettings(2, 1, null, null, null));

        assertThat(result.alternatives())
                .extracting(plan -> plan.figures().cost().intValue())
                .containsExactly(6, 6);
        assertThat(result.alternatives())
                .extracting(plan -> plan.figures().moves())
                .containsExactly(3, 4);
    }

    @Test
    void aSummarySaysWhatSetsAPlanApart() {
        Scenario scenario = Scenario.of(LINE);
        Summaries summaries = new Summaries(scenario);

        assertThat(solve(scenario, new AlternativesSettings(4, 1, null, null, null)).alternatives().stream()
                        .map(summaries::next))
                .containsExactly(
                        "The cheapest plan found; uses 2 concentrators; moves 0 terminals.",
                        "The same cost; moves 1 terminal, not 0; peaks at 100%, not 83.3%.",
                        "133.3% dearer; moves 1 terminal, not 0; its longest link is 9, not 5.",
                        "133.3% dearer; moves 2 terminals, not 0; peaks at 66.7%, not 83.3%; its longest link is 9, not 5.");
    }

    @Test
    void noTwoSummariesAreAlikeWhereAllFiguresAre() {
        List<Terminal> twins = IntStream.range(0, 8)
                .mapToObj(number -> Terminal.of("T" + number, new Position.Planar(5, 0), 1.0)
                        .withName("Twin"))
                .toList();
        Scenario scenario = Scenario.of(LINE.withSites(twins, LINE.concentrators(), null));
        Summaries summaries = new Summaries(scenario);

        assertThat(solve(scenario, new AlternativesSettings(60, 1, null, null, null)).rankedAndNotable().stream()
                        .map(summaries::next))
                .hasSize(63)
                .doesNotHaveDuplicates();
    }

    @Test
    void aSinglePlanHasNoNotableOnesBesideIt() {
        assertThat(solve(Scenario.of(LINE), new AlternativesSettings(1, null, null, null, null))
                        .notable())
                .isEmpty();
    }

    @Test
    void anOutageCountsWholeTerminals() {
        // West carries 5 and East 3. East has room for A but then not for B; West has room for M but not for C.
        assertThat(Outages.of(Scenario.of(LINE), LINE.currentPlan()))
                .extracting(outage -> "%s %s/%s %d"
                        .formatted(
                                outage.concentrator(),
                                outage.absorbedDemand(),
                                outage.demand(),
                                outage.strandedTerminals()))
                .containsExactly("W 3/5 1", "E 1/3 1");
    }

    @Test
    void theEstimatesNameTheFullSiteAndTheRuleThatFillsIt() {
        // With room for 3 each, one of the four terminals near West must go to East, for 8 more.
        List<Terminal> near = IntStream.range(0, 4)
                .mapToObj(number -> terminal("T" + number, 1, 1, null))
                .toList();
        Rules rules = Rules.NONE.with(Rule.RESERVE_PERCENT, 50.0).with(Rule.MAX_LINK_COST, 100.0);

        Estimates estimates = Appraisal.of(
                new Scenario(LINE.withSites(near, LINE.concentrators(), null), rules),
                new Plan(new int[] {0, 0, 0, 1}));

        assertThat(estimates.capacity()).singleElement().satisfies(site -> {
            assertThat(site.concentrator()).isEqualTo("W");
            assertThat(site.extraCapacity()).isEqualByComparingTo("2");
            assertThat(site.estimatedSaving().doubleValue()).isBetween(7.0, 9.0);
        });
        assertThat(estimates.rules()).singleElement().satisfies(rule -> {
            assertThat(rule.rule()).isEqualTo("reservePercent");
            assertThat(rule.estimatedSaving()).isEqualByComparingTo("8");
        });
    }

    @Test
    void whatCannotBeListedIsRefusedByName() {
        Scenario scenario = Scenario.of(LINE);
        SolverSettings greedy =
                SolverSettings.builder().algorithm(Algorithm.GREEDY).build();

        assertThatThrownBy(() -> new SolveRequest(scenario, greedy, tradeOff(Figure.MOVES)))
                .hasMessageContaining("does not honour tradeOff");
        assertThatThrownBy(() -> new SolveRequest(
                        scenario, greedy, new AlternativesSettings(null, null, null, null, DifferBy.SITES)))
                .hasMessageContaining("does not honour differBy");
        assertThatThrownBy(() -> solve(scenario, tradeOff(Figure.UNSERVED_DEMAND)))
                .hasMessageContaining("unservedPenalty");
        assertThatThrownBy(() -> solve(
                        Scenario.of(LINE.withCurrent(new Plan(new int[] {-1, -1, -1, -1}))), tradeOff(Figure.MOVES)))
                .hasMessageContaining("today's homing");
        assertThatThrownBy(() -> new AlternativesSettings(null, null, null, Figure.MOVES, DifferBy.SITES))
                .hasMessageContaining("differBy");
    }

    private static AlternativesSettings tradeOff(Figure figure) {
        return new AlternativesSettings(4, null, null, figure, null);
    }

    @Test
    void aRunThatIsStoppedRepeatsFromItsWorkAndResumesFromItsPlans() {
        Scenario scenario = RandomLimits.of(11, 60, 30, 8);
        for (long seed = 12;
                solve(scenario, new AlternativesSettings(1, 1, null, null, null))
                                .alternatives()
                                .isEmpty()
                        || scenario.network().terminals().size() < 20;
                seed++) {
            scenario = RandomLimits.of(seed, 60, 30, 8);
        }
        for (AlternativesSettings wanted : List.of(
                tradeOff(Figure.PEAK_UTILISATION_PERCENT),
                new AlternativesSettings(4, null, null, null, DifferBy.SITES),
                new AlternativesSettings(4, null, 10.0, null, null))) {
            SolverSettings timed =
                    SolverSettings.builder().threads(2).timeLimitSeconds(600.0).build();
            AtomicInteger steps = new AtomicInteger();
            Result stopped = Solver.solve(
                    new SolveRequest(scenario, timed, wanted),
                    () -> steps.get() >= 70,
                    progress -> steps.incrementAndGet());

            Result again = Solver.solve(new SolveRequest(
                    scenario,
                    timed.toBuilder().workLimit(stopped.summary().work()).build(),
                    wanted));
            List<Plan> kept =
                    stopped.alternatives().stream().map(Alternative::plan).toList();
            Result resumed = Solver.solve(new SolveRequest(scenario, timed, wanted, kept), () -> true, progress -> {});

            assertThat(again.rankedAndNotable()).isNotEmpty().isEqualTo(stopped.rankedAndNotable());
            assertThat(resumed.alternatives()).isEqualTo(stopped.alternatives());
        }
    }
}
