package org.hubplan.solver.rules;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.hubplan.model.Network;

/**
 * One way in which a limit gives: a number moves, or an entry of a rule goes (from 1 to 0).
 *
 * @param item the concentrator, or the place of the entry in its rule
 * @param size an index into the concentrator's sizes, or {@link Network#NONE}
 * @param to its scale is the finest step worth trying between the two
 */
public record Adjustment(Lever lever, int item, int size, BigDecimal from, BigDecimal to) {
    private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.CEILING);

    /** What is changed, whatever the amount. */
    public record Target(Lever lever, int item, int size) {}

    static Adjustment dropping(Lever lever, int item) {
        return new Adjustment(lever, item, Network.NONE, BigDecimal.ONE, BigDecimal.ZERO);
    }

    public Target target() {
        return new Target(lever, item, size);
    }

    public BigDecimal extent() {
        return to.subtract(from).abs();
    }

    /** Raised by this many percent more: to a whole number if it starts from one, and else to three digits. */
    Adjustment raisedBy(int percent) {
        BigDecimal raised = to.multiply(BigDecimal.valueOf(100 + percent, 2));
        boolean isWhole =
                from.compareTo(BigDecimal.ONE) > 0 && from.stripTrailingZeros().scale() <= 0;
        return new Adjustment(
                lever,
                item,
                size,
                from,
                isWhole ? raised.setScale(0, RoundingMode.CEILING) : raised.round(THREE_DIGITS));
    }

    /** This share of the way, rounded up to a whole step. */
    public Adjustment partly(double share) {
        BigDecimal whole = to.subtract(from);
        BigDecimal way = whole.multiply(new BigDecimal(share)).setScale(Math.max(0, whole.scale()), RoundingMode.UP);
        return new Adjustment(lever, item, size, from, from.add(way));
    }
}
