package org.hubplan.solver.reduction;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hubplan.model.Decimals;

/**
 * The unit of the main demand or of a further resource: the largest that divides every amount. Growth shrinks the
 * capacities instead of raising the demands, which is the same limit and keeps the numbers small and exact.
 */
public final class AmountScale {
    private static final double LARGEST_TOTAL = 0x1p60;
    private static final BigDecimal LARGEST_LIMIT = BigDecimal.valueOf(1L << 61);

    /** Gives each amount that a terminal may put on a concentrator. */
    public interface Amounts {
        void forEach(int terminal, DoubleConsumer action);
    }

    private final BigDecimal growth;
    private final BigDecimal backupShare;
    private final int summands;
    private final int mostDecimals;
    private int decimals;
    private long divisor;
    private boolean exact = true;

    /** @param backupShare of an amount; 0 without backups */
    public AmountScale(int terminals, Amounts amounts, BigDecimal growth, BigDecimal backupShare) {
        this.growth = growth;
        this.backupShare = backupShare;
        boolean backups = backupShare.signum() > 0;
        summands = backups ? 2 * terminals : terminals;
        double total = largestTotal(terminals, amounts) * (1 + backupShare.doubleValue());
        mostDecimals = (int) Math.min(300, Math.floor(Math.log10(LARGEST_TOTAL / total)));
        decimals = Math.min(0, mostDecimals);
        DoubleConsumer measure = amount -> {
            if (amount != Math.rint(amount) || mostDecimals < 0) {
                makeRoomFor(Decimals.of(amount));
            }
            if (backups) {
                makeRoomFor(shared(amount));
            }
        };
        DoubleConsumer divide = amount -> divisor =
                CostScale.gcd(CostScale.gcd(divisor, roundedUp(amount)), backups ? roundedUp(shared(amount)) : 0);
        IntStream.range(0, terminals).forEach(terminal -> amounts.forEach(terminal, measure));
        IntStream.range(0, terminals).forEach(terminal -> amounts.forEach(terminal, divide));
        divisor = Math.max(divisor, 1);
    }

    /** False where amounts had too many digits and were rounded up. */
    public boolean isExact() {
        return exact;
    }

    public long units(double amount, boolean backup) {
        return (backup ? roundedUp(shared(amount)) : roundedUp(amount)) / divisor;
    }

    /** @param generous so that whatever fits in the user's numbers fits; else so that whatever fits here fits there */
    public long most(BigDecimal capacity, boolean generous) {
        return unitsIn(generous ? capacity.add(rounding()) : capacity, RoundingMode.FLOOR);
    }

    public long least(BigDecimal load, boolean generous) {
        return unitsIn(generous || load.signum() == 0 ? load : load.add(rounding()), RoundingMode.CEILING);
    }

    /** The load in the user's numbers, growth included. */
    public BigDecimal load(long units) {
        return Decimals.tidy(
                BigDecimal.valueOf(divisor, decimals).multiply(growth).multiply(BigDecimal.valueOf(units)));
    }

    /** All that rounding may have added to a load. */
    private BigDecimal rounding() {
        return BigDecimal.valueOf(exact ? 0 : summands, decimals).multiply(growth);
    }

    private long unitsIn(BigDecimal load, RoundingMode mode) {
        return load.divide(load(1), 0, mode).min(LARGEST_LIMIT).longValueExact();
    }

    private BigDecimal shared(double amount) {
        return Decimals.of(amount).multiply(backupShare);
    }

    private void makeRoomFor(BigDecimal amount) {
        int needed = amount.stripTrailingZeros().scale();
        exact &= needed <= mostDecimals || amount.signum() == 0;
        decimals = Math.max(decimals, Math.min(needed, mostDecimals));
    }

    private long roundedUp(double amount) {
        return decimals == 0 && amount == Math.rint(amount) ? (long) amount : roundedUp(Decimals.of(amount));
    }

    private long roundedUp(BigDecimal amount) {
        return amount.scaleByPowerOfTen(decimals)
                .setScale(0, RoundingMode.CEILING)
                .longValueExact();
    }

    private static double largestTotal(int terminals, Amounts amounts) {
        double total = Double.MIN_NORMAL;
        double[] largest = new double[1];
        for (int terminal = 0; terminal < terminals; terminal++) {
            largest[0] = 0;
            amounts.forEach(terminal, amount -> largest[0] = Math.max(largest[0], amount));
            total += largest[0];
        }
        return total;
    }
}
