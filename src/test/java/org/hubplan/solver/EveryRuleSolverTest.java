package org.hubplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.EveryRule;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.StopReason;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for a solve whatever its rules. */
@Execution(ExecutionMode.CONCURRENT)
class EveryRuleSolverTest {
    private static final AlternativesSettings THREE = new AlternativesSettings(3, 1, null, null, null);

    @ParameterizedTest
    @EnumSource(
            value = Algorithm.class,
            names = {"GREEDY", "GA"})
    void aSimpleAlgorithmHonoursARuleOrRefusesItByName(Algorithm algorithm) {
        List<Rule<?>> honoured = new ArrayList<>();
        for (Rule<?> rule : EveryRule.SET.inEffect()) {
            Scenario scenario = new Scenario(
                    plain(),
                    Rules.builder().setUntyped(rule, rule.in(EveryRule.SET)).build());
            try {
                Result result = Solver.solve(new SolveRequest(scenario, settings(algorithm, 50), THREE));
                assertThat(result.alternatives()).as(rule.name()).isNotEmpty();
                new BruteForce(scenario).assertTruthful(result, THREE);
                honoured.add(rule);
            } catch (InvalidInputException refusal) {
                assertThat(refusal.errors()).extracting(InputError::field).containsExactly(rule.field());
                assertThat(refusal).hasMessageContaining("hybrid");
            }
        }
        assertThat(honoured)
                .startsWith(Rule.ALL
                        .subList(0, Rule.ALL.indexOf(Rule.WEIGHT_BY_DEMAND) + 1)
                        .toArray(Rule<?>[]::new))
                .endsWith(Rule.WEIGHT_BY_DEMAND, Rule.MAX_LINK_LENGTH);
    }

    @ParameterizedTest
    @EnumSource(
            value = Algorithm.class,
            names = {"GREEDY", "GA"})
    void aSimpleAlgorithmRefusesEachFieldThatLimitsPlansByName(Algorithm algorithm) {
        Map<String, UnaryOperator<Concentrator.Builder>> fields = Map.of(
                "capacities", site -> site.capacities(Map.of("ports", 1.0)),
                "maxTerminals", site -> site.maxTerminals(1),
                "minLoad", site -> site.minLoad(1),
                "sizes", site -> site.sizes(List.of(Size.of("only", 9, 1))));
        fields.forEach((field, change) -> assertThatThrownBy(
                        () -> new SolveRequest(changed(change), settings(algorithm, 50), THREE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(field));
        assertThat(Solver.solve(new SolveRequest(changed(site -> site.zone("east")), settings(algorithm, 50), THREE))
                        .alternatives())
                .isNotEmpty();
        assertThat(EveryRule.NETWORK.furtherFields())
                .filteredOn(field -> !fields.containsKey(field))
                .containsExactly("demands", "zone");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSearchThatWasCutShortReplaysFromItsWork(boolean allowUnserved) {
        Rules rules = Rules.builder()
                .set(Rule.MAX_TERMINALS, 4)
                .set(Rule.MIN_LOAD_PERCENT, 60.0)
                .set(Rule.APART, List.of(List.of("T1", "T2", "T3")))
                .set(Rule.DEMAND_FACTOR, allowUnserved ? 1.5 : null)
                .set(Rule.ALLOW_UNSERVED, allowUnserved)
                .build();
        Scenario scenario = new Scenario(NetworkGenerator.generate(40, 12, 25, 1), rules);
        AtomicInteger reports = new AtomicInteger();
        Result stopped = Solver.solve(
                new SolveRequest(scenario, settings(Algorithm.HYBRID, 1000), THREE),
                () -> reports.get() > 5,
                progress -> reports.addAndGet(progress.cost() == null ? 0 : 1));

        Result replayed = Solver.solve(new SolveRequest(
                scenario, settings(Algorithm.HYBRID, stopped.summary().work()), THREE));

        assertThat(stopped.summary().stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(replayed.alternatives()).isNotEmpty().isEqualTo(stopped.alternatives());
        assertThat(replayed.summary().lowerBound()).isEqualTo(stopped.summary().lowerBound());
    }

    @Test
    void aCheckpointsPlansRestartUnderEveryRule() {
        Set<Rule<?>> seen = new HashSet<>();
        for (long seed = 0; seed < 120; seed++) {
            Scenario scenario = seed == 0 ? new Scenario(EveryRule.NETWORK, EveryRule.SET) : RandomLimits.of(seed);
            List<Plan> checkpoint =
                    plans(Solver.solve(new SolveRequest(scenario, settings(Algorithm.HYBRID, 15), THREE)));
            if (checkpoint.isEmpty()) {
                continue;
            }
            SolveRequest restart = new SolveRequest(scenario, settings(Algorithm.HYBRID, 3), THREE, checkpoint);

            assertThat(plans(Solver.solve(restart, () -> true, progress -> {})))
                    .as("seed %d", seed)
                    .isEqualTo(checkpoint);
            Checker checker = new Checker(scenario);
            Comparator<Assessment> order = Comparator.<Assessment, BigDecimal>comparing(
                            plan -> scenario.rules().allowUnserved() == null ? BigDecimal.ZERO : plan.unservedDemand())
                    .thenComparing(Assessment::cost);
            assertThat(order.compare(
                            checker.assess(plans(Solver.solve(restart)).get(0)), checker.assess(checkpoint.get(0))))
                    .as("seed %d", seed)
                    .isNotPositive();
            seen.addAll(scenario.rules().inEffect());
        }
        assertThat(seen).containsAll(EveryRule.SET.inEffect());
    }

    private static List<Plan> plans(Result result) {
        return result.alternatives().stream().map(Alternative::plan).toList();
    }

    private static SolverSettings settings(Algorithm algorithm, long work) {
        return SolverSettings.builder()
                .algorithm(algorithm)
                .threads(2)
                .workLimit(work)
                .build();
    }

    private static Scenario changed(UnaryOperator<Concentrator.Builder> change) {
        Network plain = plain();
        return Scenario.of(plain.withSites(
                plain.terminals(),
                plain.concentrators().stream()
                        .map(site -> change.apply(site.toBuilder()).build())
                        .toList(),
                null));
    }

    /** Each terminal is nearest to the concentrator that {@link EveryRule#SET} keeps it from. */
    private static Network plain() {
        int[] nearest = {2, 4, 3, 2};
        return new Network(
                "plain",
                null,
                IntStream.rangeClosed(1, 4)
                        .mapToObj(number -> Terminal.of(
                                        "T" + number, new Position.Planar(20 * nearest[number - 1], number), 2.0)
                                .withCurrent("C1"))
                        .toList(),
                IntStream.rangeClosed(1, 4)
                        .mapToObj(number -> Concentrator.of("C" + number, new Position.Planar(20 * number, 0), 4, 0))
                        .toList(),
                null);
    }
}
