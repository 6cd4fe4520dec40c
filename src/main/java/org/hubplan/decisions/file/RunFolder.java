package org.hubplan.decisions.file;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.hubplan.decisions.file.Verdict.Flaw;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;
import org.hubplan.model.result.Figure;
import org.hubplan.runs.StoredJson;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a run's network, rules, summary and plans against its records. A part is null where it or its record has a
 * fault, and what rests on it is then passed over: it would only be blamed for another's fault.
 */
final class RunFolder {
    /** A revision's {@code storedHash} is its content's, and then its provenance's if it has one. */
    private static final int HASH_DIGITS = 64;

    final @Nullable Item request;
    final @Nullable Item revision;
    final @Nullable Item result;
    final @Nullable Network network;
    final @Nullable Rules rules;

    private final Entries entries;
    private final String folder;

    /** @param run null where no intact record says which run this must be */
    RunFolder(Entries entries, Records records, String folder, @Nullable String run) throws IOException {
        this.entries = entries;
        this.folder = folder;
        request = records.intact(folder + EntryNames.REQUEST, run == null ? null : new Item.Key(Kind.REQUEST, run, 0));
        result = records.intact(folder + EntryNames.RESULT, run == null ? null : new Item.Key(Kind.RESULT, run, 0));
        revision = records.intact(
                folder + EntryNames.REVISION,
                request == null
                        ? null
                        : new Item.Key(
                                Kind.REVISION,
                                request.fields().text("networkId"),
                                request.fields().whole("revision")));
        network = matches(EntryNames.NETWORK, revision, "contentHash", "the network that the revision recorded")
                ? entries.read(folder + EntryNames.NETWORK, NetworkJson::read)
                : null;
        String stored = revision == null ? "" : revision.fields().text("storedHash");
        if (stored.length() > HASH_DIGITS) {
            entries.matches(
                    folder + EntryNames.PROVENANCE,
                    stored.substring(HASH_DIGITS),
                    "the provenance that the revision recorded");
        }
        rules = matches(EntryNames.RULES, request, "rulesHash", "the rules that the run's request recorded")
                ? entries.read(
                        folder + EntryNames.RULES,
                        in -> StoredJson.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), Rules.class))
                : null;
        matches(EntryNames.SUMMARY, result, "summaryHash", "the summary that the run's result recorded");
    }

    private boolean matches(String name, @Nullable Item record, String field, String what) throws IOException {
        return record != null && entries.matches(folder + name, record.fields().text(field), what);
    }

    /** The figures of the result's plan of this rank. */
    @Nullable
    JsonFields figures(int rank) throws Malformed {
        if (result == null) {
            return null;
        }
        for (JsonFields figures : result.plans()) {
            if (figures.whole("rank") == rank) {
                return figures;
            }
        }
        entries.report(Flaw.CONTENT_MISSING, folder + EntryNames.RESULT, "lacks " + Figure.nameOfRank(rank));
        return null;
    }

    @Nullable
    PlanEntry plan(JsonFields figures) throws IOException {
        Network sites = network;
        if (sites == null) {
            return null;
        }
        String name = entryOf(figures);
        PlanEntry plan = entries.read(name, in -> PlanEntry.read(JsonFields.read(in), sites));
        if (plan != null && !plan.hash().equalsIgnoreCase(figures.text("planHash"))) {
            entries.report(Flaw.CONTENT_ALTERED, name, "is not the plan that the run's result recorded");
            return null;
        }
        return plan;
    }

    void check(PlanEntry plan, JsonFields figures, Checker checker) throws Malformed {
        String name = entryOf(figures);
        Assessment assessed = checker.assess(plan.plan());
        if (!assessed.isFeasible()) {
            int more = assessed.violations().size() - 1;
            entries.report(
                    Flaw.LIMIT_BROKEN,
                    name,
                    "breaks a limit%s: %s"
                            .formatted(
                                    more == 0 ? "" : " and " + more + " more",
                                    assessed.violations().get(0).message()));
        }
        compare(name, "costs", assessed.cost(), figures.decimal("cost"));
        compare(name, "leaves unserved a demand of", assessed.unservedDemand(), plan.unservedDemand());
    }

    private void compare(String name, String verb, BigDecimal actual, BigDecimal recorded) {
        if (actual.compareTo(recorded) != 0) {
            entries.report(
                    Flaw.COST_DIFFERS,
                    name,
                    "%s %s, but %s was recorded".formatted(verb, Decimals.text(actual), Decimals.text(recorded)));
        }
    }

    private String entryOf(JsonFields figures) throws Malformed {
        return folder + EntryNames.plan(figures.whole("rank"));
    }
}
