package org.hubplan.bench.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.bench.MarkdownTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.generator.NetworkGenerator;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.Crossover;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.settings.Mutation;
import org.hubplan.solver.settings.SolverSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Every run is limited by work and not by time, so the output is the same on any machine. */
@Command(name = "paper", description = "Reruns the experiment of the paper's Table 1 on generated networks.")
public final class PaperExperiment implements Runnable {
    private static final int TRIALS = 10;
    private static final int TRIAL_VI = 6;
    private static final int REPETITIONS = 10;
    private static final Variant PREFERRED = new Variant(Encoding.LC2, Crossover.CYCLE, Mutation.ADAPTIVE);

    @Option(names = "--population")
    int population = 200;

    @Option(names = "--generations")
    long generations = 1000;

    private record Variant(Encoding encoding, Crossover crossover, Mutation mutation) {
        @Override
        public String toString() {
            return encoding + ", " + crossover + ", " + mutation;
        }
    }

    /** One column of the table. A cost is NaN where no plan was found. */
    private record Trial(String name, Network network, Summary greedy, Map<Variant, Double> costs) {
        double bestCost() {
            return costs.values().stream()
                    .filter(Double::isFinite)
                    .min(Double::compare)
                    .orElse(Double.NaN);
        }

        double improvement(double cost) {
            return 100 * (1 - cost / costOf(greedy));
        }

        long failedAlphas() {
            return greedy.alphas().stream()
                    .filter(alpha -> alpha.cost() == null)
                    .count();
        }

        String bestAlpha() {
            return greedy.alphas().stream()
                    .filter(alpha -> alpha.cost() != null && alpha.cost().equals(greedy.cost()))
                    .map(alpha -> String.valueOf(alpha.alpha()))
                    .findFirst()
                    .orElse("-");
        }
    }

    @Override
    public void run() {
        List<Trial> small = IntStream.rangeClosed(1, TRIALS)
                .mapToObj(seed -> trial("#" + seed, NetworkGenerator.generate(100, 12, 7, seed)))
                .toList();
        List<Trial> large = IntStream.of(200, 300, 400)
                .mapToObj(size -> trial("T=" + size, NetworkGenerator.generate(size, 12, 7, size)))
                .toList();
        List<Trial> roomy = IntStream.of(24, 48)
                .mapToObj(size -> trial("W=" + size, NetworkGenerator.generate(100, size, 14, TRIAL_VI)))
                .toList();
        printTrials(Stream.of(small, large, roomy).flatMap(List::stream).toList());
        printVariants(small);
        printRepetitions(List.of(small.get(TRIAL_VI - 1), roomy.get(0), roomy.get(1)));
        System.out.printf(
                "%nAlphas without a plan at 100 terminals: %.1f of 11%n",
                small.stream().mapToLong(Trial::failedAlphas).average().orElseThrow());
        System.out.println("Best GA below best greedy, 100 terminals: " + improvements(small));
        System.out.println("Best GA below best greedy, 200 to 400 terminals: " + improvements(large));
    }

    private static List<Variant> variants() {
        List<Variant> variants = new ArrayList<>();
        for (Encoding encoding : List.of(Encoding.SEEDED_LC1, Encoding.LC2)) {
            for (Crossover crossover : Crossover.values()) {
                for (Mutation mutation : Mutation.values()) {
                    variants.add(new Variant(encoding, crossover, mutation));
                }
            }
        }
        return variants;
    }

    private Trial trial(String name, Network network) {
        System.err.println("Solving " + name);
        Map<Variant, Double> costs = variants().parallelStream()
                .collect(Collectors.toMap(variant -> variant, variant -> evolve(network, variant, 1)));
        return new Trial(name, network, solve(network, SolverSettings.builder().algorithm(Algorithm.GREEDY)), costs);
    }

    private double evolve(Network network, Variant variant, long seed) {
        return costOf(solve(
                network,
                SolverSettings.builder()
                        .algorithm(Algorithm.GA)
                        .encoding(variant.encoding())
                        .crossover(variant.crossover())
                        .mutation(variant.mutation())
                        .population(population)
                        .generations(generations)
                        .restartAfter(0)
                        .seed(seed)));
    }

    private static Summary solve(Network network, SolverSettings.Builder builder) {
        SolverSettings settings = builder.threads(1).workLimit(Long.MAX_VALUE).build();
        return Solver.solve(new SolveRequest(
                        Scenario.of(network), settings, new AlternativesSettings(1, null, null, null, null)))
                .summary();
    }

    private static void printTrials(List<Trial> trials) {
        MarkdownTable.header(Stream.concat(Stream.of("network"), trials.stream().map(Trial::name))
                .toList());
        printRow(
                "concentrators",
                trials,
                trial -> trial.network().concentrators().size());
        printRow("alphas without a plan", trials, Trial::failedAlphas);
        printRow("best alpha", trials, Trial::bestAlpha);
        printRow("best greedy", trials, trial -> text("%.0f", costOf(trial.greedy())));
        for (Variant variant : variants()) {
            printRow(variant.toString(), trials, trial -> {
                double cost = trial.costs().get(variant);
                return text(cost == trial.bestCost() ? "**%.0f**" : "%.0f", cost);
            });
        }
        printRow("improvement", trials, trial -> text("%.1f%%", trial.improvement(trial.bestCost())));
    }

    private static void printRow(String title, List<Trial> trials, Function<Trial, Object> cell) {
        MarkdownTable.row(
                Stream.concat(Stream.of(title), trials.stream().map(cell)).toList());
    }

    private static void printVariants(List<Trial> trials) {
        MarkdownTable.header("variant", "above the best variant, 100 terminals");
        for (Variant variant : variants()) {
            MarkdownTable.row(
                    variant,
                    spread(trials.stream()
                            .mapToDouble(trial -> 100 * (trial.costs().get(variant) / trial.bestCost() - 1))));
        }
    }

    private void printRepetitions(List<Trial> trials) {
        MarkdownTable.header("capacity", "best greedy", "mean GA of " + REPETITIONS, "improvement");
        for (Trial trial : trials) {
            double[] costs = IntStream.rangeClosed(1, REPETITIONS)
                    .parallel()
                    .mapToDouble(seed -> evolve(trial.network(), PREFERRED, seed))
                    .toArray();
            MarkdownTable.row(
                    text("%.0f", trial.network().concentrators().get(0).capacity()),
                    text("%.0f", costOf(trial.greedy())),
                    text("%.0f", Arrays.stream(costs).average().orElseThrow()),
                    spread(Arrays.stream(costs).map(trial::improvement)));
        }
    }

    private static String improvements(List<Trial> trials) {
        return spread(trials.stream().mapToDouble(trial -> trial.improvement(trial.bestCost())));
    }

    /** The mean and sample standard deviation of the percentages that exist. */
    private static String spread(DoubleStream percentages) {
        double[] values = percentages.filter(Double::isFinite).toArray();
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return "%s (s.d. %s, n = %d)"
                .formatted(text("%.1f%%", mean), text("%.1f", Math.sqrt(squares / (values.length - 1))), values.length);
    }

    private static double costOf(Summary summary) {
        return summary.cost() == null ? Double.NaN : summary.cost().doubleValue();
    }

    private static String text(String format, double value) {
        return Double.isNaN(value) ? "-" : format.formatted(value);
    }
}
