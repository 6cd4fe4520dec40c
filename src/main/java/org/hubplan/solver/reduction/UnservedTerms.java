package org.hubplan.solver.reduction;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a search adds to a scenario's rules on unserved demand, to rank plans by it.
 *
 * @param surcharge on top of the scenario's penalty, per unit of grown demand
 * @param most the most grown demand that may be unserved; null for no limit
 */
public record UnservedTerms(BigDecimal surcharge, @Nullable BigDecimal most) {
    public static final UnservedTerms NONE = new UnservedTerms(BigDecimal.ZERO, null);
}
