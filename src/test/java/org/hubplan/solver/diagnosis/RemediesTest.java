package org.hubplan.solver.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.imports.Importer;
import org.hubplan.formats.text.InputFile;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Size;
import org.hubplan.model.result.CauseKind;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Remedy;
import org.hubplan.solver.BruteForce;
import org.hubplan.solver.RandomLimits;
import org.hubplan.solver.RandomScenarios;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.rules.Amendment;
import org.hubplan.solver.rules.Limit;
import org.hubplan.solver.rules.RuleUnits;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Every remedy is applied, and brute force must then find a plan. Set {@code -Dhubplan.seeds} to try more. */
@Execution(ExecutionMode.CONCURRENT)
class RemediesTest {
    private static final int SEEDS = Integer.getInteger("hubplan.seeds", 150);

    @Test
    void everyRemedyOfAPlainScenarioGivesAPlan() {
        assertThat(assertAllTrue(LongStream.range(0, SEEDS).mapToObj(seed -> RandomScenarios.of(seed, 6, 3))))
                .contains("rules.closed", "rules.maxLinkCost", "rules.pinned", "concentrators.capacity");
    }

    @Test
    void everyRemedyUnderAMixOfAllRulesGivesAPlan() {
        assertThat(assertAllTrue(LongStream.range(0, 2L * SEEDS).mapToObj(seed -> RandomLimits.of(seed, 5, 3, 4))))
                .contains("rules.maxOpen", "rules.backup", "rules.apart", "concentrators.capacities.ports");
    }

    @Test
    void noQuickProofRulesOutAPlanThatExists() {
        Set<CauseKind> kinds = EnumSet.noneOf(CauseKind.class);
        for (long seed = 0; seed < 10L * SEEDS; seed++) {
            Scenario scenario = RandomLimits.of(-1 - seed, 5, 3, 4);

            Diagnosis proof = Diagnoser.proveInfeasible(new AssignmentProblem(scenario), () -> false);

            if (proof != null) {
                assertThat(new BruteForce(scenario).plans())
                        .as("seed %d: %s", seed, proof.message())
                        .isEmpty();
                proof.causes().forEach(cause -> kinds.add(cause.kind()));
            }
        }
        assertThat(EnumSet.complementOf(EnumSet.copyOf(kinds)))
                .containsExactlyInAnyOrder(
                        CauseKind.PACKING, CauseKind.NOT_FOUND, CauseKind.LIMITS_CLASH, CauseKind.BUDGET);
    }

    @Test
    void theSameRequestGetsTheSameDiagnosis() {
        LongStream.range(0, 12)
                .mapToObj(RandomLimits::of)
                .forEach(scenario -> assertThat(diagnose(scenario)).isEqualTo(diagnose(scenario)));
    }

    @Test
    void addedCapacityLeavesRoom() throws IOException {
        Scenario grown = new Scenario(example(), Rules.NONE.with(Rule.DEMAND_FACTOR, 1.25));

        Remedy remedy = diagnose(grown).remedies().get(0);

        List<BigDecimal> loads = assessed(remedy, grown).loads();
        assertThat(remedy.concentrators())
                .isNotEmpty()
                .allSatisfy(change -> assertThat(change.to().doubleValue())
                        .isGreaterThan(1.04
                                * loads.get(grown.network().concentratorIndex(change.concentrator()))
                                        .doubleValue()));
    }

    @Test
    void noMoreMovesAreAdvisedThanAClosedSiteForces() throws IOException {
        Rules rules = Rules.NONE.with(Rule.CLOSED, List.of("C1")).with(Rule.MAX_MOVES, 20);

        Diagnosis diagnosis = diagnose(new Scenario(example(), rules));

        assertThat(diagnosis.remedies()).extracting(Remedy::message).contains("Raise maxMoves from 20 to 23.");
        assertThat(diagnosis.remediesCutShort()).isFalse();
    }

    @Test
    void aSearchThatWasCutShortSaysSo() throws IOException {
        AssignmentProblem problem =
                new AssignmentProblem(new Scenario(example(), Rules.NONE.with(Rule.DEMAND_FACTOR, 1.25)));
        Diagnosis proof = Diagnoser.proveInfeasible(problem, () -> false);

        Diagnosis hurried = Diagnoser.withRemedies(problem, proof, null, Algorithm.HYBRID, () -> true);

        assertThat(hurried.remediesCutShort()).isTrue();
        assertThat(hurried.message()).endsWith(Diagnosis.CUT_SHORT);
    }

    private static Network example() throws IOException {
        InputFile file = InputFile.of("westmarch.xlsx", Files.readAllBytes(Path.of("examples/westmarch.xlsx")));
        return Importer.read(ImportRequest.of(file, ImportOptions.parse(Map.of())))
                .networkOrThrow();
    }

    private static Assessment assessed(Remedy remedy, Scenario scenario) {
        return new Checker(applied(remedy, scenario)).assess(remedy.plan().in(scenario.network()));
    }

    /** Returns the limits that were part of any clash. */
    private static Set<String> assertAllTrue(Stream<Scenario> scenarios) {
        Set<String> clashing = new HashSet<>();
        scenarios.forEach(scenario -> {
            Diagnosis diagnosis = new BruteForce(scenario).plans().isEmpty() ? diagnose(scenario) : null;
            if (diagnosis == null) {
                return;
            }
            String name = scenario.network().name() + ": " + diagnosis.message();
            for (Remedy remedy : diagnosis.remedies()) {
                assertThat(new BruteForce(applied(remedy, scenario)).plans())
                        .as(name)
                        .isNotEmpty();
                assertThat(assessed(remedy, scenario).violations()).as(name).isEmpty();
            }
            if (diagnosis.remedies().isEmpty()) {
                assertThat(hasPlanWith(scenario, List.of())).as(name).isFalse();
            }
            if (diagnosis.clash() != null) {
                assertClashes(scenario, diagnosis.clash(), name);
                clashing.addAll(diagnosis.clash().limits());
            }
        });
        return clashing;
    }

    private static void assertClashes(Scenario scenario, Diagnosis.Clash clash, String name) {
        assertThat(hasPlanWith(scenario, clash.limits())).as(name).isFalse();
        for (String spared : clash.minimal() ? clash.limits() : List.<String>of()) {
            List<String> others = clash.limits().stream()
                    .filter(limit -> !limit.equals(spared))
                    .toList();
            assertThat(hasPlanWith(scenario, others))
                    .as("%s without %s", name, spared)
                    .isTrue();
        }
    }

    private static boolean hasPlanWith(Scenario scenario, List<String> kept) {
        List<Limit> lifted = new RuleUnits(new AssignmentProblem(scenario))
                .limits().all().stream()
                        .filter(limit -> !kept.contains(limit.field()))
                        .toList();
        return new BruteForce(Amendment.lifting(scenario, lifted)).optimum() != null;
    }

    /** Null where there is a plan. */
    static Diagnosis diagnose(Scenario scenario) {
        SolverSettings settings =
                SolverSettings.builder().threads(1).workLimit(300L).build();
        return Solver.solve(new SolveRequest(scenario, settings, new AlternativesSettings(1, 1, null, null, null)))
                .summary()
                .diagnosis();
    }

    /** As a client would, from the result alone. */
    static Scenario applied(Remedy remedy, Scenario scenario) {
        Network network = scenario.network();
        List<Concentrator> sites = new ArrayList<>(network.concentrators());
        for (Remedy.SiteChange change : remedy.concentrators()) {
            int index = network.concentratorIndex(change.concentrator());
            sites.set(index, changed(sites.get(index), change));
        }
        return new Scenario(
                network.withSites(network.terminals(), sites, network.links()),
                remedy.rules() == null ? scenario.rules() : remedy.rules());
    }

    private static Concentrator changed(Concentrator site, Remedy.SiteChange change) {
        if (change.field().equals("maxTerminals")) {
            return site.toBuilder().maxTerminals(change.to().intValueExact()).build();
        } else if (change.field().equals("minLoad")) {
            return site.toBuilder().minLoad(change.to().doubleValue()).build();
        } else if (change.size() == null) {
            Size own = changed(site.at(Network.NONE), change);
            return site.toBuilder()
                    .capacity(own.capacity())
                    .capacities(own.capacities())
                    .build();
        }
        return site.toBuilder()
                .sizes(site.sizes().stream()
                        .map(size -> size.name().equals(change.size()) ? changed(size, change) : size)
                        .toList())
                .build();
    }

    private static Size changed(Size size, Remedy.SiteChange change) {
        if (change.field().equals("capacity")) {
            assertThat(change.from().doubleValue()).isEqualTo(size.capacity());
            return Size.of(size.name(), change.to().doubleValue(), size.openingCost())
                    .withCapacities(size.capacities());
        }
        Map<String, Double> capacities = new HashMap<>(size.capacities());
        assertThat(capacities.put(
                        change.field().substring("capacities.".length()),
                        change.to().doubleValue()))
                .isEqualTo(change.from().doubleValue());
        return Size.of(size.name(), size.capacity(), size.openingCost()).withCapacities(capacities);
    }
}
