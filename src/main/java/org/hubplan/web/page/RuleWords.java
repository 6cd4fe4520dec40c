package org.hubplan.web.page;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.model.Equipment;
import org.hubplan.model.Network;
import org.hubplan.model.Period;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Site;
import org.hubplan.model.TierRules;
import org.jspecify.annotations.Nullable;

/** Rules in words, with nothing left out and sites by their names. {@link Rule#sentence} shortens long lists. */
public final class RuleWords {
    private static final int MOST_IN_BRIEF = 3;

    private final Network network;
    private final boolean withIds;

    private RuleWords(Network network, boolean withIds) {
        this.network = network;
        this.withIds = withIds;
    }

    public static List<String> of(Rules rules, Network network) {
        return rules.inEffect().stream()
                .flatMap(rule -> Stream.ofNullable(of(rule, rules, network)))
                .toList();
    }

    /** Null where the rule is not in effect. */
    public static @Nullable String of(Rule<?> rule, Rules rules, Network network) {
        Object value = rule.in(rules);
        if (value == null) {
            return null;
        }
        return namesSites(value)
                ? new RuleWords(network, true).items(value).collect(Collectors.joining("; ", rule.label() + ": ", ""))
                : rule.sentence(rules) + unit(rule, UnitLabels.of(network, rules));
    }

    /** Short enough for a badge: names without ids, and the first few of a list. Few rules need the network. */
    public static String inBrief(Rule<?> rule, Rules rules, Supplier<Network> network) {
        String sentence = Objects.requireNonNullElse(rule.sentence(rules), rule.label());
        Object value = rule.in(rules);
        if (rule.equals(Rule.PERIODS)
                && rules.periods() != null
                && rules.periods().size() > 1) {
            List<Period> periods = rules.periods();
            return "%d periods, %s to %s"
                    .formatted(
                            periods.size(),
                            periods.get(0).name(),
                            periods.get(periods.size() - 1).name());
        }
        if (!namesSites(value)) {
            return sentence;
        }
        List<String> items = new RuleWords(network.get(), false).items(value).toList();
        int shown = Math.min(items.size(), MOST_IN_BRIEF);
        return sentence.substring(0, sentence.indexOf(':')) + ": "
                + String.join(rule.kind() == Rule.Kind.TERMINAL_GROUPS ? "; " : ", ", items.subList(0, shown))
                + (shown < items.size() ? " and " + Show.number(items.size() - shown) + " more" : "");
    }

    public static String terminal(Network network, String id) {
        int index = network.terminalIndex(id);
        return index == Network.NONE ? id : named(network.terminals().get(index));
    }

    public static String concentrator(Network network, String id) {
        int index = network.concentratorIndex(id);
        return index == Network.NONE ? id : named(network.concentrators().get(index));
    }

    private static String named(Site site) {
        return site.name() == null || site.id().equals(site.name()) ? site.id() : site.name() + " (" + site.id() + ")";
    }

    /** Of the figure that ends the rule's sentence. */
    private static String unit(Rule<?> rule, UnitLabels units) {
        if (rule.equals(Rule.MAX_LINK_COST)) {
            return units.link();
        }
        boolean isMoney = rule.equals(Rule.MOVE_COST)
                || rule.equals(Rule.UNSERVED_PENALTY)
                || (UnitLabels.isPrice(rule) && rule.range() != null);
        return isMoney ? units.cost() : "";
    }

    private static boolean namesSites(@Nullable Object value) {
        return value instanceof Map
                || (value instanceof List<?> items
                        && !(items.get(0) instanceof TierRules || items.get(0) instanceof Period));
    }

    private Stream<String> items(@Nullable Object value) {
        return value instanceof Map<?, ?> pins
                ? pins.entrySet().stream().map(pin -> link(pin.getKey(), "to", pin.getValue()))
                : ((List<?>) Objects.requireNonNull(value)).stream().map(this::item);
    }

    private String terminal(Object id) {
        return withIds ? terminal(network, id.toString()) : SiteNames.terminal(network, id.toString());
    }

    private String concentrator(Object id) {
        return withIds ? concentrator(network, id.toString()) : SiteNames.concentrator(network, id.toString());
    }

    private String item(Object item) {
        if (item instanceof Equipment own) {
            return concentrator(own.concentrator()) + (own.size() == null ? "" : " as " + own.size());
        }
        if (item instanceof Rules.Link link) {
            return link(link.terminal(), "on", link.concentrator());
        }
        if (item instanceof List<?> group) {
            List<String> members = group.stream().map(this::terminal).toList();
            return withIds ? String.join(", ", members) : Describe.some(members);
        }
        return concentrator(item);
    }

    private String link(Object terminal, String relation, Object concentrator) {
        return terminal(terminal) + " " + relation + " " + concentrator(concentrator);
    }
}
