package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What greedy made of one tradeoff.
 *
 * @param cost null where terminals were stranded
 * @param stranded how many terminals found no concentrator with room
 * @param strandedTerminals their ids, up to the first hundred
 */
public record AlphaResult(double alpha, @Nullable BigDecimal cost, int stranded, List<String> strandedTerminals) {}
