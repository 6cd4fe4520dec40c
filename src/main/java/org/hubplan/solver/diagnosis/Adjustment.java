package org.hubplan.solver.diagnosis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.hubplan.model.Network;

/**
 * One way in which a limit gives: a number moves, or an entry of a rule goes (from 1 to 0).
 *
 * @param item the concentrator, or the place of the entry in its rule
 * @param size an index into the concentrator's sizes, or {@link Network#NONE}
 * @param to its scale is the finest step worth trying between the two
 */
record Adjustment(Lever lever, int item, int size, BigDecimal from, BigDecimal to) {
    /** What is changed, whatever the amount. */
    record Target(Lever lever, int item, int size) {}

    static Adjustment dropping(Lever lever, int item) {
        return new Adjustment(lever, item, Network.NONE, BigDecimal.ONE, BigDecimal.ZERO);
    }

    Target target() {
        return new Target(lever, item, size);
    }

    BigDecimal extent() {
        return to.subtract(from).abs();
    }

    /** This share of the way, rounded up to a whole step. */
    Adjustment partly(double share) {
        BigDecimal whole = to.subtract(from);
        BigDecimal way = whole.multiply(new BigDecimal(share)).setScale(Math.max(0, whole.scale()), RoundingMode.UP);
        return new Adjustment(lever, item, size, from, from.add(way));
    }
}
