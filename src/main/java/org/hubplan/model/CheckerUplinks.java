package org.hubplan.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hubplan.model.Violation.Kind;
import org.jspecify.annotations.Nullable;

/** The {@link Checker}'s account of one plan's parents: it passes the loads up the tiers, and prices the uplinks. */
final class CheckerUplinks {
    private final Network network;
    private final Rules rules;
    private final @Nullable Cabling cabling;
    private final CheckerSites sites;
    private final List<Violation> violations;

    CheckerUplinks(
            Network network, Rules rules, @Nullable Cabling cabling, CheckerSites sites, List<Violation> violations) {
        this.cabling = cabling;
        this.network = network;
        this.rules = rules;
        this.sites = sites;
        this.violations = violations;
    }

    /** Once all terminals are placed. Gives the uplinks by child. */
    Map<Integer, PricedLink> feed(Plan plan) {
        Map<Integer, PricedLink> uplinks = new HashMap<>();
        List<Concentrator> all = network.concentrators();
        int top = all.stream().mapToInt(Concentrator::tier).max().orElse(1);
        Set<String> closed = new HashSet<>(requireNonNullElse(rules.closed(), List.of()));
        for (int tier = 1; tier <= top; tier++) {
            TierRules above = TierRules.of(rules, tier + 1);
            for (int child = 0; child < all.size(); child++) {
                int parent = plan.parentOf(child);
                boolean needsParent = tier < top && sites.isUsed(child);
                if (all.get(child).tier() != tier || (!needsParent && parent == Network.NONE)) {
                    continue;
                }
                if (!needsParent) {
                    breach(Kind.PARENT, child, "has a parent, but needs none");
                } else if (parent == Network.NONE || all.get(parent).tier() != tier + 1) {
                    breach(Kind.PARENT, child, "is in use, but has no parent in tier " + (tier + 1));
                } else {
                    if (closed.contains(all.get(parent).id())) {
                        breach(
                                Kind.CLOSED,
                                child,
                                "is fed by %s, but that is closed"
                                        .formatted(all.get(parent).id()));
                    }
                    PricedLink uplink = uplink(child, parent, above);
                    uplinks.put(child, uplink);
                    sites.addUplink(child, parent, uplink.price());
                }
            }
        }
        return uplinks;
    }

    private PricedLink uplink(int child, int parent, TierRules tier) {
        String from = "is fed by " + network.concentrators().get(parent).id();
        Concentrator below = network.concentrators().get(child);
        Concentrator above = network.concentrators().get(parent);
        Uplink listed = network.listedUplink(child, parent);
        double own = cabling != null
                ? cabling.cost(network.terminals().size() + child)
                : listed != null
                        ? listed.cost()
                        : network.uplinks() != null
                                ? 0
                                : requireNonNull(network.metric())
                                        .distance(requireNonNull(below.position()), requireNonNull(above.position()));
        if ((listed == null && network.uplinks() != null) || Double.isInfinite(own)) {
            breach(
                    Kind.NO_LINK,
                    child,
                    from + (Double.isInfinite(own) ? ", but no trench leads there" : ", but there is no such uplink"));
            return new PricedLink(BigDecimal.ZERO, null, BigDecimal.ZERO, sites.load(child));
        }
        BigDecimal cost = Decimals.cost(own);
        BigDecimal length = cabling != null
                ? Decimals.cost(cabling.length(network.terminals().size() + child))
                : listed == null ? cost : null;
        Double most = tier.maxLinkCost();
        if (most != null && cost.compareTo(Decimals.cost(most)) > 0) {
            breach(
                    Kind.MAX_LINK_COST,
                    child,
                    "%s, but that uplink costs %s, over the limit of %s"
                            .formatted(from, Decimals.text(cost), Decimals.text(most)));
        }
        BigDecimal ofLoad = Decimals.of(requireNonNull(tier.loadCostFactor())).multiply(sites.load(child));
        return new PricedLink(
                cost,
                length,
                CheckerLinks.term(cost.multiply(
                        Decimals.of(requireNonNull(tier.linkCostFactor())).add(ofLoad))),
                sites.load(child));
    }

    private void breach(Kind kind, int concentrator, String what) {
        String id = network.concentrators().get(concentrator).id();
        violations.add(new Violation(kind, null, id, id + " " + what + "."));
    }
}
