package org.hubplan.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.waves.TimedMove;
import org.hubplan.model.waves.Waves;

/** What a plan asks to be done, and when. */
final class ProgrammeText {
    private static final int TERMINALS_NAMED = 10;

    private ProgrammeText() {}

    static void print(Scenario scenario, Plan plan, PrintWriter out) {
        if (plan.periods().isEmpty()) {
            printWaves("Rank 1", Waves.of(scenario, plan), out);
            return;
        }
        List<Assessment.OfPeriod> periods = new Checker(scenario).assess(plan).periods();
        TextTable table = new TextTable();
        table.add("rank 1 in", "spend", "budget", "cost", "concentrators", "peak load", "moves");
        for (Assessment.OfPeriod step : periods) {
            Double budget = step.period().budget();
            table.add(
                    step.period().name(),
                    money(step.spend()),
                    budget == null ? "-" : money(Decimals.of(budget)),
                    money(step.own().cost()),
                    String.valueOf(step.own().concentratorsUsed()),
                    ResultText.percent(step.own().peakUtilisationPercent(), 1),
                    String.valueOf(step.own().moves()));
        }
        out.println();
        table.printRightAligned(out);
        IntStream.range(0, periods.size())
                .forEach(index -> printWaves(periods.get(index).period().name(), Waves.of(scenario, plan, index), out));
    }

    /** Moves that can all be made at once need no word. */
    private static void printWaves(String whose, List<TimedMove> moves, PrintWriter out) {
        int waves = moves.stream()
                .map(TimedMove::wave)
                .max(Comparator.naturalOrder())
                .orElse(0);
        if (waves < 2) {
            return;
        }
        StringBuilder line =
                new StringBuilder("%s: the %d moves take %d waves, so that no site is overloaded on the way."
                        .formatted(whose, moves.size(), waves));
        List<String> detours = moves.stream()
                .filter(move -> move.via() != null)
                .map(move -> move.terminal() + " by " + move.via())
                .toList();
        List<String> outages = moves.stream()
                .filter(TimedMove::outage)
                .map(TimedMove::terminal)
                .toList();
        line.append(detours.isEmpty() ? "" : " Some go by way of a third site: " + named(detours) + ".")
                .append(outages.isEmpty() ? "" : " An outage is needed for " + named(outages) + ".");
        out.println(Screen.escapeLine(line.toString()));
    }

    private static String named(List<String> names) {
        return names.stream().limit(TERMINALS_NAMED).collect(Collectors.joining(", "))
                + (names.size() > TERMINALS_NAMED ? " and " + (names.size() - TERMINALS_NAMED) + " more" : "");
    }

    private static String money(BigDecimal amount) {
        return Decimals.text(amount.setScale(2, RoundingMode.HALF_UP));
    }
}
