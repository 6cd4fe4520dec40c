package org.hubplan.bench.hunt;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.ModelExport;
import org.hubplan.formats.mip.ZeroOneModel;
import org.hubplan.formats.plans.SolutionFile;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.TextFile;
import org.hubplan.model.Checker;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The {@code highs} program, given an exported file as any user would give it. */
record Highs(String program, double seconds) {
    private static final String OBJECTIVE = "Objective ";

    /**
     * @param finished it proved its plan optimal, or that there is none
     * @param cost its objective, less what the model adds for unserved demand
     */
    record Answer(boolean finished, @Nullable Plan plan, double cost) {}

    /** Leaves the model, the solution and the log in the folder. */
    Answer solve(Scenario scenario, ExportFormat format, Path folder) throws IOException, InterruptedException {
        Path model = folder.resolve("model." + format);
        Path solution = folder.resolve("highs.sol");
        Path log = folder.resolve("highs.log");
        try (OutputStream out = Files.newOutputStream(model)) {
            ModelExport.of(scenario, format, null).content().writeTo(out);
        }
        Path options = Files.write(
                folder.resolve("highs.options"),
                List.of(
                        "mip_rel_gap = 0",
                        "mip_feasibility_tolerance = 1e-9",
                        "threads = 1",
                        "time_limit = " + seconds));
        new ProcessBuilder(
                        program,
                        "--options_file",
                        options.toString(),
                        "--solution_file",
                        solution.toString(),
                        model.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        if (!Files.exists(solution)) {
            throw new IOException("HiGHS wrote no solution. See " + log);
        }
        List<String> lines = Files.readAllLines(solution);
        boolean finished = List.of("Optimal", "Infeasible").contains(lines.get(1));
        if (!lines.get(lines.indexOf("# Primal solution values") + 1).equals("Feasible")) {
            return new Answer(finished, null, Double.NaN);
        }
        Plan plan = SolutionFile.read(TextFile.of(InputFile.of(solution.toString(), solution), null), scenario);
        double objective = lines.stream()
                .filter(line -> line.startsWith(OBJECTIVE))
                .mapToDouble(line -> Double.parseDouble(line.substring(OBJECTIVE.length())))
                .findFirst()
                .orElseThrow();
        BigDecimal added = ZeroOneModel.of(scenario, null)
                .unservedWeight()
                .multiply(new Checker(scenario).assess(plan).unservedDemand());
        return new Answer(finished, plan, objective - added.doubleValue());
    }
}
