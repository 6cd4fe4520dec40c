package org.hubplan.networks;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.jspecify.annotations.Nullable;

/** A network's demand and capacity, added as decimals so that 0.1 and 0.2 make 0.3. */
record Totals(@Nullable Double demand, double capacity) {
    static Totals of(Network network) {
        LinkTable links = network.links();
        boolean perLink = links != null && IntStream.range(0, links.size()).anyMatch(links::hasDemand);
        return new Totals(
                perLink ? null : sum(network.terminals().stream().mapToDouble(Totals::demandOf)),
                sum(network.concentrators().stream().mapToDouble(Concentrator::capacity)));
    }

    private static double demandOf(Terminal terminal) {
        Double demand = terminal.demand();
        return demand == null ? 0 : demand;
    }

    private static Double sum(DoubleStream amounts) {
        return amounts.mapToObj(BigDecimal::valueOf)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }
}
