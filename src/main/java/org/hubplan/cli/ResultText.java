package org.hubplan.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.Rules;
import org.hubplan.model.result.AlphaResult;
import org.hubplan.model.result.Cause;
import org.hubplan.model.result.Diagnosis;
import org.hubplan.model.result.Figures;
import org.hubplan.model.result.Outcome;
import org.hubplan.model.result.Ranking;
import org.hubplan.model.result.Remedy;
import org.hubplan.model.result.Shortfall;
import org.hubplan.model.result.StopReason;
import org.hubplan.model.result.Summary;
import org.hubplan.model.result.Today;
import org.hubplan.solver.settings.Algorithm;
import org.jspecify.annotations.Nullable;

/** A result for a person to read. */
final class ResultText {
    /** The exit status of a search that ends without a plan. */
    static final int NO_PLAN = 3;

    private static final int RANKS_LISTED = 25;
    private static final int TERMINALS_NAMED = 10;

    private final Summary summary;
    private final Rules rules;
    private final PrintWriter out;

    /** What rank 1 holds beside its homes. */
    record Best(List<String> unserved, Map<String, String> sizes) {
        static final Best NONE = new Best(List.of(), Map.of());
    }

    private ResultText(Summary summary, Rules rules, PrintWriter out) {
        this.summary = summary;
        this.rules = rules;
        this.out = out;
    }

    /** @param ranked the figures of each alternative, best first */
    static void print(Summary summary, Rules rules, List<Figures> ranked, Best best, PrintWriter out) {
        ResultText text = new ResultText(summary, rules, out);
        text.printOutcome();
        if (!ranked.isEmpty()) {
            text.printBest(ranked.get(0), best);
        }
        if (summary.today() != null) {
            text.printToday(summary.today());
        }
        if (summary.diagnosis() != null) {
            text.printDiagnosis(summary.diagnosis());
        }
        if (!ranked.isEmpty()) {
            text.printAlternatives(ranked);
        }
        if (summary.alphas().size() > 1) {
            text.printAlphas();
        }
    }

    private void printOutcome() {
        out.println(
                switch (summary.outcome()) {
                    case OPTIMAL ->
                        "Optimal: the best plan costs %s%s."
                                .formatted(
                                        exact(summary.cost()),
                                        rules.allowUnserved() == null
                                                ? ", and none is cheaper"
                                                : ". None serves more demand, and none that serves as much is cheaper");
                    case FEASIBLE ->
                        "Feasible: the best plan found costs %s%s.".formatted(exact(summary.cost()), gap());
                    case INFEASIBLE -> "Infeasible: no plan exists.";
                    case UNKNOWN -> "Unknown: no plan was found, and none was ruled out.";
                });
        StopReason reason = summary.stopReason();
        String ending = reason == StopReason.CANCELLED
                ? "was stopped after"
                : reason == StopReason.TIME_LIMIT
                        ? "reached its time limit after"
                        : reason == StopReason.WORK_LIMIT ? "reached its work limit after" : "finished in";
        out.printf(Locale.ROOT, "The %s search %s %.2f s.%n", summary.algorithm(), ending, summary.solveSeconds());
    }

    private String gap() {
        return summary.gapPercent() == null
                ? ""
                : ", and none%s costs less than %s (a gap of %s, so at most %s is left to gain)"
                        .formatted(
                                rules.allowUnserved() == null ? "" : " that serves as much",
                                exact(summary.lowerBound()),
                                percent(summary.gapPercent(), 3),
                                exact(Objects.requireNonNull(summary.cost())
                                        .subtract(Objects.requireNonNull(summary.lowerBound()))));
    }

    private void printBest(Figures figures, Best best) {
        List<String> unserved = best.unserved();
        if (!unserved.isEmpty() && rules.periods() == null) {
            out.printf(
                    "It leaves a demand of %s unserved: %s%s.%n",
                    exact(figures.unservedDemand()),
                    unserved.stream()
                            .limit(TERMINALS_NAMED)
                            .map(Texts::printable)
                            .collect(Collectors.joining(", ")),
                    unserved.size() > TERMINALS_NAMED
                            ? " and " + (unserved.size() - TERMINALS_NAMED) + " more terminals"
                            : "");
        } else if (figures.unservedDemand().signum() > 0) {
            out.printf("It leaves a demand of %s unserved, over all periods.%n", exact(figures.unservedDemand()));
        } else if (rules.mayLeaveUnserved()) {
            out.println("It serves every terminal.");
        }
        if (rules.backup() != null) {
            out.println("Each served terminal has a backup in another zone.");
        }
        if (!best.sizes().isEmpty() && rules.periods() == null) {
            Map<String, Integer> counts = new TreeMap<>();
            best.sizes().values().forEach(size -> counts.merge(size, 1, Integer::sum));
            out.println(counts.entrySet().stream()
                    .map(size -> size.getValue() + " x " + Texts.printable(size.getKey()))
                    .collect(Collectors.joining(", ", "Its sizes are ", ".")));
        }
    }

    private void printToday(Today today) {
        StringBuilder line = new StringBuilder("Today's homing costs " + exact(today.cost()));
        if (today.unassigned() > 0) {
            line.append(", without the terminals that have no concentrator (%d)".formatted(today.unassigned()));
        } else if (!today.feasible()) {
            line.append(", and breaks a limit");
        }
        BigDecimal saving = today.saving();
        if (saving != null) {
            Double share = today.savingPercent();
            line.append(saving.signum() < 0 ? ". Rank 1 adds " : ". Rank 1 saves ")
                    .append(exact(saving.abs()))
                    .append(share == null ? "" : " (" + percent(Math.abs(share), 1) + ")");
        }
        out.println(line + ".");
    }

    private void printDiagnosis(Diagnosis diagnosis) {
        out.println();
        List<Remedy> remedies = diagnosis.remedies() == null ? List.of() : diagnosis.remedies();
        if (diagnosis.period() != null) {
            out.println("Planning fails in " + Texts.printable(diagnosis.period()) + ".");
        }
        for (Cause cause : diagnosis.causes()) {
            out.println("- " + Texts.printable(cause.message()));
            if (remedies.isEmpty()) {
                out.println("  " + Texts.printable(cause.remedy()));
            }
        }
        Diagnosis.Clash clash = diagnosis.clash();
        if (clash != null && clash.addsTo(diagnosis.causes())) {
            out.println("- " + Texts.printable(clash.message()));
        }
        if (!remedies.isEmpty()) {
            out.println();
            out.println(remedies.size() == 1 ? "This gives a plan:" : "Any one of these gives a plan:");
            remedies.forEach(remedy -> out.println("- " + Texts.printable(remedy.message())));
        }
        if (Boolean.TRUE.equals(diagnosis.remediesCutShort())) {
            out.println(Diagnosis.CUT_SHORT);
        }
        if (!rules.mayLeaveUnserved() && rules.periods() == null) {
            out.println();
            out.println("For the best partial plan, which serves as much demand as possible, add --allow-unserved"
                    + (summary.algorithm().equals(Algorithm.HYBRID.toString()) ? "." : " and use --algorithm hybrid."));
        }
    }

    private void printAlternatives(List<Figures> ranked) {
        int decimals = ranked.stream()
                        .anyMatch(figures -> figures.cost().stripTrailingZeros().scale() > 0)
                ? 3
                : 0;
        TextTable table = new TextTable();
        table.add(columns(
                "rank", "cost", "extra", "differs", "moves", "concentrators", "peak load", "longest link", "unserved"));
        for (int rank = 1; rank <= Math.min(ranked.size(), RANKS_LISTED); rank++) {
            Figures figures = ranked.get(rank - 1);
            table.add(columns(
                    String.valueOf(rank),
                    rounded(figures.cost(), decimals),
                    percent(figures.extraPercent(), 2),
                    String.valueOf(figures.difference()),
                    String.valueOf(figures.moves()),
                    String.valueOf(figures.concentratorsUsed()),
                    percent(figures.peakUtilisationPercent(), 1),
                    rounded(figures.longestLink(), decimals),
                    exact(figures.unservedDemand())));
        }
        out.println();
        table.printRightAligned(out);
        if (ranked.size() > RANKS_LISTED) {
            out.println("And " + (ranked.size() - RANKS_LISTED) + " more, which --json lists.");
        }
        if (summary.ranking() == Ranking.PROVED && (ranked.size() > 1 || summary.outcome() != Outcome.OPTIMAL)) {
            out.println("The ranking is proved.");
        }
        if (summary.shortfall() != null) {
            out.printf(
                    "No further plan %s that is different enough and cheap enough.%n",
                    summary.shortfall() == Shortfall.NO_MORE_EXIST ? "exists" : "was found");
        }
    }

    /** Without the moves where there is no homing to move from, and the unserved demand where there can be none. */
    private List<String> columns(String... cells) {
        List<String> columns = new ArrayList<>(List.of(cells));
        if (!rules.mayLeaveUnserved()) {
            columns.remove(columns.size() - 1);
        }
        if (summary.today() == null && rules.periods() == null) {
            columns.remove(4);
        }
        return columns;
    }

    private void printAlphas() {
        TextTable table = new TextTable();
        table.add("alpha", "cost", "stranded");
        for (AlphaResult tried : summary.alphas()) {
            table.add(Decimals.text(tried.alpha()), exact(tried.cost()), String.valueOf(tried.stranded()));
        }
        out.println();
        table.printRightAligned(out);
    }

    static String exact(@Nullable BigDecimal cost) {
        return cost == null ? "-" : Decimals.text(cost);
    }

    private static String rounded(BigDecimal cost, int decimals) {
        return cost.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }

    static String percent(@Nullable Double share, int decimals) {
        return share == null ? "-" : rounded(Decimals.of(share), decimals) + "%";
    }
}
