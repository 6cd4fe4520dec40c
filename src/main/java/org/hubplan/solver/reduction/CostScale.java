package org.hubplan.solver.reduction;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.hubplan.model.Decimals;

/**
 * The unit of cost: the largest that divides every cost, since a coarse unit lets a bound round up further. Where a
 * plan's cost would overflow in that unit, it is a larger one and costs round down, which keeps bounds valid.
 *
 * <p>Costs come in as {@code Number}s of millionths: a {@code Long}, or a {@code BigInteger} if they are too large.
 */
public final class CostScale {
    private static final double LARGEST_TOTAL = 0x1p58;

    private final BigInteger unit;

    /** The unit, or 0 where that is above every long. */
    private final long smallUnit;

    private final boolean exact;
    private final long dearestPlan;

    private CostScale(BigInteger divisor, double total) {
        BigInteger chosen = divisor.max(BigInteger.ONE);
        exact = total / chosen.doubleValue() <= LARGEST_TOTAL;
        while (total / chosen.doubleValue() > LARGEST_TOTAL) {
            chosen = chosen.multiply(BigInteger.TEN);
        }
        unit = chosen;
        smallUnit = unit.bitLength() < Long.SIZE ? unit.longValue() : 0;
        dearestPlan = (long) (total / unit.doubleValue() * (1 + 1e-9)) + 1;
    }

    /** A cost in millionths, rounded half up. */
    static Number millionths(BigDecimal cost) {
        BigInteger whole =
                cost.setScale(Decimals.COST_DECIMALS, RoundingMode.HALF_UP).unscaledValue();
        return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
    }

    public boolean isExact() {
        return exact;
    }

    /** No plan costs more units. */
    public long dearestPlan() {
        return dearestPlan;
    }

    /** How many units make one of the user's. */
    public double unitsPerCost() {
        return 1e6 / unit.doubleValue();
    }

    long units(long millionths) {
        return smallUnit == 1 ? millionths : smallUnit == 0 ? 0 : millionths / smallUnit;
    }

    long units(Number millionths) {
        return millionths instanceof BigInteger large
                ? large.divide(unit).longValueExact()
                : units(millionths.longValue());
    }

    public BigDecimal cost(long units) {
        return Decimals.tidy(new BigDecimal(BigInteger.valueOf(units).multiply(unit), Decimals.COST_DECIMALS));
    }

    static long gcd(long one, long other) {
        while (one != 0) {
            long rest = other % one;
            other = one;
            one = rest;
        }
        return other;
    }

    /** Gathers the costs that a plan can be made of. */
    static final class Builder {
        private long smallDivisor;
        private BigInteger largeDivisor = BigInteger.ZERO;
        private double total;

        /** Some costs are multiples of this. */
        void divide(Number millionths) {
            if (millionths instanceof BigInteger large) {
                largeDivisor = largeDivisor.gcd(large);
            } else if (smallDivisor != 1) {
                smallDivisor = gcd(smallDivisor, millionths.longValue());
            }
        }

        /** Some costs are whole multiples of this one, each rounded by itself. */
        void divideMultiples(BigDecimal step) {
            divide(step.stripTrailingZeros().scale() <= Decimals.COST_DECIMALS ? millionths(step) : 1L);
        }

        /** A plan may cost this many millionths more. */
        void allow(double millionths) {
            total += millionths;
        }

        void add(Number millionths) {
            divide(millionths);
            allow(millionths.doubleValue());
        }

        CostScale build() {
            return new CostScale(largeDivisor.gcd(BigInteger.valueOf(smallDivisor)), total);
        }
    }
}
