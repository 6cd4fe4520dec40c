package org.hubplan.bench.solver;

import static org.hubplan.bench.solver.SolveOptions.orDash;

import org.hubplan.bench.MarkdownTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Summary;
import org.hubplan.solver.generator.NetworkGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "scale", description = "Solves one large generated network.")
public final class ScaleBenchmark implements Runnable {
    @Option(names = "--terminals")
    int terminals = 100_000;

    @Option(names = "--capacity")
    double capacity = 96;

    @Option(names = "--slack-percent")
    double slackPercent = 14;

    @Option(names = "--time-limit", description = "In seconds.")
    double timeLimit = 300;

    @Option(names = "--threads")
    int threads = 2;

    @Mixin
    SolveOptions options;

    @Override
    public void run() {
        Network network = NetworkGenerator.generate(terminals, capacity, slackPercent, options.seed);
        Summary summary =
                options.solve(Scenario.of(network), timeLimit, threads).summary();
        MarkdownTable.header("terminals", "concentrators", "outcome", "cost", "proved gap %", "work", "seconds");
        MarkdownTable.row(
                terminals,
                network.concentrators().size(),
                summary.outcome(),
                orDash("%s", summary.cost()),
                orDash("%.3f", summary.gapPercent()),
                summary.work(),
                "%.2f".formatted(summary.solveSeconds()));
        System.out.printf("%n%s%n", SolveOptions.heap());
    }
}
