package org.hubplan.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A what-if laid over a network. Rules are kept in one canonical form (sorted, without repeats, null for whatever has
 * no effect), so two that mean the same are equal.
 *
 * @param demandFactor multiplies every demand; 0.000001 to 1,000,000
 * @param reservePercent the share of every capacity that stays free; 0 to 100
 * @param closed concentrators that serve nobody
 * @param pinned terminal id to the only concentrator that it may take
 * @param forbidden links that may not be used
 * @param maxLinkCost links that cost more may not be used
 * @param moveCost paid for each terminal that leaves its current concentrator
 */
public record Rules(
        @Nullable Double demandFactor,
        @Nullable Double reservePercent,
        @Nullable List<String> closed,
        @Nullable Map<String, String> pinned,
        @Nullable List<Link> forbidden,
        @Nullable Double maxLinkCost,
        @Nullable Double moveCost) {

    public static final Rules NONE = new Rules(null, null, null, null, null, null, null);

    /** A link, by the ids of its ends. */
    public record Link(String terminal, String concentrator) {}

    public Rules {
        InputErrors errors = new InputErrors();
        errors.checkRange("rules.demandFactor", demandFactor, 1e-6, 1e6);
        errors.checkRange("rules.reservePercent", reservePercent, 0, 100);
        errors.checkRange("rules.maxLinkCost", maxLinkCost, 0, Limits.COST);
        errors.checkRange("rules.moveCost", moveCost, 0, Limits.COST);
        if (closed != null && closed.stream().anyMatch(Objects::isNull)) {
            errors.add("rules.closed", "must list concentrator ids, but holds a null");
        }
        if (pinned != null && pinned.values().stream().anyMatch(Objects::isNull)) {
            errors.add("rules.pinned", "must give each terminal a concentrator id, but holds a null");
        }
        if (forbidden != null
                && forbidden.stream()
                        .anyMatch(link -> link == null || link.terminal() == null || link.concentrator() == null)) {
            errors.add("rules.forbidden", "each entry needs a terminal and a concentrator");
        }
        errors.throwIfAny();

        demandFactor = unless(demandFactor, 1);
        reservePercent = unless(reservePercent, 0);
        moveCost = unless(moveCost, 0);
        closed = sorted(closed, Comparator.naturalOrder());
        forbidden = sorted(forbidden, Comparator.comparing(Link::terminal).thenComparing(Link::concentrator));
        pinned = pinned == null || pinned.isEmpty() ? null : Collections.unmodifiableMap(new TreeMap<>(pinned));
    }

    private static @Nullable Double unless(@Nullable Double value, double neutral) {
        return value == null || value == neutral ? null : value;
    }

    private static <T> @Nullable List<T> sorted(@Nullable List<T> items, Comparator<T> order) {
        return items == null || items.isEmpty()
                ? null
                : items.stream().distinct().sorted(order).toList();
    }
}
