package org.hubplan.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hubplan.model.Checker;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Bill;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Result;
import org.hubplan.model.result.Summaries;
import org.hubplan.solver.insight.Appraisal;
import org.hubplan.solver.insight.Estimates;
import org.hubplan.solver.insight.Outage;
import org.hubplan.solver.insight.Outages;
import org.hubplan.solver.insight.Overloads;
import org.hubplan.solver.insight.Risk;

/** What there is to say in words about single plans. */
final class PlanText {
    private static final int ROWS_LISTED = 25;

    private PlanText() {}

    /** @param summaries by rank, in order, the notable plans last */
    static void printSummaries(Map<Integer, String> summaries, PrintWriter out) {
        if (summaries.size() < 2) {
            return;
        }
        out.println();
        summaries.forEach((rank, summary) -> {
            if (rank <= ROWS_LISTED || rank > Figure.LAST_RANK) {
                out.printf(Locale.ROOT, "%4d  %s%n", rank, Screen.escapeLine(summary));
            }
        });
    }

    static void printSummaries(Result result, Scenario scenario, PrintWriter out) {
        Summaries summaries = new Summaries(scenario);
        Map<Integer, String> byRank = new LinkedHashMap<>();
        result.rankedAndNotable().forEach(plan -> byRank.put(plan.rank(), summaries.next(plan)));
        printSummaries(byRank, out);
    }

    /** For a design of several tiers or with trenches, whose cost says little by itself. */
    static void printBill(Result result, Scenario scenario, PrintWriter out) {
        Network network = scenario.network();
        if (result.alternatives().isEmpty() || (network.tiers() == 1 && !network.hasTrenches())) {
            return;
        }
        Plan plan = result.alternatives().get(0).plan();
        Checker checker = new Checker(scenario);
        TextTable table = new TextTable();
        table.add("rank 1 needs", "tier", "kind", "quantity", "price", "amount");
        Function<BigDecimal, String> twoDecimals = amount -> Decimals.text(amount.setScale(2, RoundingMode.HALF_UP));
        for (Bill.BillItem item : Bill.of(network, checker, plan, checker.assess(plan))) {
            table.add(
                    item.item(),
                    Objects.toString(item.tier(), ""),
                    Objects.toString(item.kind(), ""),
                    twoDecimals.apply(item.quantity()),
                    twoDecimals.apply(item.price()),
                    twoDecimals.apply(item.amount()));
        }
        out.println();
        table.printRightAligned(out);
    }

    static void printWhatIf(Alternative plan, Scenario scenario, PrintWriter out) {
        if (scenario.periods().isEmpty()) {
            printEstimates(Appraisal.of(scenario, plan.plan()), Figure.nameOfRank(plan.rank()), out);
        } else {
            out.println();
            out.println("A programme has no estimates. These failures are in its first period.");
        }
        List<Outage> outages = Outages.of(scenario, plan.plan());
        TextTable table = new TextTable();
        table.add("if this fails", "its demand", "the others can take", "share", "terminals left without");
        outages.stream()
                .limit(ROWS_LISTED)
                .forEach(outage -> table.add(
                        outage.concentrator(),
                        Decimals.text(outage.demand()),
                        Decimals.text(outage.absorbedDemand()),
                        ResultText.percent(outage.absorbedPercent(), 0),
                        outage.strandedTerminals() + " of " + outage.terminals()));
        out.println();
        table.printRightAligned(out);
        if (outages.size() > ROWS_LISTED) {
            out.println("And " + (outages.size() - ROWS_LISTED) + " more, whose failure strands no more demand.");
        }
    }

    static void printRisk(Risk risk, PrintWriter out) {
        TextTable table = new TextTable();
        table.add("concentrator", "load", "capacity", "chance of overload");
        risk.concentrators().stream()
                .limit(ROWS_LISTED)
                .forEach(site -> table.add(
                        site.concentrator() + (site.period() == null ? "" : " in " + site.period()),
                        Decimals.text(site.load()),
                        Decimals.text(site.capacity()),
                        ResultText.percent(site.chancePercent(), 1)));
        out.println();
        table.printRightAligned(out);
        out.printf(
                "With an error of %s%% by %s, the chance of an overload somewhere is %s.%n",
                Decimals.text(risk.errorPercent()), risk.errorBy(), ResultText.percent(risk.chancePercent(), 1));
        if (risk.reservePercent() != null) {
            out.printf(
                    Locale.ROOT,
                    "The rule reservePercent at %d brings it under %d%%%s.%n",
                    risk.reservePercent(),
                    Overloads.SAFE_PERCENT,
                    risk.reserveFits() ? "" : ", but takes more capacity than the network has");
        }
    }

    private static void printEstimates(Estimates estimates, String plan, PrintWriter out) {
        out.println();
        out.println("Estimates for " + plan + ". To test one, make the change and solve again.");
        for (Estimates.CapacityEstimate site : estimates.capacity()) {
            out.printf(
                    "- %s more capacity at %s would save about %s.%n",
                    Decimals.text(site.extraCapacity()),
                    Screen.escapeLine(site.concentrator()),
                    Decimals.text(site.estimatedSaving()));
        }
        for (Estimates.RuleEstimate rule : estimates.rules()) {
            out.printf("- The rule %s costs about %s.%n", rule.rule(), Decimals.text(rule.estimatedSaving()));
        }
        estimates.unpriced().forEach(rule -> out.println("- The network is too large to price the rule " + rule + "."));
        if (estimates.capacity().isEmpty() && estimates.rules().isEmpty()) {
            out.println("- More capacity would save next to nothing, and no rule was found to cost anything.");
        }
    }
}
