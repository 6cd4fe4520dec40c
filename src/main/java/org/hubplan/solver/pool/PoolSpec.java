package org.hubplan.solver.pool;

import java.math.BigDecimal;
import org.hubplan.model.result.Figure;
import org.jspecify.annotations.Nullable;

/**
 * The specification of a diverse solution pool: the alternatives that are wanted.
 *
 * @param minDifference each differs from every plan above it in at least this many terminals
 * @param withinPercent none costs more than this above rank 1; null for no limit
 * @param tradeOff the figure that falls from rank to rank, in place of a least difference; null for none
 * @param bySites whether the least difference counts concentrators in use, and not terminals
 */
public record PoolSpec(
        int count,
        int minDifference,
        @Nullable Double withinPercent,
        @Nullable Figure tradeOff,
        boolean bySites) {
    public static final PoolSpec BEST_ONLY = new PoolSpec(1, 1, null, null, false);

    private static final double NOTABLE_PERCENT = 1;

    /** Whether ranks differ in their homes, as the engines' own lists do. */
    public boolean isByTerminals() {
        return tradeOff == null && !bySites;
    }

    /** How much more than rank 1 a notable plan may cost. */
    public double notablePercent() {
        return withinPercent == null ? NOTABLE_PERCENT : withinPercent;
    }

    /** The highest cost that an alternative may have. */
    public long mostCost(long bestCost) {
        if (withinPercent == null) {
            return Long.MAX_VALUE;
        }
        return BigDecimal.valueOf(bestCost)
                .multiply(BigDecimal.valueOf(withinPercent).movePointLeft(2).add(BigDecimal.ONE))
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}
