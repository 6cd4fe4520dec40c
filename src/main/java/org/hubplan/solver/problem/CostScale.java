package org.hubplan.solver.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;

/**
 * The unit of cost: the largest that divides every cost, since a coarse unit lets a bound round up further.
 *
 * @param millionths the unit, in millionths of the user's
 * @param exact false where a plan's cost would overflow in that unit; costs then round down, which keeps bounds valid
 * @param dearestPlan no plan costs more units
 */
record CostScale(long millionths, boolean exact, long dearestPlan) {
    private static final double LARGEST_TOTAL = 0x1p58;

    static CostScale of(Scenario scenario, double longestDistance) {
        Network network = scenario.network();
        long moveCost =
                Decimals.millionths(Objects.requireNonNullElse(scenario.rules().moveCost(), 0.0));
        long unit = moveCost;
        double total = (double) moveCost * network.terminals().size();
        for (Concentrator concentrator : network.concentrators()) {
            unit = Problem.gcd(unit, Decimals.millionths(concentrator.openingCost()));
            total += concentrator.openingCost() * 1e6;
        }
        LinkTable links = network.links();
        if (links == null) {
            unit = Problem.gcd(unit, network.metric() == Metric.EUCLIDEAN_ROUNDED ? 1_000_000 : 1);
            total += (longestDistance + 1) * 1e6 * network.terminals().size();
        } else {
            for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
                long dearest = 0;
                for (int link = links.first(terminal); link < links.end(terminal); link++) {
                    long cost = Decimals.millionths(links.cost(link));
                    unit = Problem.gcd(unit, cost);
                    dearest = Math.max(dearest, cost);
                }
                total += (double) dearest;
            }
        }
        unit = Math.max(unit, 1);
        boolean exact = total / (double) unit <= LARGEST_TOTAL;
        while (total / (double) unit > LARGEST_TOTAL) {
            unit *= 10;
        }
        return new CostScale(unit, exact, (long) (total / (double) unit * (1 + 1e-9)) + 1);
    }

    long units(double cost) {
        return Decimals.millionths(cost) / millionths;
    }

    BigDecimal cost(long units) {
        BigInteger total = BigInteger.valueOf(units).multiply(BigInteger.valueOf(millionths));
        return Decimals.tidy(new BigDecimal(total, Decimals.COST_DECIMALS));
    }
}
