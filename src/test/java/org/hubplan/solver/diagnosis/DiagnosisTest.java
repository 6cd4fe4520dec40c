package org.hubplan.solver.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hubplan.model.Networks.X;
import static org.hubplan.model.Networks.of;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Networks;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Remedy;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class DiagnosisTest {
    @Test
    void totalDemandOverCapacity() {
        Rules rules = Rules.builder().set(Rule.CLOSED, List.of("C3")).build();

        Diagnosis diagnosis = proof(Networks.packing(of(3, 4, 4), 5, 4, 9), rules);

        assertThat(diagnosis.message())
                .startsWith("Total demand 11 exceeds total capacity 9. These limits clash: the rule closed and the")
                .endsWith("Add 3 of capacity at C1; or reopen C3.");
    }

    @Test
    void figuresIncludeGrowthAndReserve() {
        Cause cause = only(proof(
                Networks.packing(of(3, 3, 2), 5, 5),
                Rules.builder()
                        .set(Rule.DEMAND_FACTOR, 1.2)
                        .set(Rule.RESERVE_PERCENT, 20.0)
                        .build()));

        assertThat(cause.message()).contains("9.6", "capacity 8", "demand factor of 1.2", "reserve of 20%");
        assertThat(cause.remedy()).contains("of capacity at");
    }

    @Test
    void capacityThatWholeTerminalsCannotFill() {
        assertThat(proof(Networks.packing(of(2, 2, 2), 3, 3), Rules.NONE).message())
                .contains("Total demand 6 exceeds total capacity 4", "full capacity is 6", "multiples of 2");
    }

    @Test
    void terminalsTooLargeForAnyConcentrator() {
        Cause cause = only(proof(Networks.packing(of(7, 1, 9), 5, 6, 6, 6), Rules.NONE));

        assertThat(cause.kind()).isEqualTo(CauseKind.TERMINAL_TOO_LARGE);
        assertThat(cause.terminals()).containsExactly("T3", "T1");
        assertThat(cause.message()).contains("2 terminals", "T3 (demand 9, but C2 holds only 6)");
    }

    @Test
    void terminalsWithNoLinkLeft() {
        Network network = Networks.listed(of(1, 1, 1, 1), of(9, 9), of(X, X), of(50, 45), of(1, X), of(1, 1));
        Rules rules = Rules.builder()
                .set(Rule.FORBIDDEN, List.of(new Rules.Link("T3", "C1")))
                .set(Rule.MAX_LINK_COST, 40.0)
                .build();

        Cause cause = only(proof(network, rules));

        assertThat(cause.terminals()).containsExactly("T1", "T2", "T3");
        assertThat(cause.message())
                .contains("T1 (none is listed)", "T2 (its cheapest, to C2, costs 45)", "T3 (all are");
        assertThat(cause.remedy()).contains("takes a link", "may not give a plan");
    }

    @Test
    void pinsThatClashAndPinsThatOverload() {
        Rules rules = Rules.builder()
                .set(Rule.CLOSED, List.of("C3"))
                .set(Rule.PINNED, Map.of("T1", "C3", "T2", "C1", "T3", "C1"))
                .build();

        Diagnosis diagnosis = proof(Networks.packing(of(1, 3, 4), 5, 9, 9), rules);

        assertThat(diagnosis.causes()).map(Cause::kind).containsExactly(CauseKind.PIN_CLASH, CauseKind.PIN_OVERLOAD);
        assertThat(diagnosis.message())
                .contains("T1 to C3 (which is closed)", "C1 (T2 and T3) need 7, but it holds 5", "Unpin T1 and T2");
    }

    @Test
    void eachGroupWhoseConcentratorsAreTooSmallTogether() {
        Network network = Networks.listed(
                of(3, 3, 3, 2, 4, 1),
                of(4, 4, 4, 50),
                of(1, X, X, X),
                of(1, 1, X, X),
                of(X, 1, X, X),
                of(X, X, 1, X),
                of(X, X, 1, X),
                of(1, 1, 1, 9));

        List<Cause> causes = proof(network, Rules.NONE).causes();

        assertThat(causes).map(Cause::terminals).containsExactly(List.of("T4", "T5"), List.of("T1", "T2", "T3"));
        assertThat(causes.get(1).message())
                .isEqualTo("3 terminals (T1, T2 and T3) can only use C1 and C2, and need 9 where there is room for 8.");
    }

    @Test
    void aCrowdedTownAmongThousandsOfSites() {
        Network country = NetworkGenerator.generate(5000, 48, 30, 1);
        List<Terminal> terminals = new ArrayList<>(country.terminals());
        for (int index = 0; index < 700; index++) {
            terminals.add(Terminal.of("N" + index, new Position.Planar(500 + index % 7, 500), 5.0));
        }
        Network network = new Network("town", country.metric(), terminals, country.concentrators(), null);
        Scenario scenario = new Scenario(
                network, Rules.builder().set(Rule.MAX_LINK_COST, 150.0).build());

        Cause cause = only(Diagnoser.proveInfeasible(new AssignmentProblem(scenario), () -> false));

        assertThat(cause.terminals()).contains("N0", "N699").hasSizeLessThan(800);
        assertIsClosedAndShort(new AssignmentProblem(scenario), cause);
    }

    /** By Hall's theorem the flow must find a group exactly where some set of concentrators is too small. */
    @Test
    void aGroupIsFoundWheneverOneExists() {
        int groups = 0;
        for (int seed = 0; seed < 1500; seed++) {
            AssignmentProblem problem = new AssignmentProblem(sparse(new Random(seed)));

            Diagnosis diagnosis = Diagnoser.proveInfeasible(problem, () -> false);

            assertThat(diagnosis != null).as("seed %d", seed).isEqualTo(someSetIsTooSmall(problem));
            if (diagnosis != null && diagnosis.causes().get(0).kind() == CauseKind.GROUP_CAPACITY) {
                groups++;
                diagnosis.causes().forEach(cause -> assertIsClosedAndShort(problem, cause));
            }
        }
        assertThat(groups).isGreaterThan(100);
    }

    @Test
    void roundedDemandsProveNothingFalse() {
        Network network = Networks.packing(of(1.0 / 3, 1.0 / 3, 1.0 / 3, 1e9), 1, 1e9);

        assertThat(Diagnoser.proveInfeasible(new AssignmentProblem(Scenario.of(network)), () -> false))
                .isNull();
    }

    @Test
    void withoutProofTheLeftOversAreNamed() {
        Result result = greedy(Scenario.of(Networks.packing(of(4, 4, 3), 6, 6)));

        Diagnosis diagnosis = result.summary().diagnosis();
        assertThat(result.summary().outcome()).isEqualTo(Outcome.UNKNOWN);
        assertThat(result.partialPlan()).isEqualTo(Networks.plan(0, 1, Network.NONE));
        assertThat(diagnosis.leftOver()).containsExactly("T3");
        assertThat(diagnosis.message()).contains("T3 (demand 3)", "Add 2 of capacity at C1");
    }

    @Test
    void theExtraCapacityPlacesTheLeftOvers() {
        int cases = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Scenario scenario = RandomScenarios.of(seed, 12, 5);
            if (Diagnoser.proveInfeasible(new AssignmentProblem(scenario), () -> false) != null) {
                continue;
            }
            Result result = greedy(scenario);
            if (result.partialPlan() != null) {
                cases++;
                Map<String, String> assignment =
                        new HashMap<>(result.partialPlan().assignment(scenario.network()));
                Map<String, BigDecimal> extra = new HashMap<>();
                for (Diagnosis.ExtraCapacity site : result.summary().diagnosis().extraCapacity()) {
                    extra.put(site.concentrator(), site.extra());
                    site.terminals().forEach(terminal -> assignment.put(terminal, site.concentrator()));
                }
                Network mended = Networks.withConcentrators(scenario.network(), site -> {
                    BigDecimal capacity =
                            Decimals.of(site.capacity()).add(extra.getOrDefault(site.id(), BigDecimal.ZERO));
                    return Concentrator.of(site.id(), site.position(), capacity.doubleValue(), 0);
                });
                Checker checker = new Checker(new Scenario(mended, scenario.rules()));
                assertThat(checker.assess(Plan.matching(mended, assignment)).violations())
                        .isEmpty();
            }
        }
        assertThat(cases).isGreaterThan(20);
    }

    @Test
    void theShortageIsNotAdvisedWhereItWouldNotBeEnough() {
        Diagnosis diagnosis = proof(Networks.packing(of(5, 5, 4), 6, 6), Rules.NONE);

        assertThat(diagnosis.message())
                .isEqualTo("Total demand 14 exceeds total capacity 12. Add 4 of capacity at C1.");
        assertThat(diagnosis.remedies().get(0).concentrators())
                .containsExactly(new Remedy.SiteChange("C1", null, "capacity", new BigDecimal(6), new BigDecimal(10)));
    }

    @Test
    void messagesGiveNamesAndListsGiveIds() {
        Network network = Networks.withConcentrators(
                Networks.packing(of(7), 5, 4),
                site -> site.toBuilder()
                        .name(site.id().equals("C1") ? "Mill Lane" : null)
                        .build());

        Cause cause = proof(network, Rules.NONE).causes().get(0);

        assertThat(cause.message()).contains("Mill Lane holds only 5");
        assertThat(cause.remedy()).isEqualTo("Add 3 of capacity at Mill Lane.");
        assertThat(cause.concentrators()).containsExactly("C1");
    }

    @Test
    void anUnfinishedSearchDoesNotAdviseItsOwnAlgorithm() {
        Scenario scenario = Scenario.of(Networks.packing(of(4, 4, 3), 6, 6));
        SolverSettings stopped = SolverSettings.builder().workLimit(0L).build();

        Result hybrid = Solver.solve(new SolveRequest(scenario, stopped, AlternativesSettings.NONE));

        assertThat(hybrid.summary().diagnosis().message())
                .contains("longer search")
                .doesNotContain("hybrid");
        assertThat(greedy(scenario).summary().diagnosis().message()).contains("The hybrid algorithm may");
    }

    @Test
    void aClashThatOnlyTheSearchProvesLeavesOutTheInnocentRules() {
        Rules rules =
                Rules.builder().set(Rule.MAX_OPEN, 2).set(Rule.MAX_TERMINALS, 2).build();

        Diagnosis diagnosis = RemediesTest.diagnose(new Scenario(Networks.packing(of(4, 4, 3), 6, 6, 6), rules));

        assertThat(only(diagnosis).kind()).isEqualTo(CauseKind.LIMITS_CLASH);
        assertThat(diagnosis.clash().limits()).containsExactly("rules.maxOpen", "concentrators.capacity");
        assertThat(diagnosis.remedies().get(0).rules()).isEqualTo(rules.with(Rule.MAX_OPEN, 3));
    }

    private static Scenario sparse(Random random) {
        double[] demands = random.ints(20, 1, 6).asDoubleStream().toArray();
        double[] capacities = random.ints(9, 2, 15).asDoubleStream().toArray();
        double[][] costs = new double[demands.length][];
        for (int terminal = 0; terminal < costs.length; terminal++) {
            double density = terminal % 5 == 0 ? 0.9 : 0.12;
            costs[terminal] = random.doubles(9)
                    .map(draw -> draw < density ? random.nextInt(9) : X)
                    .toArray();
            costs[terminal][random.nextInt(9)] = 1;
        }
        return Scenario.of(Networks.listed(demands, capacities, costs));
    }

    private static boolean someSetIsTooSmall(AssignmentProblem problem) {
        int[] reach = IntStream.range(0, problem.terminals())
                .map(terminal -> reach(problem, terminal).map(site -> 1 << site).sum())
                .toArray();
        for (int set = 0; set < 1 << problem.concentrators(); set++) {
            long room = 0;
            for (int site = 0; site < problem.concentrators(); site++) {
                room += (set >> site & 1) * problem.capacity(site);
            }
            for (int terminal = 0; terminal < reach.length; terminal++) {
                room -= (reach[terminal] & ~set) == 0 ? problem.leastDemand(terminal) : 0;
            }
            if (room < 0) {
                return true;
            }
        }
        return false;
    }

    private static IntStream reach(AssignmentProblem problem, int terminal) {
        return IntStream.range(0, problem.concentrators())
                .filter(site -> problem.cost(terminal, site) != AssignmentProblem.NO_LINK)
                .filter(site -> problem.demand(terminal, site) <= problem.capacity(site));
    }

    private static void assertIsClosedAndShort(AssignmentProblem problem, Cause cause) {
        Network network = problem.scenario().network();
        Set<String> reached = cause.terminals().stream()
                .flatMap(id -> reach(problem, network.terminalIndex(id)).boxed())
                .map(site -> network.concentrators().get(site).id())
                .collect(Collectors.toSet());
        assertThat(reached).isEqualTo(Set.copyOf(cause.concentrators()));
        assertThat(cause.demand()).isGreaterThan(cause.capacity());
    }

    private static Result greedy(Scenario scenario) {
        SolverSettings settings = SolverSettings.builder()
                .algorithm(Algorithm.GREEDY)
                .threads(1)
                .workLimit(11L)
                .build();
        return Solver.solve(new SolveRequest(scenario, settings, AlternativesSettings.NONE));
    }

    private static Diagnosis proof(Network network, Rules rules) {
        Summary summary = greedy(new Scenario(network, rules)).summary();
        assertThat(summary.outcome()).isEqualTo(Outcome.INFEASIBLE);
        return summary.diagnosis();
    }

    private static Cause only(Diagnosis diagnosis) {
        assertThat(diagnosis.causes()).hasSize(1);
        return diagnosis.causes().get(0);
    }
}
