package org.hubplan.model.result;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Today's homing under the scenario's rules, beside rank 1.
 *
 * @param cost of the terminals that have a concentrator today
 * @param feasible whether it homes every terminal within all limits
 * @param unassigned terminals that have no concentrator today
 * @param saving today's cost less rank 1's, move costs included; null without a plan, or where today's cost leaves out
 *     a terminal because it has no concentrator or its link is not listed
 */
public record Today(
        BigDecimal cost,
        boolean feasible,
        int unassigned,
        @Nullable BigDecimal saving,
        @Nullable Double savingPercent) {}
