package org.hubplan.solver.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.SmallDesigns;
import org.hubplan.model.Terminal;
import org.hubplan.model.TierRules;
import org.hubplan.model.Trench;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;

class DesignSolveTest {
    private static final Network VILLAGE = SmallDesigns.VILLAGE.network();
    private static final AlternativesSettings BEST = new AlternativesSettings(1, null, null, null, null);

    @Test
    void takesTheDearDuctWhereThatSavesDigging() {
        Result result = solve(SmallDesigns.VILLAGE);

        // 400 of road, links of 33 and 63, a feeder of 80 x 3.3 in the duct, and 108.5 of equipment.
        assertThat(result.summary().outcome()).isEqualTo(Outcome.OPTIMAL);
        assertThat(result.alternatives().get(0).plan().trenches()).containsExactly(new Trench(0, 10, 50));
        assertThat(result.summary().cost()).isEqualByComparingTo("868.5");
    }

    @Test
    void digsAStreetOnlyIfItsHomesPayForIt() {
        Network street = street(List.of(home("A", 10), home("B", 100), home("C", 100)));

        assertThat(unserved(street, 400)).containsExactly("B", "C");
        assertThat(unserved(street, 600)).isEmpty();
    }

    private static List<String> unserved(Network network, double penalty) {
        Result result = solve(new Scenario(network, Rules.NONE.with(Rule.UNSERVED_PENALTY, penalty)));
        return result.alternatives().get(0).plan().unserved(network);
    }

    @Test
    void namesTheSitesThatAGapInTheRoutesCutsOff() {
        Cause cause = cause(Scenario.of(street(List.of(home("A", 10), home("Island", 250)))));

        assertThat(cause.kind()).isEqualTo(CauseKind.NO_LINK);
        assertThat(cause.message())
                .isEqualTo("The routes are not connected: no line leads from Island to a concentrator.");
        assertThat(cause.terminals()).containsExactly("Island");
    }

    @Test
    void namesATierThatIsTooSmallClosedOrOutOfReach() {
        List<Concentrator> sites = List.of(
                VILLAGE.concentrators().get(0),
                VILLAGE.concentrators().get(1).toBuilder().capacity(2.5).build());

        assertThat(cause(Scenario.of(VILLAGE.withSites(VILLAGE.terminals(), sites, null)))
                        .message())
                .isEqualTo("The concentrators of tier 2 have a capacity of 2.5, for a total demand of 3.");
        assertThat(cause(new Scenario(VILLAGE, Rules.NONE.with(Rule.CLOSED, List.of("X"))))
                        .message())
                .isEqualTo("Every concentrator of tier 2 is closed.");
        Rules near = Rules.NONE.with(Rule.TIERS, List.of(new TierRules(2, null, null, 5.0, null)));
        assertThat(cause(new Scenario(VILLAGE, near)).message())
                .isEqualTo("The links and the rules leave A and B no way up to tier 2.");
    }

    @Test
    void refusesByNameWhatItDoesNotDo() {
        SolverSettings greedy =
                SolverSettings.builder().algorithm(Algorithm.GREEDY).build();
        AlternativesSettings reach = new AlternativesSettings(5, null, null, Figure.LONGEST_LINK, null);

        assertThatThrownBy(() -> new SolveRequest(Scenario.of(VILLAGE), greedy, BEST))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("trenchPerLength");
        assertThatThrownBy(() -> new SolveRequest(SmallDesigns.VILLAGE, SolverSettings.NONE, reach))
                .hasMessageContaining("longestLink does not combine with tiers or trenches");
    }

    @Test
    void aRunThatIsCancelledAtOnceRanksItsStartPlans() {
        SolveRequest request =
                new SolveRequest(SmallDesigns.VILLAGE, SolverSettings.NONE, BEST, List.of(SmallDesigns.DESIGN));

        Result result = Solver.solve(request, () -> true, progress -> {});

        assertThat(plans(result)).containsExactly(SmallDesigns.DESIGN);
        assertThat(result.summary().outcome()).isEqualTo(Outcome.FEASIBLE);
    }

    @Test
    void aStoppedRunReplaysExactlyAndGoesOnFromItsPlans() {
        Scenario town = Scenario.of(town());
        AlternativesSettings three = new AlternativesSettings(3, 4, null, null, null);
        SolverSettings.Builder settings = SolverSettings.builder().threads(2).timeLimitSeconds(600.0);
        AtomicInteger steps = new AtomicInteger();

        Result stopped = Solver.solve(
                new SolveRequest(town, settings.build(), three),
                () -> steps.get() > 60,
                progress -> steps.incrementAndGet());
        Result replayed = Solver.solve(new SolveRequest(
                town, settings.workLimit(stopped.summary().work()).build(), three));
        Result resumed =
                Solver.solve(new SolveRequest(town, settings.workLimit(3L).build(), three, plans(stopped)));

        assertThat(stopped.summary().stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(plans(replayed)).hasSize(3).isEqualTo(plans(stopped));
        assertThat(replayed.summary().lowerBound()).isEqualTo(stopped.summary().lowerBound());
        assertThat(resumed.summary().cost())
                .isLessThanOrEqualTo(stopped.summary().cost());
    }

    /** A grid of streets with 60 homes, cabinets at its crossings, and an exchange in a corner. */
    private static Network town() {
        Random random = new Random(1);
        RouteLayer.Builder lines = new RouteLayer.Builder();
        List<Concentrator> sites = new ArrayList<>();
        for (int x = 0; x <= 400; x += 100) {
            for (int y = 0; y < 400; y += 100) {
                lines.corner(x, y).corner(x, y + 100).endLine(1, 10.0 + random.nextInt(30), null);
                lines.corner(y, x).corner(y + 100, x).endLine(1, 10.0 + random.nextInt(30), null);
                sites.add(Concentrator.of("C" + sites.size(), new Position.Planar(x, y), 16, 900));
            }
        }
        sites.add(Concentrator.of("X", new Position.Planar(0, 0), 100, 0).toBuilder()
                .tier(2)
                .build());
        List<Terminal> homes = IntStream.range(0, 60)
                .mapToObj(home ->
                        Terminal.of("T" + home, new Position.Planar(random.nextInt(400), random.nextInt(400)), 1.0))
                .toList();
        return new Network("town", null, homes, sites, null).withRoutes(lines.build());
    }

    /** From an exchange at 0 to 100, and after a gap from 200 to 300. */
    private static Network street(List<Terminal> homes) {
        return new Network("street", null, homes, List.of(Concentrator.of("X", new Position.Planar(0, 0), 10, 0)), null)
                .withRoutes(new RouteLayer.Builder()
                        .corner(0, 0)
                        .corner(100, 0)
                        .endLine(1, 10.0, null)
                        .corner(200, 0)
                        .corner(300, 0)
                        .endLine(1, 10.0, null)
                        .build());
    }

    private static Terminal home(String id, double x) {
        return Terminal.of(id, new Position.Planar(x, 0), 1.0);
    }

    private static Cause cause(Scenario scenario) {
        Result result = solve(scenario);
        assertThat(result.summary().outcome()).isEqualTo(Outcome.INFEASIBLE);
        return result.summary().diagnosis().causes().get(0);
    }

    private static Result solve(Scenario scenario) {
        return Solver.solve(new SolveRequest(
                scenario, SolverSettings.builder().threads(1).workLimit(1000L).build(), BEST));
    }

    private static List<Plan> plans(Result result) {
        return result.alternatives().stream().map(Alternative::plan).toList();
    }
}
