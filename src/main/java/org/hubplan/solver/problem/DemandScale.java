package org.hubplan.solver.problem;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleConsumer;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;

/**
 * The unit of demand: the largest that divides every demand. Growth shrinks the capacities instead of raising the
 * demands, which is the same limit and keeps the numbers small and exact.
 */
final class DemandScale {
    private static final double LARGEST_TOTAL = 0x1p60;

    private final Scenario scenario;
    private final int mostDecimals;
    private int decimals;
    private long divisor;
    private boolean exact = true;

    DemandScale(Scenario scenario) {
        this.scenario = scenario;
        mostDecimals = (int) Math.min(300, Math.floor(Math.log10(LARGEST_TOTAL / largestTotal(scenario.network()))));
        decimals = Math.min(0, mostDecimals);
        forEachDemand(this::makeRoomFor);
        forEachDemand(demand -> divisor = Problem.gcd(divisor, roundedUp(demand)));
        divisor = Math.max(divisor, 1);
    }

    /** False where demands had too many digits and were rounded up. */
    boolean isExact() {
        return exact;
    }

    long units(double demand) {
        return roundedUp(demand) / divisor;
    }

    long capacity(int concentrator) {
        return unitsIn(scenario.usableCapacity(concentrator));
    }

    /** The capacity plus all that rounding may have added to the demands. */
    long generousCapacity(int concentrator) {
        BigDecimal rounding =
                BigDecimal.valueOf(exact ? 0 : scenario.network().terminals().size(), decimals);
        return unitsIn(scenario.usableCapacity(concentrator).add(rounding.multiply(scenario.demandFactor())));
    }

    private long unitsIn(BigDecimal capacity) {
        return capacity.divide(load(1), 0, RoundingMode.FLOOR)
                .min(BigDecimal.valueOf(1L << 61))
                .longValueExact();
    }

    /** The load in the user's numbers, growth included. */
    BigDecimal load(long units) {
        return Decimals.tidy(BigDecimal.valueOf(divisor, decimals)
                .multiply(scenario.demandFactor())
                .multiply(BigDecimal.valueOf(units)));
    }

    private void makeRoomFor(double demand) {
        if (demand != Math.rint(demand) || mostDecimals < 0) {
            int needed = Decimals.of(demand).stripTrailingZeros().scale();
            exact &= needed <= mostDecimals || demand == 0;
            decimals = Math.max(decimals, Math.min(needed, mostDecimals));
        }
    }

    private long roundedUp(double demand) {
        if (decimals == 0 && demand == Math.rint(demand)) {
            return (long) demand;
        }
        return Decimals.of(demand)
                .scaleByPowerOfTen(decimals)
                .setScale(0, RoundingMode.CEILING)
                .longValueExact();
    }

    private void forEachDemand(DoubleConsumer action) {
        for (int terminal = 0; terminal < scenario.network().terminals().size(); terminal++) {
            forEachDemand(scenario.network(), terminal, action);
        }
    }

    private static void forEachDemand(Network network, int terminal, DoubleConsumer action) {
        Double own = network.terminals().get(terminal).demand();
        if (own != null) {
            action.accept(own);
        }
        LinkTable links = network.links();
        if (links != null) {
            for (int link = links.first(terminal); link < links.end(terminal); link++) {
                if (links.hasDemand(link)) {
                    action.accept(links.demand(link));
                }
            }
        }
    }

    private static double largestTotal(Network network) {
        double total = Double.MIN_NORMAL;
        double[] largest = new double[1];
        for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
            largest[0] = 0;
            forEachDemand(network, terminal, demand -> largest[0] = Math.max(largest[0], demand));
            total += largest[0];
        }
        return total;
    }
}
