package org.hubplan.formats.imports;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hubplan.model.Decimals;
import org.hubplan.model.InputError;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.jspecify.annotations.Nullable;

/**
 * What was understood of the files, also where they have errors.
 *
 * @param understood null where there are errors
 * @param tables empty for JSON and OR-Library files
 * @param warnings guesses and likely mistakes, each with the way to settle it
 */
public record ImportReport(
        @Nullable Understood understood, List<TableReport> tables, List<InputError> warnings, List<InputError> errors) {

    /**
     * The network in figures.
     *
     * @param metric null without coordinates
     * @param links null where every pair is a link
     * @param homedToday the terminals that have a current concentrator
     * @param totalDemand null where demands belong to links
     */
    public record Understood(
            String name,
            @Nullable Metric metric,
            int terminals,
            int concentrators,
            @Nullable Integer links,
            int homedToday,
            @Nullable BigDecimal totalDemand,
            BigDecimal totalCapacity) {

        static Understood of(Network network) {
            boolean allHaveDemand = network.terminals().stream().allMatch(terminal -> terminal.demand() != null);
            return new Understood(
                    network.name(),
                    network.metric(),
                    network.terminals().size(),
                    network.concentrators().size(),
                    network.links() == null ? null : network.links().size(),
                    (int) network.terminals().stream()
                            .filter(terminal -> terminal.current() != null)
                            .count(),
                    allHaveDemand
                            ? sum(network.terminals().stream().map(site -> Objects.requireNonNull(site.demand())))
                            : null,
                    sum(network.concentrators().stream().map(site -> site.capacity())));
        }

        private static BigDecimal sum(Stream<Double> amounts) {
            return Decimals.tidy(amounts.map(Decimals::of).reduce(BigDecimal.ZERO, BigDecimal::add));
        }
    }
}
