package org.hubplan.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hubplan.alternatives.Score;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.json.RecordJson;
import org.hubplan.formats.plans.PlanFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputErrors;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Plan;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Violation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Judges a plan with the checker alone. */
@Command(
        name = "check",
        description = "Costs a plan from any source, and lists every limit that it breaks.",
        customSynopsis = {
            "hubplan check FILE PLAN [OPTIONS]",
            "       hubplan check --terminals FILE --concentrators FILE PLAN [OPTIONS]"
        },
        footer = {
            "",
            "Exit status: 0 the plan keeps every limit, 2 bad input, 3 it breaks one.",
            "",
            "Examples:",
            "  hubplan check north.xlsx plan.csv --rules growth.json",
            "  hubplan check north.xlsx result.json --rank 2 --json"
        })
final class CheckCommand implements Callable<Integer> {
    private static final int VIOLATIONS_LISTED = 50;

    @Spec
    private CommandSpec spec;

    @Option(names = "--rules", paramLabel = "FILE", description = "The rules to judge it by, as JSON.")
    private @Nullable Path rules;

    @Option(names = "--allow-unserved", description = "Terminals may be left out.")
    private boolean allowUnserved;

    @Option(
            names = "--rank",
            paramLabel = "N",
            description = "Which alternative of a whole result, or from 1001 a notable plan. Default: 1.")
    private int rank = 1;

    @Option(names = "--json", description = "Prints JSON with the loads and every violation.")
    private boolean json;

    @Mixin
    private NetworkOptions files;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PLAN",
            description = "JSON with an assignment, a result, a table or GIS layer with the columns terminal and"
                    + " concentrator, or a solver's solution of the model that convert writes.")
    private @Nullable Path planFile;

    @Override
    public Integer call() throws IOException {
        InputErrors errors = new InputErrors();
        OutputOptions.checkRank(rank, errors);
        errors.throwIfAny();
        Path source = planFile != null ? planFile : takeFileBesideTables();
        if (source == null) {
            throw new InvalidInputException("PLAN", "is missing. Give the network, and then the plan");
        }
        Rules given = UserFiles.rules(rules, allowUnserved);
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = new Scenario(files.network(given, err), given);
        Plan read = PlanFile.read(UserFiles.input(source), scenario, rank, err::println);
        Checker checker = new Checker(scenario);
        Plan plan = checker.withSizes(read);
        Score score = Score.of(scenario.network(), plan, checker.assess(plan), null);
        if (json) {
            UserFiles.print(out -> {
                try (JsonGenerator generator = Json.generator(out).useDefaultPrettyPrinter()) {
                    RecordJson.write(score, generator);
                    generator.writeRaw('\n');
                }
            });
        } else {
            print(score, !plan.equals(read));
        }
        return score.feasible() ? ExitCode.OK : ResultText.NO_PLAN;
    }

    /** Where flags give the network's tables, a lone file is the plan. */
    private @Nullable Path takeFileBesideTables() {
        return spec.commandLine().getParseResult().hasMatchedOption("--terminals")
                ? spec.positionalParameters().get(0).setValue(null)
                : null;
    }

    private void print(Score score, boolean sizesChanged) {
        PrintWriter out = spec.commandLine().getOut();
        List<Violation> violations = score.violations();
        out.println("%s: the plan costs %s and %s."
                .formatted(
                        score.feasible() ? "Feasible" : "Infeasible",
                        Decimals.text(score.cost()),
                        score.feasible()
                                ? "keeps every limit"
                                : "breaks " + violations.size() + (violations.size() == 1 ? " limit" : " limits")));
        violations.stream()
                .limit(VIOLATIONS_LISTED)
                .forEach(broken -> out.println("- " + Texts.printable(broken.message())));
        if (violations.size() > VIOLATIONS_LISTED) {
            out.println("And " + (violations.size() - VIOLATIONS_LISTED) + " more, which --json lists.");
        }
        if (sizesChanged) {
            out.println("Concentrators in use without a size got the cheapest that fits, and those out of use none.");
        }
        TextTable table = new TextTable();
        score.costs().forEach((term, amount) -> table.add(term.replace("Cost", " cost"), Decimals.text(amount)));
        table.add("unserved demand", Decimals.text(score.unservedDemand()));
        table.add("moves", String.valueOf(score.moves()));
        table.add("concentrators", String.valueOf(score.concentratorsUsed()));
        table.add("peak load", ResultText.percent(score.peakUtilisationPercent(), 1));
        table.add("longest link", Decimals.text(score.longestLink()));
        out.println();
        table.printRightAligned(out);
    }
}
