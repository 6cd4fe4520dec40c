package org.hubplan.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.hubplan.decisions.file.DecisionFileCheck;
import org.hubplan.decisions.file.Verdict;
import org.hubplan.formats.json.Json;
import org.hubplan.formats.json.RecordJson;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.result.Figure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Verifies an exported decision. */
@Command(
        name = "verify",
        description = "Checks the hashes, limits and costs of an exported decision, with no server.",
        footer = {
            "",
            "Exit status: 0 intact, 2 not a decision's file, 3 a fault, or a head that cannot vouch for it.",
            "",
            "Examples:",
            "  hubplan verify north-decision-3.zip",
            "  hubplan verify north-decision-3.zip --head HASH --json"
        })
final class VerifyCommand implements Callable<Integer> {
    private static final int NOT_INTACT = 3;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The ZIP file from a decision's page.")
    private Path file = Path.of("-");

    @Option(
            names = "--head",
            paramLabel = "HASH",
            description = "A head of the audit record that was noted between the decision and the export.")
    private @Nullable String head;

    @Option(names = "--json", description = "Prints the verdict as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        String noted = head == null ? null : head.strip().toLowerCase(Locale.ROOT);
        if (noted != null && !noted.matches("[0-9a-f]{64}")) {
            throw new InvalidInputException("--head", "must be the 64 hexadecimal digits of a verification's head");
        }
        Verdict verdict = DecisionFileCheck.verify(UserFiles.input(file), noted);
        Verdict.Adoption decision = verdict.decision();
        if (json) {
            UserFiles.print(out -> {
                try (JsonGenerator generator = Json.generator(out).useDefaultPrettyPrinter()) {
                    RecordJson.write(verdict, generator);
                    generator.writeRaw('\n');
                }
            });
        } else if (decision != null) {
            printIntact(verdict, decision);
        } else if (verdict.faults().stream().allMatch(fault -> fault.kind() == Verdict.Flaw.HEAD_NOT_FOUND)) {
            printUnconfirmed(verdict);
        } else {
            printFaults(verdict);
        }
        return verdict.intact() ? ExitCode.OK : NOT_INTACT;
    }

    private void printIntact(Verdict verdict, Verdict.Adoption decision) {
        say(
                "Intact: decision %s on \"%s\", revision %s.",
                decision.number(), decision.networkName(), decision.revision());
        say(
                "%s adopted %s at %s. It costs %s%s.",
                decision.decidedBy(),
                Figure.nameOfRank(decision.rank()),
                decision.decidedAt(),
                Decimals.text(decision.cost()),
                decision.unservedDemand().signum() == 0
                        ? ""
                        : " and leaves a demand of " + Decimals.text(decision.unservedDemand()) + " unserved");
        decision.rationale().lines().forEach(line -> say("> %s", line));
        say("Plans that keep their limits and cost what was recorded: %s.", verdict.plansChecked());
        say(
                "Events %s to %s are an unbroken chain. At its end the decision is %s.",
                verdict.lastSequence() - verdict.events() + 1,
                verdict.lastSequence(),
                decision.state().replace('-', ' '));
        say("Head: %s", verdict.head());
        Long noted = verdict.notedHeadSequence();
        if (noted == null) {
            say("The file agrees with itself. To rule out that it was forged as a whole, give a noted --head.");
        } else {
            say(
                    "The noted head is that of event %s, and vouches for the decision%s.",
                    noted, noted < verdict.lastSequence() ? ", but not for the events after it" : "");
        }
    }

    /** A head that was noted after the export cannot be told from one of a record that was forged as a whole. */
    private void printUnconfirmed(Verdict verdict) {
        say("Not confirmed: the file agrees with itself, but that head cannot vouch for it.");
        listFaults(verdict);
        if (verdict.notedHeadSequence() == null) {
            say("If the head was noted after the export, export the decision again, or verify the server's");
            say("chain with this file's own head: %s", verdict.head());
        }
    }

    private void listFaults(Verdict verdict) {
        verdict.faults().forEach(fault -> say("- %s %s (%s)", fault.entry(), fault.detail(), fault.kind()));
    }

    private void printFaults(Verdict verdict) {
        say("Not intact:");
        listFaults(verdict);
        say("What rests on a faulty entry was not checked. Export the decision again, or find another copy.");
    }

    private void say(String sentence, Object... values) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(Texts.printable(sentence.formatted(values)));
    }
}
