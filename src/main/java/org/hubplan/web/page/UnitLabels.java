package org.hubplan.web.page;

import java.util.Objects;
import java.util.regex.Pattern;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * What follows a figure: a space that does not break, and its unit; or nothing where that is not known.
 *
 * @param link of a link's own cost, before any rule prices it
 */
public record UnitLabels(String cost, String demand, String link) {
    private static final Pattern LENGTH_OR_TIME = Pattern.compile(
            "(?i)k?m|(kilo)?met(re|er)s?|mi|miles?|ft|feet|m?s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?");

    /**
     * Rules that price links part a plan's cost from its links': kilometres times a price are no kilometres. The
     * network's unit then stays with the links if it is a length or a time, and else with the plan.
     */
    static UnitLabels of(Units units, boolean linksArePriced) {
        String cost = spaced(units.cost());
        String demand = spaced(units.demand());
        if (units.link() != null) {
            return new UnitLabels(cost, demand, spaced(units.link()));
        }
        if (!linksArePriced) {
            return new UnitLabels(cost, demand, cost);
        }
        return LENGTH_OR_TIME.matcher(Objects.toString(units.cost(), "")).matches()
                ? new UnitLabels("", demand, cost)
                : new UnitLabels(cost, demand, "");
    }

    public static UnitLabels of(Network network, Rules rules) {
        return of(network.units(), pricesLinks(rules));
    }

    static boolean pricesLinks(@Nullable Rules rules) {
        return rules != null && rules.inEffect().stream().anyMatch(UnitLabels::isPrice);
    }

    static boolean isPrice(Rule<?> rule) {
        return rule.topic() == Rule.Topic.PRICES;
    }

    /** What follows the heading of a column of costs. */
    public String ofCosts() {
        return bracketed(cost);
    }

    public String ofDemands() {
        return bracketed(demand);
    }

    public String ofLinks() {
        return bracketed(link);
    }

    private static String spaced(@Nullable String unit) {
        return unit == null ? "" : "\u00a0" + unit;
    }

    private static String bracketed(String label) {
        return label.isEmpty() ? "" : " (" + label.substring(1) + ")";
    }
}
