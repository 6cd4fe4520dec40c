package org.hubplan.model.result;

import java.math.BigDecimal;
import java.util.List;
import org.hubplan.model.Rules;
import org.jspecify.annotations.Nullable;

/**
 * A change that gives a plan: one has passed the checker under it. It is small, but not always the smallest.
 *
 * @param rules all the rules to run with instead; null where they stay as they are
 * @param concentrators the changes to make to the network
 * @param plan the plan that passed; null in results from before 1.2.0
 */
public record Remedy(
        String message,
        @Nullable Rules rules,
        List<SiteChange> concentrators,
        @Nullable NamedPlan plan) {

    /**
     * A new value for one field of a concentrator.
     *
     * @param size the name of the size whose field it is; null for the concentrator's own
     * @param field {@code capacity}, {@code capacities.NAME} for a resource, {@code maxTerminals} or {@code minLoad}
     */
    public record SiteChange(
            String concentrator, @Nullable String size, String field, BigDecimal from, BigDecimal to) {}
}
