package org.hubplan.model.result;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hubplan.model.Assessment;
import org.hubplan.model.Cabling;
import org.hubplan.model.Checker;
import org.hubplan.model.Concentrator;
import org.hubplan.model.CostTerm;
import org.hubplan.model.Costs;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.PlanLinks;
import org.hubplan.model.PricedLink;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Trench;
import org.jspecify.annotations.Nullable;

/** A plan's bill of materials. Its amounts add up to the plan's cost. */
public final class Bill {
    /**
     * @param period null without periods
     * @param term the name of the term of the cost that it belongs to; null for a period's discount
     * @param item what it is, in a planner's words
     * @param kind the kind of line of a trench, or the size of equipment
     * @param quantity a length, a load or a count; for links without lengths, the sum of their costs
     * @param price of one unit; the mean, where units differ
     */
    public record BillItem(
            @Nullable String period,
            @Nullable String term,
            String item,
            @Nullable Integer tier,
            @Nullable String kind,
            BigDecimal quantity,
            BigDecimal price,
            BigDecimal amount) {}

    /** @param rate keeps apart what is alike but for its price */
    private record Key(CostTerm term, String item, int tier, String kind, double rate) {}

    private record Sum(BigDecimal quantity, BigDecimal amount) {}

    private static final List<CostTerm> ORDER = List.of(CostTerm.TRENCHES, CostTerm.LINKS, CostTerm.UPLINKS);

    private final Network network;
    private final Map<Key, Sum> sums = new TreeMap<>(
            Comparator.<Key>comparingInt(key -> ORDER.contains(key.term) ? ORDER.indexOf(key.term) : ORDER.size())
                    .thenComparing(Key::term)
                    .thenComparingInt(Key::tier)
                    .thenComparing(Key::item)
                    .thenComparing(Key::kind)
                    .thenComparingDouble(Key::rate));

    private Bill(Network network) {
        this.network = network;
    }

    /** A programme lists each period in its own money, and then that period's discount. */
    public static List<BillItem> of(Network network, Checker checker, Plan plan, Assessment assessment) {
        if (assessment.periods().isEmpty()) {
            return new Bill(network).items(null, plan, checker.linksOf(plan, 0), assessment);
        }
        List<BillItem> items = new ArrayList<>();
        for (int index = 0; index < assessment.periods().size(); index++) {
            Assessment.OfPeriod step = assessment.periods().get(index);
            PlanLinks links = checker.linksOf(plan, index);
            items.addAll(new Bill(network).items(step.period().name(), links.plan(), links, step.own()));
            BigDecimal discount =
                    Decimals.tidy(step.discounted().total().subtract(step.own().cost()));
            if (discount.signum() != 0) {
                items.add(new BillItem(
                        step.period().name(), null, "discount", null, null, BigDecimal.ONE, discount, discount));
            }
        }
        return items;
    }

    private List<BillItem> items(@Nullable String period, Plan plan, PlanLinks links, Assessment assessment) {
        Cabling cabling = links.cabling();
        for (Trench trench : cabling == null ? List.<Trench>of() : cabling.trenches()) {
            RouteLayer routes = requireNonNull(network.routes());
            Key key = new Key(
                    CostTerm.TRENCHES,
                    "trench",
                    0,
                    requireNonNullElse(routes.kind(trench.route()), ""),
                    routes.trenchPerLength(trench.route()));
            add(
                    key,
                    Decimals.cost(trench.to() - trench.from()),
                    requireNonNull(cabling).price(trench));
        }
        for (int terminal = 0; terminal < plan.size(); terminal++) {
            addCable(CostTerm.LINKS, "cable", 1, links.home(terminal));
            addCable(CostTerm.LINKS, "backup cable", 1, links.backup(terminal));
        }
        for (int index = 0; index < network.concentrators().size(); index++) {
            addCable(
                    CostTerm.UPLINKS,
                    "cable",
                    network.concentrators().get(index).tier() + 1,
                    links.uplink(index));
            addSite(
                    network.concentrators().get(index),
                    plan.sizeOf(index),
                    assessment.siteCosts().get(index),
                    assessment.loads().get(index));
        }
        addIfPaid(
                new Key(CostTerm.MOVES, "moves", 0, "", 0), BigDecimal.valueOf(assessment.moves()), assessment.costs());
        addIfPaid(
                new Key(CostTerm.UNSERVED, "unserved demand", 0, "", 0),
                assessment.unservedDemand(),
                assessment.costs());
        List<BillItem> items = new ArrayList<>();
        sums.forEach((key, sum) -> items.add(new BillItem(
                period,
                key.term.toString(),
                key.item,
                key.tier == 0 ? null : key.tier,
                key.kind.isEmpty() ? null : key.kind,
                Decimals.tidy(sum.quantity),
                price(key, sum),
                Decimals.tidy(sum.amount))));
        return items;
    }

    private static BigDecimal price(Key key, Sum sum) {
        if (key.rate != 0 || sum.quantity.signum() == 0) {
            return Decimals.tidy(Decimals.of(key.rate));
        }
        return Decimals.tidy(sum.amount.divide(sum.quantity, Decimals.COST_DECIMALS, RoundingMode.HALF_UP));
    }

    private void addCable(CostTerm term, String item, int tier, @Nullable PricedLink link) {
        if (link != null) {
            BigDecimal length = link.length();
            add(
                    new Key(term, length == null ? item.replace("cable", "links") : item, tier, "", 0),
                    length == null ? link.cost() : length,
                    link.price());
        }
    }

    private void addSite(Concentrator site, int size, @Nullable Costs costs, BigDecimal load) {
        if (costs == null) {
            return;
        }
        int own = size < site.sizes().size() ? size : Network.NONE;
        String name = site.at(own).name();
        BigDecimal bought = costs.of(CostTerm.OPENING);
        String item = bought.compareTo(Decimals.cost(site.at(own).openingCost())) == 0
                ? "equipment"
                : bought.signum() == 0 ? "installed equipment" : "enlarged equipment";
        add(new Key(CostTerm.OPENING, item, site.tier(), name, 0), BigDecimal.ONE, bought);
        addIfPaid(new Key(CostTerm.RUNNING, "running", site.tier(), name, 0), BigDecimal.ONE, costs);
        addIfPaid(new Key(CostTerm.LOAD, "load", site.tier(), name, 0), load, costs);
    }

    private void addIfPaid(Key key, BigDecimal quantity, Costs costs) {
        if (costs.of(key.term).signum() != 0) {
            add(key, quantity, costs.of(key.term));
        }
    }

    private void add(Key key, BigDecimal quantity, BigDecimal amount) {
        sums.merge(
                key,
                new Sum(quantity, amount),
                (one, other) -> new Sum(one.quantity.add(other.quantity), one.amount.add(other.amount)));
    }
}
