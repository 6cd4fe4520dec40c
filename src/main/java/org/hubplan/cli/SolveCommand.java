package org.hubplan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hubplan.formats.exports.PlanExport;
import org.hubplan.formats.json.ResultJson;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Result;
import org.hubplan.solver.SolveRequest;
import org.hubplan.solver.Solver;
import org.hubplan.solver.insight.ErrorScope;
import org.hubplan.solver.insight.Overloads;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.SolverSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The same solve as a worker's, with no server. */
@Command(
        name = "solve",
        modelTransformer = SolveHelp.class,
        description = "Finds the cheapest plans of a network, with no server. Ctrl-C stops and keeps the best so far.",
        customSynopsis = {
            "hubplan solve FILE [OPTIONS]",
            "       hubplan solve --terminals FILE --concentrators FILE [OPTIONS]"
        },
        footer = {
            "",
            "Exit status: 0 a plan, 2 bad input, 3 no plan.",
            "",
            "Examples:",
            "  hubplan solve examples/westmarch.xlsx --export plan.xlsx",
            "  hubplan solve examples/westmarch.xlsx --rules examples/growth.json --json",
            "  hubplan solve --terminals towns.csv --concentrators hubs.csv \\",
            "      --column terminals.demand=Households --capacity 8000 --dry-run"
        })
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private NetworkOptions files;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SearchOptions search;

    @Option(
            names = "--what-if",
            description =
                    "Also estimates what is worth buying for the plan of --rank, and what if a concentrator fails."
                            + " With --json, on standard error.")
    private boolean whatIf;

    @Option(
            names = "--forecast-error",
            paramLabel = "PERCENT",
            description =
                    "Also gives the chance of an overload in the plan of --rank if demands are off by this much, as a"
                            + " standard deviation, and the reserve that brings it under 5%%. With --json, on standard error.")
    private @Nullable Double forecastError;

    @Option(
            names = "--error-by",
            paramLabel = "SCOPE",
            description =
                    "Which terminals are off together: area (those of a concentrator; the default), terminal or network.")
    private ErrorScope errorBy = ErrorScope.AREA;

    @Override
    public Integer call() throws IOException {
        SolverSettings settings = search.solver();
        AlternativesSettings alternatives = search.alternatives();
        Rules rules = search.rules();
        InputErrors errors = new InputErrors();
        errors.checkRange("--forecast-error", forecastError, 0, 100);
        errors.throwIfAny();
        List<OutputOptions.Target> targets = output.targets();
        if (output.dryRun) {
            return files.dryRun(rules, output.json, spec.commandLine());
        }
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = files.read(rules, err);
        output.checkAgainst(
                scenario.network(),
                alternatives.resolved(scenario.network().terminals().size()));
        try (ShutdownDelay interrupt = new ShutdownDelay()) {
            Result result = solve(new SolveRequest(scenario, settings, alternatives), interrupt);
            print(result, scenario);
            if (whatIf && !result.alternatives().isEmpty()) {
                PlanText.printWhatIf(
                        chosen(result),
                        scenario,
                        output.json ? err : spec.commandLine().getOut());
            }
            if (forecastError != null && !result.alternatives().isEmpty()) {
                PlanText.printRisk(
                        Overloads.of(scenario, chosen(result).plan(), forecastError, errorBy),
                        output.json ? err : spec.commandLine().getOut());
            }
            export(result, scenario, targets);
            int status = result.alternatives().isEmpty() ? ResultText.NO_PLAN : ExitCode.OK;
            if (interrupt.signalled()) {
                // The JVM is already on its way out, and would report the signal in place of the result.
                Runtime.getRuntime().halt(status);
            }
            return status;
        }
    }

    private Result solve(SolveRequest request, ShutdownDelay interrupt) {
        try (ProgressLine line = new ProgressLine(spec.commandLine().getErr(), output.progress)) {
            return Solver.solve(
                    request,
                    interrupt::signalled,
                    progress -> line.show(progress.elapsedSeconds(), progress.cost(), progress.lowerBound()));
        } catch (OutOfMemoryError full) {
            throw new CommandFailure("The search ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g.");
        }
    }

    private void print(Result result, Scenario scenario) {
        if (output.json) {
            UserFiles.print(out -> ResultJson.write(result, scenario, out));
        } else {
            ResultText.Best best = result.alternatives().stream()
                    .findFirst()
                    .map(Alternative::plan)
                    .map(plan -> new ResultText.Best(plan.unserved(scenario.network()), plan.sizes(scenario.network())))
                    .orElse(ResultText.Best.NONE);
            ResultText.print(
                    result.summary(),
                    scenario.rules(),
                    result.alternatives().stream().map(Alternative::figures).toList(),
                    best,
                    spec.commandLine().getOut());
            PlanText.printSummaries(result, scenario, spec.commandLine().getOut());
            result.alternatives().stream()
                    .limit(1)
                    .forEach(first -> ProgrammeText.print(
                            scenario, first.plan(), spec.commandLine().getOut()));
            PlanText.printBill(result, scenario, spec.commandLine().getOut());
        }
    }

    private Alternative chosen(Result result) {
        List<String> ranks = new ArrayList<>(
                List.of("the ranks end at " + result.alternatives().size()));
        result.notable().forEach(plan -> ranks.add(plan.rank() + " is " + Figure.nameOfRank(plan.rank())));
        return result.rankedAndNotable().stream()
                .filter(plan -> plan.rank() == output.rank)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--rank", "is %d, but %s".formatted(output.rank, String.join("; ", ranks))));
    }

    private void export(Result result, Scenario scenario, List<OutputOptions.Target> targets) {
        PrintWriter err = spec.commandLine().getErr();
        int found = result.alternatives().size();
        if (targets.isEmpty() || found == 0) {
            if (found > 0 && !output.json) {
                err.println("For the plans themselves, add --export plan.xlsx or --json.");
            }
            return;
        }
        PlanExport plan = new PlanExport(scenario, result.summary(), chosen(result));
        for (OutputOptions.Target target : targets) {
            UserFiles.write(
                    target.path(), plan.as(target.format(), target.table()).content());
            err.println("Wrote " + target.path());
        }
    }
}
