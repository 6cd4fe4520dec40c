package org.hubplan.solver.insight;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How safe a plan is if demands differ from their forecast.
 *
 * @param errorPercent the standard deviation of a normal error
 * @param chancePercent that at least one concentrator is above its capacity, in any period
 * @param reservePercent the least whole reserve at which a new plan's chance is under 5% even if it fills every site; null
 *     where this plan's already is
 * @param reserveFits false where all concentrators together cannot carry the demand with that reserve
 * @param concentrators those with a load, the most at risk first
 */
public record Risk(
        double errorPercent,
        ErrorScope errorBy,
        double chancePercent,
        @Nullable Integer reservePercent,
        boolean reserveFits,
        List<SiteRisk> concentrators) {

    /** @param period in which its chance is highest, and of which the figures are; null without periods */
    public record SiteRisk(
            String concentrator, @Nullable String period, BigDecimal load, BigDecimal capacity, double chancePercent) {}
}
