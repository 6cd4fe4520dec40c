package org.hubplan.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Reads a double as the decimal that the user typed, so that 0.1 + 0.2 fits a capacity of 0.3. */
public final class Decimals {
    /** Each cost counts to this many decimals. */
    public static final int COST_DECIMALS = 6;

    private static final double LARGEST_EXACT_WHOLE = 0x1p53;

    private Decimals() {}

    public static BigDecimal of(double value) {
        if (value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_WHOLE) {
            return BigDecimal.valueOf((long) value);
        }
        return BigDecimal.valueOf(value);
    }

    /** A cost in millionths, rounded half up. */
    public static long millionths(double cost) {
        if (cost < 1e8) {
            return Math.round(cost * 1e6);
        }
        return of(cost).movePointRight(COST_DECIMALS)
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** A cost as it counts towards a plan. */
    public static BigDecimal cost(double cost) {
        return BigDecimal.valueOf(millionths(cost), COST_DECIMALS);
    }

    /** The same number without trailing zeros, and without an exponent when it is whole. */
    public static BigDecimal tidy(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    public static String text(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    public static String text(double value) {
        double size = Math.abs(value);
        return size == 0 || (size > 1e-12 && size < 1e21) ? text(of(value)) : Double.toString(value);
    }
}
