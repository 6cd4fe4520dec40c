package org.hubplan.solver.design;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.RouteLayer;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.hubplan.model.TierRules;
import org.hubplan.solver.reduction.AmountScale;
import org.hubplan.solver.rules.LeastLoads;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with tiers or trenches, as a forest to be chosen. Its nodes are the terminals, which make up tier 0, and
 * then the concentrators. Each node in use has a parent in the next tier, but for those of the top one. Immutable and
 * safe to share.
 */
public final class DesignProblem {
    /** The parent of a node that has none: an unserved terminal, or a site in use of the top tier. */
    public static final int NO_PARENT = -1;

    /** The parent of a site that is not in use. */
    public static final int UNUSED = -2;

    public final Scenario scenario;
    public final int terminals;
    public final int nodes;
    public final int top;
    public final Money money;
    public final Demands demands;
    public final Groups groups;
    public final @Nullable Streets streets;

    /** Per node. */
    public final int[] tierOf;

    /** Per tier: its nodes, but for those that are closed. */
    public final int[][] members;

    /** Per node; a terminal has none. */
    public final SiteSize[][] sizes;

    public final int[] mostChildren;

    /** Per terminal: what leaving it out costs; infinity where it must be served. */
    public final double[] penalty;

    private final Network network;
    private final Tier[] tiers;
    private final double moveCost;
    private final boolean leastLoads;

    public DesignProblem(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
        Rules rules = scenario.rules();
        terminals = network.terminals().size();
        nodes = terminals + network.concentrators().size();
        top = network.tiers();
        demands = new Demands(scenario);
        groups = new Groups(scenario);
        money = new Money(scenario, demands);
        streets = network.hasTrenches() ? new StreetReduction(network.streets(), nodes).streets(money) : null;
        tierOf = IntStream.range(0, nodes)
                .map(node -> node < terminals ? 0 : site(node).tier())
                .toArray();
        members = Buckets.of(
                top + 1, nodes, node -> node >= terminals && scenario.isClosed(node - terminals) ? -1 : tierOf[node]);
        tiers = IntStream.rangeClosed(1, top).mapToObj(this::rulesOf).toArray(Tier[]::new);
        sizes = new SiteSize[nodes][];
        Arrays.setAll(sizes, this::sizesOf);
        mostChildren = IntStream.range(0, nodes).map(this::mostChildrenOf).toArray();
        leastLoads = LeastLoads.areIn(scenario);
        moveCost = money.units(requireNonNullElse(rules.moveCost(), 0.0));
        double perDemand = money.units(requireNonNullElse(rules.unservedPenalty(), 0.0)) * loadUnit();
        penalty = IntStream.range(0, terminals)
                .mapToDouble(terminal -> rules.mayLeaveUnserved() && groups.pin(terminal) == Network.NONE
                        ? perDemand * (double) demands.own(terminal)
                        : Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** @param tier from 1 */
    public Tier tier(int tier) {
        return tiers[tier - 1];
    }

    /** The tier of the node's parents. */
    public Tier above(int node) {
        return tiers[tierOf[node]];
    }

    public boolean isRequired(int site) {
        return scenario.isRequired(site - terminals);
    }

    /** Whether every plan that serves anybody uses the site. */
    public boolean isCertain(int site) {
        return isRequired(site) || members[tierOf[site]].length == 1;
    }

    /** Whether the trenches are all there is to choose: one site serves everybody, by ways of any length. */
    public boolean isSteinerTree() {
        return streets != null
                && top == 1
                && members[1].length == 1
                && !scenario.rules().mayLeaveUnserved()
                && Math.min(tier(1).longest(), tier(1).longestSpan()) == Double.POSITIVE_INFINITY;
    }

    /** Whether plans rank by their unserved demand first. */
    public boolean ranksByService() {
        return scenario.rules().allowUnserved() != null;
    }

    /** The node of the terminal's home of today, or {@link #NO_PARENT}. */
    public int current(int terminal) {
        return nodeOf(network.current(terminal));
    }

    /** The node of the only parent that the rules leave a terminal, or {@link #NO_PARENT}. */
    public int pin(int node) {
        return node < terminals ? nodeOf(groups.pin(node)) : NO_PARENT;
    }

    public int nodeOf(int concentrator) {
        return concentrator == Network.NONE ? NO_PARENT : terminals + concentrator;
    }

    /** Whether the rules and the listed links let the two be joined, however long the way. */
    public boolean allows(int child, int parent) {
        int site = parent - terminals;
        if (tierOf[parent] != tierOf[child] + 1 || scenario.isClosed(site)) {
            return false;
        }
        return child < terminals
                ? groups.allows(child, site)
                : network.uplinks() == null || network.hasUplink(child - terminals, site);
    }

    /** Whether the home is a move. */
    public boolean moves(int terminal, int home) {
        return home >= 0 && home != current(terminal) && current(terminal) != NO_PARENT;
    }

    /** What a terminal's link of this own cost adds to a plan. */
    public double linkCost(int terminal, int home, double length) {
        double cost = length * tiers[0].rate(demands.of(0, terminal, home));
        return moveCost > 0 && moves(terminal, home) ? cost + moveCost : cost;
    }

    /** The least that a unit of the node's own link cost is priced at. */
    public double leastRate(int node) {
        return above(node).rate(node < terminals ? demands.least(node) : 0);
    }

    /** The own cost of a link or uplink in a network without trenches. */
    public double directLength(int child, int parent) {
        double length = child < terminals
                ? network.linkCost(child, parent - terminals)
                : network.uplinkCost(child - terminals, parent - terminals);
        return (double) Decimals.millionths(length) / 1e6;
    }

    /** The site's largest main capacity. */
    public long capacity(int site) {
        long most = 0;
        for (SiteSize size : sizes[site]) {
            most = Math.max(most, size.capacity());
        }
        return most;
    }

    public double leastFixedCost(int site) {
        double least = Double.POSITIVE_INFINITY;
        for (SiteSize size : sizes[site]) {
            least = Math.min(least, size.fixed());
        }
        return least;
    }

    /** The rules' own quotas, and then these. */
    public List<Quota> quotasWith(List<Quota> further) {
        List<Quota> quotas = new ArrayList<>();
        Integer mostMoves = scenario.rules().maxMoves();
        if (mostMoves != null) {
            quotas.add(Quota.moves(this, mostMoves));
        }
        for (int tier = 1; tier <= top; tier++) {
            if (tier(tier).mostOpen() < members[tier].length) {
                quotas.add(Quota.open(this, tier, tier(tier).mostOpen()));
            }
        }
        quotas.addAll(further);
        return quotas;
    }

    public boolean hasLeastLoads() {
        return leastLoads;
    }

    public Concentrator site(int node) {
        return network.concentrators().get(node - terminals);
    }

    private double loadUnit() {
        return demands.scale(0).load(1).doubleValue();
    }

    private Tier rulesOf(int tier) {
        Rules rules = scenario.rules();
        TierRules own = TierRules.of(rules, tier);
        double factor = money.units(requireNonNull(own.linkCostFactor()));
        if (tier > 1) {
            return new Tier(
                    factor,
                    money.units(requireNonNull(own.loadCostFactor())) * loadUnit(),
                    limit(own.maxLinkCost()),
                    Double.POSITIVE_INFINITY,
                    requireNonNullElse(own.maxOpen(), Integer.MAX_VALUE));
        }
        boolean weighted = rules.weightByDemand() != null;
        return new Tier(
                weighted ? 0 : factor,
                weighted ? factor * loadUnit() : 0,
                Math.min(limit(rules.maxLinkCost()), costOfSpan(limit(rules.maxLinkLength()))),
                limit(rules.maxLinkLength()),
                requireNonNullElse(rules.maxOpen(), Integer.MAX_VALUE));
    }

    /** The highest own cost of a way along the streets that is this long. */
    private double costOfSpan(double span) {
        RouteLayer routes = network.routes();
        if (routes == null || streets == null || span == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        return span
                * IntStream.range(0, routes.lines())
                        .mapToDouble(routes::costPerLength)
                        .reduce(routes.dropCostPerLength(), Math::max);
    }

    /** Whatever rounds to the limit in six decimals keeps to it. */
    private static double limit(@Nullable Double most) {
        return most == null ? Double.POSITIVE_INFINITY : ((double) Decimals.millionths(most) + 0.5) / 1e6;
    }

    private SiteSize[] sizesOf(int node) {
        if (node < terminals) {
            return new SiteSize[0];
        }
        return IntStream.range(0, Math.max(1, site(node).sizes().size()))
                .mapToObj(size -> equipment(node, size))
                .toArray(SiteSize[]::new);
    }

    /** Where amounts were rounded the limits are generous, so bounds hold, and the checker has the last word on plans. */
    private SiteSize equipment(int node, int size) {
        Concentrator site = site(node);
        long[] most = new long[demands.resources()];
        for (int resource = 0; resource < most.length; resource++) {
            AmountScale scale = demands.scale(resource);
            Double named = resource == 0 || site.tier() > 1
                    ? null
                    : site.at(size).capacities().get(demands.name(resource));
            BigDecimal limit = resource == 0
                    ? scenario.usableCapacity(node - terminals, size)
                    : named == null ? null : Decimals.of(named);
            most[resource] =
                    Math.min(demands.total(resource), limit == null ? Long.MAX_VALUE : scale.most(limit, true));
        }
        return new SiteSize(
                money.units(Math.max(0, site.at(size).openingCost() - site.paid()) + site.runningCostAt(size)),
                money.units(site.loadCostAt(size)) * loadUnit(),
                demands.scale(0).least(LeastLoads.of(scenario.rules(), site, site.at(size)), true),
                most);
    }

    private int mostChildrenOf(int node) {
        if (node < terminals) {
            return 0;
        }
        Integer ofAll = tierOf[node] == 1 ? scenario.rules().maxTerminals() : null;
        return Arrays.stream(new Integer[] {site(node).maxTerminals(), ofAll})
                .mapToInt(most -> requireNonNullElse(most, Integer.MAX_VALUE))
                .reduce(members[tierOf[node] - 1].length, Math::min);
    }
}
