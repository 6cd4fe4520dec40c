package org.hubplan.web.runs;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hubplan.studies.ComparisonRow;
import org.hubplan.studies.CostCurve;
import org.hubplan.studies.StudyRequest;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a study that lie on no curve, such as its closures, dearest first. One without a plan is dearest, and
 * then one that serves less than others, whose cost says nothing beside theirs.
 *
 * @param total how many there are, of which {@code bars} has the first
 * @param widest the largest extra cost
 */
public record ScenarioBars(List<Bar> bars, int total, BigDecimal widest) {
    private static final int MOST_BARS = 25;

    /** @param extra over the cheapest of those that serve most; null for any that serves less, or has no plan */
    public record Bar(ComparisonRow best, @Nullable BigDecimal extra) {}

    /** Empty where there is nothing to compare yet. */
    static Optional<ScenarioBars> of(StudyRequest study, List<ComparisonRow> rows, List<CostCurve> curves) {
        Map<String, ComparisonRow> best = CostCurve.bestOfScenarios(study, rows);
        curves.forEach(curve ->
                curve.points().forEach(point -> best.remove(point.best().scenario())));
        best.values().removeIf(row -> !row.state().hasEnded() || row.outcome() == null);
        List<ComparisonRow> ordered = best.values().stream()
                .sorted(ComparisonRow.SERVING_MOST.reversed())
                .toList();
        if (ordered.size() < 2 || ordered.get(ordered.size() - 1).cost() == null) {
            return Optional.empty();
        }
        List<Bar> bars = ordered.stream()
                .map(row -> new Bar(row, extra(row, ordered.get(ordered.size() - 1))))
                .toList();
        BigDecimal widest =
                bars.stream().flatMap(bar -> Stream.ofNullable(bar.extra())).reduce(BigDecimal.ZERO, BigDecimal::max);
        return Optional.of(new ScenarioBars(bars.stream().limit(MOST_BARS).toList(), bars.size(), widest));
    }

    private static @Nullable BigDecimal extra(ComparisonRow row, ComparisonRow cheapest) {
        return row.cost() == null || requireNonNull(row.unservedDemand()).compareTo(cheapest.unservedDemand()) > 0
                ? null
                : row.cost().subtract(cheapest.cost());
    }
}
