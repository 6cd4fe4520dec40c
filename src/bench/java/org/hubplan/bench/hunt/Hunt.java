package org.hubplan.bench.hunt;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The checker judges both solvers' plans, so a disagreement says which of the two claimed something false. */
@Command(
        name = "hunt",
        description = "Compares optimum, bound and infeasibility with HiGHS on random mixes of all rules.")
public final class Hunt implements Callable<Integer> {
    /** What HiGHS's own arithmetic may be off by, in a plan's cost. */
    private static final BigDecimal TOLERANCE = new BigDecimal("0.001");

    /** Besides the full search, one is stopped within this many steps, where a bound is still far from the optimum. */
    private static final int MOST_EARLY_WORK = 60;

    @Option(names = "--first-seed")
    long firstSeed = 1;

    @Option(names = "--count", description = "How many cases.")
    int count = 300;

    @Option(names = "--least-terminals")
    int leastTerminals = 20;

    @Option(names = "--most-terminals")
    int mostTerminals = 60;

    @Option(names = "--periods-every", description = "One in this many cases has periods.")
    int periodsEvery = 5;

    @Option(names = "--fibre-every", description = "One in this many of the others has tiers or trenches.")
    int fibreEvery = 3;

    @Option(names = "--time-limit", description = "Seconds for each solver and case.")
    double seconds = 10;

    @Option(names = "--highs", description = "The HiGHS program.")
    String program = "highs";

    @Option(names = "--folder", description = "Keeps each case with a disagreement or without a proof, by its seed.")
    Path folder = Path.of("target", "hunt");

    private final Map<String, Integer> tally = new TreeMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        int disagreements = 0;
        for (long seed = firstSeed; seed < firstSeed + count; seed++) {
            disagreements += agrees(seed) ? 0 : 1;
        }
        MarkdownTable.header("Hubplan", "HiGHS", "cases");
        tally.forEach(MarkdownTable::row);
        System.out.printf("%n%d cases, %d with a disagreement%n", count, disagreements);
        return disagreements == 0 ? 0 : 1;
    }

    private boolean agrees(long seed) throws IOException, InterruptedException {
        Scenario drawn = RandomCase.of(seed, leastTerminals, mostTerminals);
        Scenario scenario = Math.floorMod(seed, periodsEvery) == 0
                ? RandomPeriods.over(drawn, seed)
                : Math.floorMod(seed, fibreEvery) == 0 ? RandomFibre.over(drawn, seed) : drawn;
        Path own = Files.createDirectories(folder.toAbsolutePath().resolve(String.valueOf(seed)));
        clear(own);
        save(scenario, own);
        Highs.Answer peer =
                new Highs(program, seconds).solve(scenario, seed % 2 == 0 ? ExportFormat.MPS : ExportFormat.LP, own);
        Result full = solve(scenario, SolverSettings.builder().seed(seed).timeLimitSeconds(seconds));
        Result early = solve(
                scenario, SolverSettings.builder().seed(seed).workLimit(1L + Math.floorMod(seed, MOST_EARLY_WORK)));
        Outcome outcome = full.summary().outcome();
        String peerOutcome = peer.plan() == null
                ? (peer.finished() ? "infeasible" : "unknown")
                : peer.finished() ? "optimal" : "feasible";
        tally.merge(outcome + " | " + peerOutcome, 1, Integer::sum);
        List<String> faults = Stream.of(full, early)
                .flatMap(result -> Stream.ofNullable(disagreement(scenario, result, peer))
                        .map(fault -> fault + " (work " + result.summary().work() + ")"))
                .toList();
        faults.forEach(fault -> System.out.println("seed " + seed + " DISAGREES: " + fault));
        if (outcome == Outcome.FEASIBLE || outcome == Outcome.UNKNOWN) {
            System.out.printf(
                    "seed %d is unproved: %s at %s over %s, HiGHS %s at %.6f, under %s%n",
                    seed,
                    outcome,
                    full.summary().cost(),
                    full.summary().lowerBound(),
                    peerOutcome,
                    peer.cost(),
                    scenario.rules().inEffect());
        } else if (faults.isEmpty()) {
            clear(own);
            Files.delete(own);
        }
        return faults.isEmpty();
    }

    private static @Nullable String disagreement(Scenario scenario, Result result, Highs.Answer peer) {
        Checker checker = new Checker(scenario);
        Summary summary = result.summary();
        Assessment own = result.alternatives().isEmpty()
                ? null
                : checker.assess(result.alternatives().get(0).plan());
        if (peer.plan() == null) {
            return peer.finished() && own != null ? "HiGHS rules out all plans, but one costs " + own.cost() : null;
        }
        Assessment other = checker.assess(peer.plan());
        if (!other.isFeasible()) {
            return "HiGHS's plan breaks a limit: " + other.violations().get(0).message();
        }
        // A solution short of the optimum may pay for a concentrator that serves nobody, which its plan does not.
        double surplus = peer.cost() - other.cost().doubleValue();
        if ((peer.finished() ? Math.abs(surplus) : -surplus) > TOLERANCE.doubleValue()) {
            return "the model costs a plan at %s, the checker at %s".formatted(peer.cost(), other.cost());
        }
        if (summary.outcome() == Outcome.INFEASIBLE) {
            return "Hubplan rules out all plans, but one costs " + other.cost();
        }
        int service = own == null || scenario.rules().allowUnserved() == null
                ? 0
                : own.unservedDemand().compareTo(other.unservedDemand());
        // Discounted terms are rounded one by one, so programmes that tie can differ in their last digits.
        BigDecimal reached = other.cost().add(scenario.periods().isEmpty() ? BigDecimal.ZERO : TOLERANCE);
        if (service >= 0 && summary.lowerBound() != null && summary.lowerBound().compareTo(reached) > 0) {
            return "Hubplan's bound is %s, but a plan costs %s".formatted(summary.lowerBound(), other.cost());
        }
        if (own == null) {
            return null;
        }
        String both = "Hubplan's costs %s and leaves %s unserved, HiGHS's %s and %s"
                .formatted(own.cost(), own.unservedDemand(), other.cost(), other.unservedDemand());
        if (summary.outcome() == Outcome.OPTIMAL
                && (service > 0 || (service == 0 && own.cost().compareTo(reached) > 0))) {
            return "Hubplan's plan is not optimal: " + both;
        }
        boolean better =
                service < 0 || (service == 0 && own.cost().add(TOLERANCE).compareTo(other.cost()) < 0);
        return peer.finished() && better ? "HiGHS's plan is not optimal: " + both : null;
    }

    private static Result solve(Scenario scenario, SolverSettings.Builder settings) {
        return Solver.solve(new SolveRequest(
                scenario, settings.threads(1).build(), new AlternativesSettings(1, null, null, null, null)));
    }

    private static void save(Scenario scenario, Path folder) throws IOException {
        try (OutputStream network = Files.newOutputStream(folder.resolve("network.json"));
                OutputStream rules = Files.newOutputStream(folder.resolve("network.rules.json"));
                JsonGenerator json = Json.generator(rules)) {
            NetworkJson.write(scenario.network(), network);
            RulesJson.write(scenario.rules(), json);
        }
    }

    private static void clear(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }
}
