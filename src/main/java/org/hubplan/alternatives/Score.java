package org.hubplan.alternatives;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hubplan.model.Violation;
import org.jspecify.annotations.Nullable;

/**
 * A plan judged under a run's revision and rules. A link that the network does not list counts as free.
 *
 * @param cost links + opening costs + move costs
 * @param extraCost over the run's rank 1; null, like the next two, where the run has no plan
 * @param difference terminals that rank 1 homes differently
 * @param violations every limit that the plan breaks
 */
public record Score(
        boolean feasible,
        BigDecimal cost,
        BigDecimal linkCost,
        BigDecimal openingCost,
        BigDecimal moveCost,
        @Nullable BigDecimal extraCost,
        @Nullable Double extraPercent,
        @Nullable Integer difference,
        int moves,
        int concentratorsUsed,
        double peakUtilisationPercent,
        BigDecimal longestLink,
        Map<String, BigDecimal> loads,
        List<Violation> violations) {}
