package org.hubplan.release;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import org.hubplan.audit.Sha256;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Terminal;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.SolverSettings;

/**
 * What one version of the search finds with fixed seeds and work limits. Cases may be added, but never changed.
 *
 * @param byCase the best cost, and a hash of all ranked plans
 */
record FoundPlans(String solverVersion, Map<String, String> byCase) {
    private static final String VERSION_KEY = "solverVersion";
    private static final Rules WHAT_IF = Rules.builder()
            .set(Rule.DEMAND_FACTOR, 1.05)
            .set(Rule.RESERVE_PERCENT, 2.0)
            .set(Rule.CLOSED, List.of("C2"))
            .set(Rule.PINNED, Map.of("T1", "C1"))
            .set(Rule.FORBIDDEN, List.of(new Rules.Link("T2", "C3")))
            .set(Rule.MAX_LINK_COST, 900.0)
            .set(Rule.MOVE_COST, 25.0)
            .build();

    static FoundPlans search() {
        Scenario plain = Scenario.of(planar(200, 60, 7, 0));
        Scenario whatIf = new Scenario(planar(120, 20, 25, 0), WHAT_IF);
        Map<String, String> found = new TreeMap<>();
        found.put("greedy", solve(plain, settings(Algorithm.GREEDY, 11)));
        found.put("greedy-rules", solve(whatIf, settings(Algorithm.GREEDY, 11)));
        for (Encoding encoding : List.of(Encoding.LC1, Encoding.SEEDED_LC1, Encoding.LC2)) {
            found.put(
                    "ga-" + encoding,
                    solve(plain, settings(Algorithm.GA, 200).encoding(encoding).population(20)));
        }
        found.put("hybrid", solve(plain, settings(Algorithm.HYBRID, 40)));
        found.put(
                "hybrid-two-threads",
                solve(plain, settings(Algorithm.HYBRID, 40).threads(2)));
        found.put("hybrid-rules", solve(whatIf, settings(Algorithm.HYBRID, 40)));
        found.put("hybrid-tight", solve(Scenario.of(planar(150, 40, 1, 0)), settings(Algorithm.HYBRID, 30)));
        found.put("hybrid-opening", solve(Scenario.of(planar(120, 30, 150, 900)), settings(Algorithm.HYBRID, 30)));
        found.put("hybrid-links", solve(Scenario.of(listed(60, 8)), settings(Algorithm.HYBRID, 40)));
        found.put("hybrid-large", solve(Scenario.of(planar(3000, 900, 7, 0)), settings(Algorithm.HYBRID, 12)));
        found.put("hybrid-to-the-end", solve(Scenario.of(planar(70, 20, 4, 0)), settings(Algorithm.HYBRID, 300)));
        return new FoundPlans(Solver.VERSION, found);
    }

    static FoundPlans read(Path file) throws IOException {
        Properties lines = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            lines.load(in);
        }
        Map<String, String> byCase = new TreeMap<>();
        lines.stringPropertyNames().forEach(name -> byCase.put(name, lines.getProperty(name)));
        return new FoundPlans(byCase.remove(VERSION_KEY), byCase);
    }

    void write(Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of(VERSION_KEY + "=" + solverVersion));
        byCase.forEach((name, found) -> lines.add(name + "=" + found));
        Files.write(file, lines);
    }

    private static SolverSettings.Builder settings(Algorithm algorithm, long work) {
        return SolverSettings.builder().algorithm(algorithm).seed(7L).threads(1).workLimit(work);
    }

    private static String solve(Scenario scenario, SolverSettings.Builder settings) {
        Result result = Solver.solve(
                new SolveRequest(scenario, settings.build(), new AlternativesSettings(5, 3, null, null, null)));
        StringBuilder plans = new StringBuilder();
        for (Alternative alternative : result.alternatives()) {
            for (int terminal = 0; terminal < scenario.network().terminals().size(); terminal++) {
                plans.append(alternative.plan().concentratorOf(terminal)).append(' ');
            }
        }
        return result.summary().cost() + " " + Sha256.of(plans.toString()).substring(0, 16);
    }

    private static Network planar(int terminalCount, int concentratorCount, int slackPercent, int openingCost) {
        Random random = new Random(terminalCount);
        List<Terminal> terminals = new ArrayList<>();
        double total = 0;
        for (int number = 1; number <= terminalCount; number++) {
            double demand = 1 + random.nextInt(6);
            total += demand;
            terminals.add(Terminal.of("T" + number, point(random), demand)
                    .withCurrent("C" + (1 + number % concentratorCount)));
        }
        double capacity = Math.ceil(total * (100 + slackPercent) / 100 / concentratorCount);
        List<Concentrator> concentrators = new ArrayList<>();
        for (int number = 1; number <= concentratorCount; number++) {
            concentrators.add(Concentrator.of("C" + number, point(random), capacity, openingCost));
        }
        return new Network("planar", Metric.EUCLIDEAN_ROUNDED, terminals, concentrators, null);
    }

    /** A generalized assignment problem in which the cheap links take the most room. */
    private static Network listed(int terminalCount, int concentratorCount) {
        Random random = new Random(terminalCount);
        List<Terminal> terminals = new ArrayList<>();
        LinkTable.Builder links = new LinkTable.Builder();
        for (int terminal = 0; terminal < terminalCount; terminal++) {
            terminals.add(Terminal.of("T" + (terminal + 1), null, 1.0));
            for (int concentrator = 0; concentrator < concentratorCount; concentrator++) {
                double demand = 1 + random.nextInt(100);
                links.add(terminal, concentrator, 101 - demand + random.nextInt(21), demand);
            }
        }
        List<Concentrator> concentrators = new ArrayList<>();
        for (int number = 1; number <= concentratorCount; number++) {
            concentrators.add(Concentrator.of("C" + number, null, 40 * terminalCount / concentratorCount, 0));
        }
        return new Network("listed", null, terminals, concentrators, links.build(terminalCount));
    }

    private static Position point(Random random) {
        return new Position.Planar(random.nextInt(600), random.nextInt(600));
    }
}
