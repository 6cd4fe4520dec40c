package org.hubplan.bench.alternatives;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.formats.json.RulesJson;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Percent;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trade-offs",
        description = "Traces curves and ranks choices of sites, against exact values and separate runs.")
public final class TradeOffBenchmark implements Callable<Integer> {
    @Parameters(description = "The folder that holds trade-offs/ and shapes/.")
    Path data;

    @Option(names = "--cases", split = ",", description = "Any of exact, rehoming, cells and siting.")
    List<String> cases = List.of("exact", "rehoming", "cells", "siting");

    @Option(names = "--short-limit", description = "In seconds, for an exact curve and for a separate run.")
    double shortLimit = 10;

    @Option(names = "--long-limit", description = "In seconds, for the larger networks.")
    double longLimit = 30;

    @Option(names = "--threads")
    int threads = 2;

    @Override
    public Integer call() throws IOException {
        if (cases.contains("exact")) {
            MarkdownTable.header("figure", "points", "worst % off the curve", "both ends", "ranking", "seconds");
            for (Figure figure : List.of(Figure.MOVES, Figure.CONCENTRATORS_USED, Figure.LONGEST_LINK)) {
                againstExactCurve(figure);
            }
        }
        if (cases.contains("rehoming")) {
            againstSeparateRuns("rehoming", Figure.MOVES);
        }
        if (cases.contains("cells")) {
            againstSeparateRuns("cells", Figure.PEAK_UTILISATION_PERCENT);
        }
        if (cases.contains("siting")) {
            AlternativesSettings wanted = new AlternativesSettings(10, null, null, null, DifferBy.SITES);
            List<Alternative> plans =
                    solve(read("shapes/siting"), wanted, longLimit).alternatives();
            MarkdownTable.header("choices of sites", "best cost", "last % dearer");
            MarkdownTable.row(
                    plans.size(),
                    plans.get(0).figures().cost(),
                    "%.3f".formatted(plans.get(plans.size() - 1).figures().extraPercent()));
        }
        return 0;
    }

    private void againstExactCurve(Figure figure) throws IOException {
        double[][] curve = new ObjectMapper()
                .readValue(data.resolve("trade-offs/" + figure + ".curve.json").toFile(), double[][].class);
        Result result = solve(read("trade-offs/" + figure), tradeOff(figure), shortLimit);
        double worst = 0;
        List<Integer> places = new ArrayList<>();
        for (Alternative plan : result.alternatives()) {
            double level = figure.in(plan.figures()).doubleValue();
            int place = IntStream.range(0, curve.length)
                    .filter(point -> curve[point][0] <= level + 1e-6)
                    .findFirst()
                    .orElseThrow();
            worst = Math.max(worst, Math.abs(100 * (plan.figures().cost().doubleValue() / curve[place][1] - 1)));
            places.add(place);
        }
        MarkdownTable.row(
                figure,
                places.size(),
                "%.4f".formatted(worst),
                places.containsAll(List.of(0, curve.length - 1)),
                result.summary().ranking(),
                "%.1f".formatted(result.summary().solveSeconds()));
    }

    private void againstSeparateRuns(String name, Figure figure) throws IOException {
        Scenario scenario = read("shapes/" + name);
        List<Alternative> curve = solve(scenario, tradeOff(figure), longLimit).alternatives();
        MarkdownTable.header(name + ": " + figure, "cost", "separate run", "% above it");
        for (Alternative plan : curve) {
            BigDecimal level = figure.in(plan.figures());
            Rules capped = figure == Figure.MOVES
                    ? scenario.rules().with(Rule.MAX_MOVES, level.intValueExact())
                    : scenario.rules().with(Rule.RESERVE_PERCENT, Math.max(0, 100 - level.doubleValue() - 1e-9));
            BigDecimal alone = solve(
                            new Scenario(scenario.network(), capped),
                            new AlternativesSettings(1, null, null, null, null),
                            shortLimit)
                    .summary()
                    .cost();
            BigDecimal cost = plan.figures().cost();
            MarkdownTable.row(
                    level.round(new MathContext(5)),
                    cost,
                    alone == null ? "no plan" : alone,
                    alone == null ? "-" : "%.3f".formatted(Percent.of(cost.subtract(alone), alone)));
        }
    }

    private static AlternativesSettings tradeOff(Figure figure) {
        return new AlternativesSettings(10, null, null, figure, null);
    }

    private Result solve(Scenario scenario, AlternativesSettings wanted, double seconds) {
        SolverSettings settings = SolverSettings.builder()
                .timeLimitSeconds(seconds)
                .threads(threads)
                .build();
        return Solver.solve(new SolveRequest(scenario, settings, wanted));
    }

    private Scenario read(String name) throws IOException {
        Path rules = data.resolve(name + ".rules.json");
        try (InputStream network = Files.newInputStream(data.resolve(name + ".json"))) {
            if (!Files.exists(rules)) {
                return Scenario.of(NetworkJson.read(network));
            }
            try (InputStream given = Files.newInputStream(rules)) {
                return new Scenario(NetworkJson.read(network), RulesJson.read(given));
            }
        }
    }
}
