package org.hubplan.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.model.Rule;
import org.hubplan.model.result.Outcome;

/**
 * Cost against one rule that a study sweeps.
 *
 * @param points by rising value
 */
public record CostCurve(String rule, List<Point> points) {
    /** @param best the best of the runs at this value, over all configs and seeds */
    public record Point(double value, ComparisonRow best) {}

    /** One for the study's growth steps, and one for each of its sweeps. */
    public static List<CostCurve> of(StudyRequest study, List<ComparisonRow> rows) {
        Map<String, ComparisonRow> best = bestOfScenarios(study, rows);
        List<CostCurve> curves = new ArrayList<>();
        if (study.demandFactors() != null && !study.demandFactors().isEmpty()) {
            curves.add(of(Rule.DEMAND_FACTOR.name(), study.demandFactors(), StudyDesign::nameOfGrowth, best));
        }
        for (Sweep sweep : Objects.requireNonNullElse(study.sweeps(), List.<Sweep>of())) {
            curves.add(of(sweep.rule(), sweep.spelledOut(), value -> StudyDesign.nameOf(sweep, value), best));
        }
        return curves;
    }

    /** The best run of each scenario, by its name, in the study's order. */
    public static Map<String, ComparisonRow> bestOfScenarios(StudyRequest study, List<ComparisonRow> rows) {
        boolean servesFirst =
                StudyDesign.rulesBeforeClosures(study).stream().anyMatch(rules -> rules.allowUnserved() != null);
        Comparator<ComparisonRow> bestFirst = (servesFirst ? ComparisonRow.SERVING_MOST : ComparisonRow.CHEAPEST)
                .thenComparing(row -> row.outcome() != Outcome.OPTIMAL && row.outcome() != Outcome.INFEASIBLE);
        Map<String, ComparisonRow> best = new LinkedHashMap<>();
        rows.forEach(row -> best.merge(row.scenario(), row, BinaryOperator.minBy(bestFirst)));
        return best;
    }

    private static CostCurve of(
            String rule, List<Double> values, Function<Double, String> name, Map<String, ComparisonRow> best) {
        return new CostCurve(
                rule,
                values.stream()
                        .sorted()
                        .flatMap(value ->
                                Stream.ofNullable(best.get(name.apply(value))).map(row -> new Point(value, row)))
                        .toList());
    }
}
