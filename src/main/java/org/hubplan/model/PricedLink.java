package org.hubplan.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A link or uplink as one plan uses it.
 *
 * @param cost in its own unit, before any factor or weight
 * @param length null for a listed one that does not say
 * @param price what it adds to the plan's cost
 * @param load the main load that it brings, grown, and for a backup only its share
 */
public record PricedLink(BigDecimal cost, @Nullable BigDecimal length, BigDecimal price, BigDecimal load) {}
