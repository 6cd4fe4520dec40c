package org.hubplan.solver.design;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.Site;
import org.hubplan.model.TierRules;
import org.hubplan.model.Uplink;

/** The unit of cost of a design: a millionth, unless a plan's cost might then overflow. */
public final class Money {
    private static final double LARGEST_TOTAL = 0x1p61;

    /** No geodesic is longer than this many km for each degree of latitude and longitude that it spans. */
    private static final double KM_PER_DEGREE = 112;

    private final int decimals;
    private final double dearest;
    private final double rounding;

    Money(Scenario scenario, Demands demands) {
        Network network = scenario.network();
        Rules rules = scenario.rules();
        double load = demands.scale(0).load(demands.total(0)).doubleValue();
        double links = network.terminals().size();
        double rates =
                requireNonNullElse(rules.linkCostFactor(), 1.0) * (rules.weightByDemand() == null ? links : load);
        for (int tier = 2; tier <= network.tiers(); tier++) {
            TierRules own = TierRules.of(rules, tier);
            rates += requireNonNull(own.linkCostFactor())
                            * network.concentrators().size()
                    + requireNonNull(own.loadCostFactor()) * load;
        }
        double unserved = network.terminals().stream()
                .mapToDouble(terminal -> requireNonNullElse(terminal.demand(), 0.0))
                .sum();
        double total = rates * longestLink(network)
                + alongAllLines(network, true)
                + links * requireNonNullElse(rules.moveCost(), 0.0)
                + unserved * scenario.demandFactor().doubleValue() * requireNonNullElse(rules.unservedPenalty(), 0.0)
                + network.concentrators().stream()
                        .mapToDouble(site -> dearestSize(site, load))
                        .sum();
        decimals = (int) Math.min(Decimals.COST_DECIMALS, Math.floor(Math.log10(LARGEST_TOTAL / (total + 1))));
        dearest = units(1.01 * total + 1);
        RouteLayer routes = network.routes();
        double terms = 2 * links + 2.0 * network.concentrators().size();
        rounding = units(0.5e-6 * (terms + (network.hasTrenches() && routes != null ? rates + routes.corners() : 0)));
    }

    public double units(double cost) {
        return cost * StrictMath.pow(10, decimals);
    }

    /** Rounded down. */
    public long units(BigDecimal cost) {
        return cost.scaleByPowerOfTen(decimals).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    public BigDecimal cost(long units) {
        return Decimals.tidy(BigDecimal.valueOf(units, decimals));
    }

    public boolean isExact() {
        return decimals == Decimals.COST_DECIMALS;
    }

    /** Above the cost of every plan. */
    public double dearest() {
        return dearest;
    }

    /** The most by which rounding each term to six decimals can change a plan's cost. */
    public double rounding() {
        return rounding;
    }

    private static double dearestSize(Concentrator site, double load) {
        return IntStream.range(0, Math.max(1, site.sizes().size()))
                .mapToDouble(size -> site.at(size).openingCost()
                        + site.runningCostAt(size)
                        + site.loadCostAt(size) * Math.min(load, site.at(size).capacity()))
                .max()
                .orElse(0);
    }

    /** No link or uplink has a higher own cost. */
    private static double longestLink(Network network) {
        DoubleSummaryStatistics east = new DoubleSummaryStatistics();
        DoubleSummaryStatistics north = new DoubleSummaryStatistics();
        Stream.<Site>concat(network.terminals().stream(), network.concentrators().stream())
                .forEach(site -> {
                    Position position = site.position();
                    east.accept(position == null ? 0 : position.x());
                    north.accept(position == null ? 0 : position.y());
                });
        RouteLayer routes = network.routes();
        for (int corner = 0; routes != null && corner < routes.corners(); corner++) {
            east.accept(routes.x(corner));
            north.accept(routes.y(corner));
        }
        double across = 1 + scale(network) * (east.getMax() - east.getMin() + north.getMax() - north.getMin());
        if (routes != null && network.hasTrenches()) {
            return 2 * across * routes.dropCostPerLength() + alongAllLines(network, false);
        }
        LinkTable links = network.links();
        double listed = links == null
                ? 0
                : IntStream.range(0, links.size())
                        .mapToDouble(links::cost)
                        .max()
                        .orElse(0);
        return requireNonNullElse(network.uplinks(), List.<Uplink>of()).stream()
                .mapToDouble(Uplink::cost)
                .reduce(Math.max(across, listed), Math::max);
    }

    /** At least what it costs to dig all lines, or to lay one cable along them. */
    private static double alongAllLines(Network network, boolean digging) {
        RouteLayer routes = network.routes();
        double sum = 0;
        for (int line = 0; routes != null && line < routes.lines(); line++) {
            for (int corner = routes.first(line) + 1; corner < routes.end(line); corner++) {
                sum += (digging ? routes.trenchPerLength(line) : routes.costPerLength(line))
                        * (Math.abs(routes.x(corner) - routes.x(corner - 1))
                                + Math.abs(routes.y(corner) - routes.y(corner - 1)));
            }
        }
        return sum * scale(network);
    }

    private static double scale(Network network) {
        return network.concentrators().get(0).position() instanceof Position.Geographic ? KM_PER_DEGREE : 1;
    }
}
