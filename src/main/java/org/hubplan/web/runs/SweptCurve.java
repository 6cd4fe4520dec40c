package org.hubplan.web.runs;

import java.util.List;
import java.util.Locale;
import org.hubplan.model.Rule;
import org.hubplan.studies.CostCurve;
import org.hubplan.web.page.Show;

/** A cost curve in the words and units of the form, for the script to plot. */
public record SweptCurve(String swept, String unit, List<CostCurve.Point> points) {
    static SweptCurve of(CostCurve curve) {
        boolean isGrowth = curve.rule().equals(Rule.DEMAND_FACTOR.name());
        return new SweptCurve(
                Rule.named(curve.rule())
                        .map(Rule::label)
                        .orElseGet(() -> Show.words(curve.rule()))
                        .toLowerCase(Locale.ROOT),
                isGrowth || curve.rule().endsWith("Percent") ? "%" : "",
                curve.points().stream()
                        .map(point -> isGrowth
                                ? new CostCurve.Point(
                                        Rule.growthPercent(point.value()).doubleValue(), point.best())
                                : point)
                        .toList());
    }

    boolean isWorthDrawing() {
        return points.size() > 1
                && points.stream().anyMatch(point -> point.best().cost() != null);
    }
}
