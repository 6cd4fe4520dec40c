package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result without its plans.
 *
 * @param cost of rank 1; null where there is no plan
 * @param lowerBound no plan of the whole problem costs less (with {@code allowUnserved}, none that serves as much);
 *     null where none was computed
 * @param gapPercent how far the bound is below the cost, as a share of the cost
 * @param shortfall null where there are as many alternatives as were asked for
 * @param stopReason null while the search is still going
 * @param work the steps completed; as the work limit, with the same seed and threads, it repeats the search exactly
 * @param solverVersion changes whenever the same input and work may give other plans
 * @param alphas the result of each tradeoff that greedy tried; empty for other algorithms
 * @param today null where no terminal has a current concentrator
 * @param diagnosis null where there is a plan
 */
public record Summary(
        Outcome outcome,
        @Nullable BigDecimal cost,
        @Nullable BigDecimal lowerBound,
        @Nullable Double gapPercent,
        double solveSeconds,
        Ranking ranking,
        @Nullable Shortfall shortfall,
        @Nullable StopReason stopReason,
        String algorithm,
        long seed,
        int threads,
        long work,
        String solverVersion,
        List<AlphaResult> alphas,
        @Nullable Today today,
        @Nullable Diagnosis diagnosis) {
    /** The algorithm and the solver version of a plan that a person made. */
    public static final String BY_HAND = "by-hand";
}
