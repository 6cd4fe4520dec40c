package org.hubplan.web.runs;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Costs;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.result.Alternative;
import org.hubplan.model.result.Figures;
import org.hubplan.networks.RevisionSummary;
import org.hubplan.runs.AlternativeRef;
import org.hubplan.runs.Run;
import org.hubplan.web.page.Describe;
import org.hubplan.web.page.RuleWords;
import org.hubplan.web.page.SettingWords;
import org.hubplan.web.page.Show;
import org.hubplan.web.page.UnitLabels;
import org.jspecify.annotations.Nullable;

/** Two runs side by side, as the rows of three tables. */
public record RunContrast(List<Row> inputs, List<Row> rules, List<Row> figures) {

    /** @param change of a figure, from the other run to this one; null where there is none */
    public record Row(
            String label,
            String own,
            String other,
            boolean differs,
            @Nullable String change) {}

    /** @param best its rank 1; null without one */
    record Side(
            Run run,
            RevisionSummary revision,
            Network network,
            UnitLabels units,
            @Nullable Alternative best,
            Costs costs) {
        @Nullable
        Number figure(Function<Figures, Number> figure) {
            return best == null ? null : figure.apply(best.figures());
        }
    }

    static RunContrast of(Side own, Side other, SettingWords settings) {
        Pair pair = new Pair(own, other);
        return new RunContrast(
                List.of(
                        new Row(
                                "Network",
                                input(own),
                                input(other),
                                !own.revision()
                                        .contentHash()
                                        .equals(other.revision().contentHash()),
                                null),
                        pair.number("Terminals", side -> side.revision().terminalCount()),
                        pair.number("Concentrators", side -> side.revision().concentratorCount()),
                        pair.amount(
                                "Total demand",
                                UnitLabels::demand,
                                side -> side.revision().totalDemand()),
                        pair.text(
                                "Total capacity",
                                side -> Show.room(
                                        side.revision().totalCapacity(),
                                        side.units().demand())),
                        pair.text("Today’s homing", side -> plan(side.run().currentFrom(), "As in the network")),
                        pair.text("Started from", side -> plan(side.run().startFrom(), "Nothing")),
                        pair.text("Search", side -> settings.of(side.run().solver())),
                        pair.text("Alternatives", side -> settings.of(side.run().alternatives()))),
                Rule.ALL.stream()
                        .filter(rule -> rule.in(own.run().rules()) != null
                                || rule.in(other.run().rules()) != null)
                        .map(pair::rule)
                        .toList(),
                Stream.of(
                                List.of(
                                        pair.text(
                                                "Outcome",
                                                side -> Describe.status(
                                                                side.run().state(),
                                                                side.run().outcome())
                                                        .text()),
                                        pair.amount(
                                                "Cost",
                                                UnitLabels::cost,
                                                side -> side.run().cost())),
                                pair.terms(),
                                List.of(
                                        pair.amount(
                                                "Lower bound",
                                                UnitLabels::cost,
                                                side -> side.run().lowerBound()),
                                        pair.amount("Still to gain", UnitLabels::cost, side -> toGain(side.run())),
                                        pair.amount(
                                                "Unserved demand",
                                                UnitLabels::demand,
                                                side -> side.figure(Figures::unservedDemand)),
                                        pair.number("Moves from today", side -> side.figure(Figures::moves)),
                                        pair.number("Sites used", side -> side.figure(Figures::concentratorsUsed)),
                                        pair.number(
                                                "Peak load (%)", side -> side.figure(Figures::peakUtilisationPercent)),
                                        pair.amount(
                                                "Longest link",
                                                UnitLabels::link,
                                                side -> side.figure(Figures::longestLink)),
                                        pair.text(
                                                "Solve time",
                                                side -> Show.seconds(side.run().solveSeconds()))))
                        .flatMap(List::stream)
                        .toList());
    }

    private static @Nullable BigDecimal toGain(Run run) {
        return run.cost() == null || run.lowerBound() == null
                ? null
                : run.cost().subtract(run.lowerBound());
    }

    private static String input(Side side) {
        return side.revision().name() + ", revision " + side.revision().revision();
    }

    private static String plan(@Nullable AlternativeRef plan, String none) {
        if (plan == null) {
            return none;
        }
        return (plan.remedy() > 0 ? "Remedy " + plan.remedy() : Show.planTitle(plan.rank())) + " of run "
                + Show.brief(plan.runId());
    }

    private record Pair(Side own, Side other) {
        Row text(String label, Function<Side, String> text) {
            String first = text.apply(own);
            String second = text.apply(other);
            return new Row(label, first, second, !first.equals(second), null);
        }

        Row number(String label, Function<Side, @Nullable Number> figure) {
            return amount(label, units -> "", figure);
        }

        /** Figures in different units have no difference. */
        Row amount(String label, Function<UnitLabels, String> unit, Function<Side, @Nullable Number> figure) {
            Function<Side, String> shown = side -> Show.amount(figure.apply(side), unit.apply(side.units()));
            Number first = figure.apply(own);
            Number second = figure.apply(other);
            if (first == null || second == null || !unit.apply(own.units()).equals(unit.apply(other.units()))) {
                return text(label, shown);
            }
            BigDecimal change = new BigDecimal(first.toString()).subtract(new BigDecimal(second.toString()));
            boolean differs = change.signum() != 0;
            return new Row(label, shown.apply(own), shown.apply(other), differs, differs ? Show.signed(change) : null);
        }

        /** None where both costs are of one and the same term. */
        List<Row> terms() {
            Set<CostTerm> paid = own.costs().plus(other.costs()).terms().keySet();
            return paid.stream()
                    .filter(term -> paid.size() > 1)
                    .map(term -> amount(
                            "of which " + term.label(),
                            UnitLabels::cost,
                            side -> side.best() == null ? null : side.costs().of(term)))
                    .toList();
        }

        Row rule(Rule<?> rule) {
            Function<Side, String> words = side ->
                    Objects.requireNonNullElse(RuleWords.of(rule, side.run().rules(), side.network()), "Not set");
            return new Row(
                    rule.label(),
                    words.apply(own),
                    words.apply(other),
                    !Objects.equals(
                            rule.in(own.run().rules()), rule.in(other.run().rules())),
                    null);
        }
    }
}
