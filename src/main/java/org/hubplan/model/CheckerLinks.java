package org.hubplan.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hubplan.model.Violation.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Checker} makes of one link: its price, its loads and the rules that it breaks. It remembers each
 * terminal's last links, because alternatives share most of them and geodesics are slow.
 */
final class CheckerLinks {
    /** @param further the loads of further resources */
    record Use(int concentrator, PricedLink link, Map<String, Double> further, List<Violation> violations) {}

    private final Network network;
    private final Rules rules;
    private final @Nullable String period;
    private final BigDecimal growth;
    private final Set<String> closed;
    private final Set<Rules.Link> forbidden;
    private final @Nullable Use[] lastHome;
    private final @Nullable Use[] lastBackup;

    /** @param period the name of the period whose forecasts hold, if there is one */
    CheckerLinks(Network network, Rules rules, @Nullable String period) {
        this.period = period;
        this.network = network;
        this.rules = rules;
        growth = Decimals.of(requireNonNullElse(rules.demandFactor(), 1.0));
        closed = new HashSet<>(requireNonNullElse(rules.closed(), List.of()));
        forbidden = new HashSet<>(requireNonNullElse(rules.forbidden(), List.of()));
        lastHome = new Use[network.terminals().size()];
        lastBackup = new Use[network.terminals().size()];
    }

    static BigDecimal term(BigDecimal cost) {
        return cost.setScale(Decimals.COST_DECIMALS, RoundingMode.HALF_UP);
    }

    Rules rules() {
        return rules;
    }

    boolean isThere(int terminal) {
        return network.terminals().get(terminal).isThereIn(period);
    }

    /** The terminal's own demand, grown. */
    BigDecimal demand(int terminal) {
        return Decimals.of(requireNonNullElse(network.terminals().get(terminal).demandIn(period), 0.0))
                .multiply(growth);
    }

    /** @param cabling where there are trenches, that of the plan in which this is the terminal's home */
    Use use(int terminal, int concentrator, boolean isBackup, @Nullable Cabling cabling) {
        if (cabling != null) {
            return lookUp(terminal, concentrator, isBackup, cabling);
        }
        @Nullable Use[] last = isBackup ? lastBackup : lastHome;
        Use use = last[terminal];
        if (use == null || use.concentrator() != concentrator) {
            use = lookUp(terminal, concentrator, isBackup, null);
            last[terminal] = use;
        }
        return use;
    }

    private Use lookUp(int terminal, int concentrator, boolean isBackup, @Nullable Cabling cabling) {
        Terminal from = network.terminals().get(terminal);
        Concentrator to = network.concentrators().get(concentrator);
        LinkTable table = network.links();
        int link = table == null ? Network.NONE : table.find(terminal, concentrator);
        BigDecimal demand = demand(terminal);
        Map<String, Double> further = from.demands();
        double cost = 0;
        double length = 0;
        if (table == null) {
            cost = requireNonNull(network.metric())
                    .distance(requireNonNull(from.position()), requireNonNull(to.position()));
            length = cost;
        } else if (link >= 0) {
            cost = table.cost(link);
            length = table.length(link);
            demand = table.hasDemand(link) ? Decimals.of(table.demand(link)).multiply(growth) : demand;
            further = overlaid(further, table.demands(link));
        }
        String lack = to.tier() > 1 || (table != null && link < 0) ? "there is no such link" : null;
        if (cabling != null) {
            boolean hasWay = Double.isFinite(cabling.cost(terminal));
            lack = lack == null && !hasWay ? "no trench leads there" : lack;
            cost = hasWay ? cabling.cost(terminal) : 0;
            length = cabling.length(terminal);
        }
        BigDecimal rounded = Decimals.cost(cost);
        Rules.Backup shares = isBackup ? rules.backup() : null;
        BigDecimal price =
                price(rounded, table == null || cabling != null ? rounded : Decimals.of(cost), demand, shares);
        BigDecimal load = shares == null ? demand : demand.multiply(share(shares.demandPercent()));
        PricedLink priced = new PricedLink(
                rounded, Double.isNaN(length) ? null : length == cost ? rounded : Decimals.cost(length), price, load);
        return new Use(concentrator, priced, further, violations(from.id(), to.id(), lack, priced, isBackup));
    }

    /** @param base a listed cost with all the digits that were typed, or else the rounded one */
    private BigDecimal price(BigDecimal rounded, BigDecimal base, BigDecimal demand, Rules.@Nullable Backup shares) {
        Double factor = rules.linkCostFactor();
        boolean weighted = rules.weightByDemand() != null;
        double percent = shares == null ? 100 : shares.costPercent();
        if (factor == null && !weighted && percent == 100) {
            return rounded;
        }
        return term(base.multiply(Decimals.of(requireNonNullElse(factor, 1.0)))
                .multiply(weighted ? demand : BigDecimal.ONE)
                .multiply(share(percent)));
    }

    private List<Violation> violations(
            String from, String to, @Nullable String lack, PricedLink link, boolean isBackup) {
        BigDecimal cost = link.cost();
        BigDecimal length = link.length();
        Map<Kind, String> reasons = new EnumMap<>(Kind.class);
        if (lack != null) {
            reasons.put(Kind.NO_LINK, lack);
        }
        if (closed.contains(to)) {
            reasons.put(Kind.CLOSED, "that concentrator is closed");
        }
        String pin = isBackup || rules.pinned() == null ? null : rules.pinned().get(from);
        if (pin != null && !pin.equals(to)) {
            reasons.put(Kind.PINNED, "it is pinned to " + pin);
        }
        if (!forbidden.isEmpty() && forbidden.contains(new Rules.Link(from, to))) {
            reasons.put(Kind.FORBIDDEN, "that link is forbidden");
        }
        Double most = rules.maxLinkCost();
        if (most != null && cost.compareTo(Decimals.cost(most)) > 0) {
            String why = "that link costs %s, over the limit of %s";
            reasons.put(Kind.MAX_LINK_COST, why.formatted(Decimals.text(cost), Decimals.text(most)));
        }
        Double longest = rules.maxLinkLength();
        if (longest != null && length != null && length.compareTo(Decimals.cost(longest)) > 0) {
            String why = "that link is %s long, over the limit of %s";
            reasons.put(Kind.MAX_LINK_LENGTH, why.formatted(Decimals.text(length), Decimals.text(longest)));
        }
        if (reasons.isEmpty()) {
            return List.of();
        }
        List<Violation> violations = new ArrayList<>();
        String where = from + (isBackup ? " has its backup on " : " is on ") + to;
        reasons.forEach((kind, why) -> violations.add(new Violation(kind, from, to, where + ", but " + why + ".")));
        return violations;
    }

    private static Map<String, Double> overlaid(Map<String, Double> ofTerminal, Map<String, Double> ofLink) {
        if (ofLink.isEmpty()) {
            return ofTerminal;
        }
        Map<String, Double> both = new HashMap<>(ofTerminal);
        both.putAll(ofLink);
        return both;
    }

    static BigDecimal share(double percent) {
        return Decimals.of(percent).movePointLeft(2);
    }
}
