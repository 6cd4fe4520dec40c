package org.hubplan.bench.solver;

import org.hubplan.model.Scenario;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.settings.Algorithm;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The solver settings that a benchmark leaves to its user. */
final class SolveOptions {
    @Option(names = "--algorithm", description = "${COMPLETION-CANDIDATES}.")
    Algorithm algorithm = Algorithm.HYBRID;

    @Option(names = "--seed")
    long seed = 1;

    @Option(names = "--alternatives")
    int alternatives = 1;

    @Option(names = "--min-difference")
    @Nullable
    Integer minDifference;

    Result solve(Scenario scenario, double seconds, int threads) {
        SolverSettings settings = SolverSettings.builder()
                .algorithm(algorithm)
                .seed(seed)
                .timeLimitSeconds(seconds)
                .threads(threads)
                .build();
        return Solver.solve(new SolveRequest(
                scenario, settings, new AlternativesSettings(alternatives, minDifference, null, null, null)));
    }

    static String heap() {
        return "%d MB of heap at most".formatted(Runtime.getRuntime().maxMemory() >> 20);
    }

    static String orDash(String format, @Nullable Object value) {
        return value == null ? "-" : format.formatted(value);
    }
}
