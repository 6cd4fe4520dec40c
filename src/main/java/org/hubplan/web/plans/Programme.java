package org.hubplan.web.plans;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hubplan.model.Assessment;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.web.page.Show;
import org.jspecify.annotations.Nullable;

/** A programme's years, with columns of spend and of load that print without a script. */
public record Programme(List<Year> years, List<Column> spend, List<Column> load) {
    /**
     * Places are percentages from the top of the chart.
     *
     * @param limit of the budget or the capacity; null without one
     */
    public record Column(
            String name,
            Number amount,
            double top,
            @Nullable Double limit) {}

    /** Null without periods. */
    public static @Nullable Programme of(Scenario scenario, Plan plan, Assessment assessed) {
        List<Year> years = Year.all(scenario, plan, assessed);
        return years.isEmpty()
                ? null
                : new Programme(
                        years,
                        columns(
                                years,
                                year -> year.figures().spend(),
                                year -> year.figures().period().budget()),
                        columns(years, Year::load, Year::capacity));
    }

    private static List<Column> columns(
            List<Year> years, Function<Year, BigDecimal> amount, Function<Year, @Nullable Number> limit) {
        double most = years.stream()
                .flatMap(year -> Stream.concat(Stream.of(amount.apply(year)), Stream.ofNullable(limit.apply(year))))
                .mapToDouble(Number::doubleValue)
                .max()
                .orElse(0);
        return years.stream()
                .map(year -> new Column(
                        year.name(),
                        amount.apply(year),
                        100 - Show.share(amount.apply(year), most),
                        limit.apply(year) == null ? null : 100 - Show.share(limit.apply(year), most)))
                .toList();
    }
}
