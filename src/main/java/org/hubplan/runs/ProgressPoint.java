package org.hubplan.runs;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A point of a run's cost-and-bound curve.
 *
 * @param seconds of solving, over all attempts
 */
public record ProgressPoint(
        double seconds, @Nullable BigDecimal cost, @Nullable BigDecimal lowerBound) {}
