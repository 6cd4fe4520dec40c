package org.hubplan.solver.reduction;

import java.math.BigDecimal;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a search adds to a scenario's rules on unserved demand, to rank plans by it.
 *
 * @param surcharge on top of the scenario's penalty, per unit of grown demand
 * @param most the most grown demand that may be unserved; null for no limit
 * @param served the network's terminals that a variant must serve because the whole scenario does; null in that scenario
 */
public record UnservedTerms(
        BigDecimal surcharge,
        @Nullable BigDecimal most,
        @Nullable BitSet served) {
    public static final UnservedTerms NONE = new UnservedTerms(BigDecimal.ZERO, null, null);
}
