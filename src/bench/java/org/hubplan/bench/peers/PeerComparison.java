package org.hubplan.bench.peers;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.bench.solver.CaseOptions;
import org.hubplan.bench.solver.ReferenceCase;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Each peer runs on the full and on the pruned model, with the whole time limit for each, and the better run counts. */
@Command(name = "peers", description = "Compares Hubplan with HiGHS, SCIP, CP-SAT and Timefold.")
public final class PeerComparison implements Callable<Integer> {
    private static final String HUBPLAN = "Hubplan";
    private static final int WARM_UP_NETWORKS = 60;

    @Mixin
    CaseOptions cases;

    @Option(names = "--proof", description = "Compare the time to prove the optimum, not the cost at the time limit.")
    boolean proof;

    @Option(names = "--peers", split = ",", description = "Which peers to run.")
    List<String> names = List.of("HiGHS", "SCIP", "CP-SAT", "Timefold");

    /** @param cost null without a plan that the checker passes */
    private record Entry(String model, @Nullable BigDecimal cost, boolean optimal, double seconds) {}

    @Override
    public Integer call() throws IOException {
        Logger.getLogger("").setLevel(Level.WARNING);
        List<Peer> peers = Stream.<Peer>concat(Stream.of(MipPeer.values()), Stream.of(new TimefoldPeer()))
                .filter(peer -> names.stream().anyMatch(peer.title()::equalsIgnoreCase))
                .filter(peer -> !proof || peer.canProve())
                .toList();
        List<ReferenceCase> references = cases.cases();
        warmUp(peers);
        List<String> titles = new ArrayList<>(List.of("case", HUBPLAN));
        peers.forEach(peer -> titles.add(peer.title()));
        if (proof) {
            titles.add("fastest peer / " + HUBPLAN);
            MarkdownTable.header(titles);
            compareProofs(references, peers);
        } else {
            MarkdownTable.header(titles);
            compareCosts(references, peers);
        }
        return 0;
    }

    /** On networks of its own, so that no case is solved twice. */
    private void warmUp(List<Peer> peers) throws IOException {
        for (int seed = 1; seed <= WARM_UP_NETWORKS; seed++) {
            runHubplan(Scenario.of(NetworkGenerator.generate(100, 12, 7, seed)), 1);
        }
        AssignmentProblem problem = new AssignmentProblem(Scenario.of(NetworkGenerator.generate(100, 12, 7, 0)));
        for (Peer peer : peers) {
            for (LinkSet model : LinkSet.modelsOf(problem)) {
                run(peer, model, peer instanceof TimefoldPeer ? 3 : 0.2);
            }
        }
    }

    /**
     * A pruned model proves nothing about the links that it lacks. It counts here all the same, if its optimum is the
     * best known. Where no peer finishes, the time limit stands in for their time.
     */
    private void compareProofs(List<ReferenceCase> references, List<Peer> peers) throws IOException {
        double logSum = 0;
        int unproved = 0;
        for (ReferenceCase reference : references) {
            Scenario scenario = reference.load();
            Entry own = runHubplan(scenario, reference.seconds());
            List<String> cells = new ArrayList<>(List.of(reference.name()));
            cells.add(own.optimal() ? "%.3f s".formatted(own.seconds()) : "no proof");
            double fastest = reference.seconds();
            for (Peer peer : peers) {
                Optional<Entry> best = runAll(peer, scenario, reference.seconds()).stream()
                        .filter(entry -> entry.optimal() && isBestKnown(reference, entry))
                        .min(Comparator.comparingDouble(Entry::seconds));
                cells.add(best.map(entry -> "%.2f s (%s)".formatted(entry.seconds(), entry.model()))
                        .orElse("no proof"));
                fastest = Math.min(fastest, best.map(Entry::seconds).orElse(fastest));
            }
            cells.add(own.optimal() ? "%.1f".formatted(fastest / own.seconds()) : "-");
            MarkdownTable.row(cells);
            logSum += Math.log(fastest / own.seconds());
            unproved += own.optimal() ? 0 : 1;
        }
        System.out.println(
                unproved > 0
                        ? "%nNo mean: Hubplan left %d cases unproved".formatted(unproved)
                        : "%nGeometric mean: %.1f times as fast".formatted(Math.exp(logSum / references.size())));
    }

    private void compareCosts(List<ReferenceCase> references, List<Peer> peers) throws IOException {
        for (ReferenceCase reference : references) {
            Scenario scenario = reference.load();
            List<String> cells = new ArrayList<>();
            cells.add("%s, %s s".formatted(reference.name(), Decimals.text(reference.seconds())));
            cells.add(describe(reference, runHubplan(scenario, reference.seconds())));
            for (Peer peer : peers) {
                if (!peer.models(new AssignmentProblem(scenario))) {
                    cells.add("not modelled");
                    continue;
                }
                cells.add(runAll(peer, scenario, reference.seconds()).stream()
                        .filter(entry -> entry.cost() != null)
                        .min(Comparator.comparing(Entry::cost))
                        .map(entry -> "%s (%s)".formatted(describe(reference, entry), entry.model()))
                        .orElse("no plan"));
            }
            MarkdownTable.row(cells);
        }
        System.out.printf("%nPercentages are above the best known cost.%n");
    }

    private static boolean isBestKnown(ReferenceCase reference, Entry entry) {
        Double above = reference.percentAboveBest(entry.cost());
        // The table's costs are rounded.
        return above == null ? entry.cost() != null : above < 1e-6;
    }

    private static String describe(ReferenceCase reference, Entry entry) {
        Double above = reference.percentAboveBest(entry.cost());
        if (entry.cost() == null) {
            return "no plan";
        }
        return above == null ? Decimals.text(entry.cost()) : "%.2f%%".formatted(above);
    }

    private Entry runHubplan(Scenario scenario, double seconds) {
        SolverSettings settings = SolverSettings.builder()
                .timeLimitSeconds(seconds)
                .threads(cases.threads())
                .build();
        long start = System.nanoTime();
        Summary summary = Solver.solve(
                        new SolveRequest(scenario, settings, new AlternativesSettings(1, null, null, null, null)))
                .summary();
        double elapsed = (System.nanoTime() - start) / 1e9;
        return new Entry("full", summary.cost(), summary.outcome() == Outcome.OPTIMAL, elapsed);
    }

    private List<Entry> runAll(Peer peer, Scenario scenario, double seconds) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (LinkSet model : LinkSet.modelsOf(new AssignmentProblem(scenario))) {
            entries.add(run(peer, model, seconds));
        }
        return entries;
    }

    private Entry run(Peer peer, LinkSet model, double seconds) throws IOException {
        Peer.Attempt attempt = peer.solve(model, seconds, cases.threads());
        Assessment assessment =
                attempt.plan() == null ? null : new Checker(model.problem().scenario()).assess(attempt.plan());
        BigDecimal cost = assessment != null && assessment.isFeasible() ? assessment.cost() : null;
        return new Entry(model.name(), cost, attempt.optimal(), attempt.seconds());
    }
}
