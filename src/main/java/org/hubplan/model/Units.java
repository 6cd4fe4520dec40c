package org.hubplan.model;

import org.jspecify.annotations.Nullable;

/**
 * What a network's figures are counted in. They are labels: nothing is converted.
 *
 * @param cost such as {@code EUR} or {@code km}; null or blank where it is not known
 * @param demand such as {@code Mbit/s}, and so the unit of capacities and loads too
 * @param link such as {@code km}, where links are measured in another unit than the sites' costs, so that every run
 *     must {@linkplain Pricing give it a price}; else null
 */
public record Units(
        @Nullable String cost,
        @Nullable String demand,
        @Nullable String link) {
    public static final Units NONE = new Units(null, null, null);

    public Units {
        cost = cost == null || cost.isBlank() ? null : cost.strip();
        demand = demand == null || demand.isBlank() ? null : demand.strip();
        link = link == null || link.isBlank() ? null : link.strip();
    }

    public Units withLink(@Nullable String newLink) {
        return new Units(cost, demand, newLink);
    }

    /** These, with the others' in place of those that are not known. */
    public Units or(Units others) {
        return new Units(
                cost == null ? others.cost : cost,
                demand == null ? others.demand : demand,
                link == null ? others.link : link);
    }
}
