package org.hubplan.decisions.file;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.hubplan.decisions.file.Verdict.Adoption;
import org.hubplan.decisions.file.Verdict.Flaw;
import org.hubplan.formats.plans.TodaysHoming;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Checker;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.hubplan.product.Product;
import org.jspecify.annotations.Nullable;

/** Verifies a decision's file with no database: the chain, then the records, then what they hash, then the plans. */
public final class DecisionFileCheck {
    private final Entries entries;
    private final Records records;
    private int plansChecked;
    private BigDecimal unservedDemand = BigDecimal.ZERO;

    private DecisionFileCheck(Entries entries, Records records) {
        this.entries = entries;
        this.records = records;
    }

    /**
     * @param file on disk
     * @param notedHead a head of the server's chain, in lower case, that was noted after the decision
     * @throws InvalidInputException if this is no decision's file, or one of a later version
     */
    public static Verdict verify(InputFile file, @Nullable String notedHead) throws IOException {
        try (ZipFile zip = new ZipFile(Objects.requireNonNull(file.path()).toFile())) {
            Entries entries = new Entries(zip);
            JsonFields manifest = manifest(entries, file);
            entries.reportRepeated();
            return new DecisionFileCheck(entries, new Records(entries, notedHead)).judge(manifest, notedHead);
        } catch (ZipException | EOFException notZip) {
            throw notADecision(file, "it is no ZIP file, or it is cut off");
        }
    }

    private static JsonFields manifest(Entries entries, InputFile file) throws IOException {
        JsonFields manifest = entries.read(EntryNames.MANIFEST, JsonFields::read);
        if (manifest == null || !EntryNames.FORMAT.equals(manifest.values().get("format"))) {
            throw notADecision(file, "it has no " + EntryNames.MANIFEST + " that says so");
        }
        Object version = manifest.values().get("version");
        if (IntStream.rangeClosed(1, EntryNames.VERSION)
                .noneMatch(known -> String.valueOf(known).equals(version))) {
            throw file.fault(
                    null,
                    "has the format version %s, and Hubplan %s reads only versions up to %s. Use a later release"
                            .formatted(Texts.quote(String.valueOf(version)), Product.version(), EntryNames.VERSION));
        }
        return manifest;
    }

    private static InvalidInputException notADecision(InputFile file, String why) {
        return file.fault(null, "is not a decision's file: " + why + ". Download one from the decision's page");
    }

    private Verdict judge(JsonFields manifest, @Nullable String notedHead) throws IOException {
        Adoption adoption = null;
        checkEnd(manifest, notedHead);
        try {
            adoption = checkDecision();
        } catch (Malformed | InvalidInputException senseless) {
            entries.report(
                    Flaw.CONTENT_ALTERED,
                    EntryNames.DECISION,
                    "rests on a record that matches its hash but that Hubplan never writes: " + senseless.getMessage());
        }
        if (entries.faults().isEmpty()) {
            // After a fault, entries are unread because they were passed over.
            entries.reportUnread();
        }
        boolean intact = entries.faults().isEmpty() && adoption != null;
        Chain chain = records.chain;
        return new Verdict(
                intact,
                intact ? adoption : null,
                plansChecked,
                chain.events,
                chain.sequence,
                chain.head,
                chain.notedHeadSequence,
                List.copyOf(entries.faults()));
    }

    private void checkEnd(JsonFields manifest, @Nullable String notedHead) {
        if (!records.isChainRead()) {
            return;
        }
        Chain chain = records.chain;
        try {
            if (!manifest.requireExactly(List.of("format", "version", "head"))
                    .text("head")
                    .equals(chain.head)) {
                entries.report(
                        Flaw.EVENT_MISSING,
                        EntryNames.EVENTS,
                        "ends with event %s, which is not the head that %s names"
                                .formatted(chain.sequence, EntryNames.MANIFEST));
            }
        } catch (Malformed malformed) {
            entries.report(Flaw.CONTENT_ALTERED, EntryNames.MANIFEST, String.valueOf(malformed.getMessage()));
        }
        Long noted = chain.notedHeadSequence;
        if (notedHead != null && noted == null) {
            entries.report(
                    Flaw.HEAD_NOT_FOUND,
                    EntryNames.EVENTS,
                    "has no event with the noted head. The record was rewritten, or the head was not noted between the decision and the export");
        } else if (noted != null && noted < records.lastVoucher()) {
            entries.report(
                    Flaw.HEAD_NOT_FOUND,
                    EntryNames.EVENTS,
                    "has the noted head at event %s, too early to vouch for event %s. Give one that was noted after the decision"
                            .formatted(noted, records.lastVoucher()));
        } else if (noted != null && chain.unprovedLink > 0) {
            entries.report(
                    Flaw.HEAD_NOT_FOUND,
                    EntryNames.EVENTS,
                    "leads to the noted head through event %s, a bare link from 1.1.0 or earlier, which no head can vouch across. Export the decision with ?allEvents=true"
                            .formatted(chain.unprovedLink));
        }
    }

    /** Null after a fault. */
    private @Nullable Adoption checkDecision() throws IOException {
        Item decision = records.intact(EntryNames.DECISION, null);
        RunFolder run = new RunFolder(
                entries,
                records,
                EntryNames.RUN,
                decision == null ? null : decision.fields().text("runId"));
        checkPlans(run, decision == null ? 0 : decision.fields().whole("rank"));
        if (decision == null) {
            return null;
        }
        JsonFields fields = decision.fields();
        String state = checkState(decision);
        JsonFields adopted = run.figures(fields.whole("rank"));
        if (adopted == null || run.revision == null) {
            return null;
        }
        Item.Key decidedOn = new Item.Key(Kind.REVISION, fields.text("networkId"), fields.whole("revision"));
        if (!decidedOn.equals(run.revision.key())) {
            entries.report(
                    Flaw.CONTENT_ALTERED,
                    EntryNames.DECISION,
                    "is on %s, but its run solved %s".formatted(decidedOn, run.revision.key()));
        }
        if (fields.decimal("cost").compareTo(adopted.decimal("cost")) != 0) {
            entries.report(
                    Flaw.COST_DIFFERS,
                    EntryNames.DECISION,
                    "gives the cost as %s, but the run's result as %s"
                            .formatted(fields.text("cost"), adopted.text("cost")));
        }
        return new Adoption(
                decision.key().id(),
                fields.whole("number"),
                run.revision.fields().text("name"),
                decidedOn.part(),
                fields.whole("rank"),
                fields.decimal("cost"),
                unservedDemand,
                fields.text("decidedBy"),
                fields.text("decidedAt"),
                state,
                fields.text("rationale"));
    }

    private String checkState(Item decision) {
        Item.Key withdrawal = new Item.Key(Kind.WITHDRAWAL, decision.key().id(), 0);
        Chain.Voucher voucher = records.chain.voucher(withdrawal);
        if (voucher != null && !entries.has(EntryNames.WITHDRAWAL)) {
            entries.report(
                    Flaw.CONTENT_MISSING,
                    EntryNames.WITHDRAWAL,
                    "is missing, although event %s withdrew the decision".formatted(voucher.sequence()));
        }
        if (records.intact(EntryNames.WITHDRAWAL, withdrawal) != null) {
            return "withdrawn";
        }
        return records.chain.hasLaterDecision ? "superseded" : "in-force";
    }

    private void checkPlans(RunFolder run, int adoptedRank) throws IOException {
        Network network = withTodaysHoming(run);
        Checker checker = network == null || run.rules == null ? null : new Checker(new Scenario(network, run.rules));
        for (JsonFields figures : run.result == null ? List.<JsonFields>of() : run.result.plans()) {
            PlanEntry plan = run.plan(figures);
            if (plan != null && checker != null) {
                run.check(plan, figures, checker);
                plansChecked++;
                if (figures.whole("rank") == adoptedRank) {
                    unservedDemand = plan.unservedDemand();
                }
            }
        }
    }

    /** Moves cost money and count against limits, so the plan that the run took as today's is part of its question. */
    private @Nullable Network withTodaysHoming(RunFolder run) throws IOException {
        if (run.request == null) {
            return null;
        }
        JsonFields request = run.request.fields();
        String source = request.optional("currentFromRun");
        if (source == null) {
            return run.network;
        }
        RunFolder today = new RunFolder(entries, records, EntryNames.TODAY, source);
        JsonFields figures = today.figures(request.whole("currentFromRank"));
        PlanEntry plan = figures == null ? null : today.plan(figures);
        return plan == null || today.network == null || run.network == null
                ? null
                : TodaysHoming.laidOver(run.network, today.network, plan.plan());
    }
}
