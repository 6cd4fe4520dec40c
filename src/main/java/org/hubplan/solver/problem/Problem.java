package org.hubplan.solver.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.hubplan.model.Decimals;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A scenario in whole numbers, with its rules folded into costs and capacities. Costs that follow from a metric are
 * computed on demand, so memory grows with the sites and not with their product. Immutable and safe to share.
 */
public final class Problem {
    /** The cost of a link that does not exist or that a rule excludes. */
    public static final long NO_LINK = Long.MAX_VALUE;

    /** The concentrator of a terminal that has none. */
    public static final int UNASSIGNED = Network.NONE;

    private final Scenario scenario;
    private final Network network;
    private final @Nullable LinkTable links;
    private final @Nullable Geometry geometry;
    private final @Nullable GeodesicCache geodesics;
    private final CostScale costScale;
    private final DemandScale demandScale;
    private final long moveCost;
    private final long maxLinkMillionths;
    private final long[] capacity;
    private final long[] generousCapacity;
    private final long[] openingCost;
    private final long[] leastDemand;
    private final long[] listedCost;
    private final long[] listedDemand;
    private boolean linkDemands;

    public Problem(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
        links = network.links();
        geometry = links == null ? new Geometry(network) : null;
        geodesics = links == null && network.metric() == Metric.GEODESIC ? new GeodesicCache(network) : null;
        costScale = CostScale.of(scenario, geometry == null ? 0 : geometry.longestDistance());
        demandScale = new DemandScale(scenario);
        moveCost = costScale.units(Objects.requireNonNullElse(scenario.rules().moveCost(), 0.0));
        Double maxLinkCost = scenario.rules().maxLinkCost();
        maxLinkMillionths = maxLinkCost == null ? Long.MAX_VALUE : Decimals.millionths(maxLinkCost);

        capacity = new long[network.concentrators().size()];
        Arrays.setAll(capacity, site -> scenario.isClosed(site) ? 0 : demandScale.capacity(site));
        generousCapacity = new long[capacity.length];
        Arrays.setAll(generousCapacity, site -> scenario.isClosed(site) ? 0 : demandScale.generousCapacity(site));
        openingCost = network.concentrators().stream()
                .mapToLong(site -> costScale.units(site.openingCost()))
                .toArray();
        leastDemand = network.terminals().stream()
                .mapToLong(site -> demandScale.units(Objects.requireNonNullElse(site.demand(), 0.0)))
                .toArray();
        listedCost = new long[links == null ? 0 : links.size()];
        listedDemand = new long[listedCost.length];
        for (int terminal = 0; links != null && terminal < leastDemand.length; terminal++) {
            scaleListedLinks(links, terminal);
        }
    }

    public Scenario scenario() {
        return scenario;
    }

    public int terminals() {
        return leastDemand.length;
    }

    public int concentrators() {
        return capacity.length;
    }

    /** After reserve and growth; 0 for a closed concentrator, which also has no links. */
    public long capacity(int concentrator) {
        return capacity[concentrator];
    }

    /**
     * The capacity to prove things with: whatever fits in the user's numbers fits this. It is above {@link #capacity}
     * only where demands were {@linkplain #hasExactDemands rounded}.
     */
    public long generousCapacity(int concentrator) {
        return generousCapacity[concentrator];
    }

    public long openingCost(int concentrator) {
        return openingCost[concentrator];
    }

    public boolean hasOpeningCosts() {
        return Arrays.stream(openingCost).anyMatch(cost -> cost > 0);
    }

    /** Whether some terminal's demand depends on the link that it takes. */
    public boolean hasLinkDemands() {
        return linkDemands;
    }

    /** The link's cost with any move cost, or {@link #NO_LINK}. The demand may still be too large to fit. */
    public long cost(int terminal, int concentrator) {
        if (links == null) {
            long millionths = geodesics != null
                    ? geodesics.millionths(terminal, concentrator)
                    : Decimals.millionths(network.linkCost(terminal, concentrator));
            return ruledCost(terminal, concentrator, millionths);
        }
        int link = links.find(terminal, concentrator);
        return link < 0 ? NO_LINK : listedCost[link];
    }

    /** The demand on a link that exists. */
    public long demand(int terminal, int concentrator) {
        return linkDemands && links != null ? listedDemand[links.find(terminal, concentrator)] : leastDemand[terminal];
    }

    /** The terminal's demand; where that depends on the link, the least over the links that the rules leave. */
    public long leastDemand(int terminal) {
        return leastDemand[terminal];
    }

    /** The cost of the assigned terminals and of the concentrators that they use. Their links must exist. */
    public long planCost(int[] concentratorOf) {
        boolean[] used = new boolean[concentrators()];
        long total = 0;
        for (int terminal = 0; terminal < concentratorOf.length; terminal++) {
            int concentrator = concentratorOf[terminal];
            if (concentrator != UNASSIGNED) {
                total += cost(terminal, concentrator) + (used[concentrator] ? 0 : openingCost[concentrator]);
                used[concentrator] = true;
            }
        }
        return total;
    }

    /** A copy of any assignment without the terminals whose link is missing or whose concentrator is full by then. */
    public int[] feasiblePart(int[] concentratorOf) {
        int[] part = new int[terminals()];
        long[] room = capacity.clone();
        for (int terminal = 0; terminal < part.length; terminal++) {
            int concentrator = concentratorOf[terminal];
            part[terminal] = UNASSIGNED;
            if (concentrator != UNASSIGNED
                    && cost(terminal, concentrator) != NO_LINK
                    && demand(terminal, concentrator) <= room[concentrator]) {
                room[concentrator] -= demand(terminal, concentrator);
                part[terminal] = concentrator;
            }
        }
        return part;
    }

    /** No plan costs more. */
    public long dearestPlan() {
        return costScale.dearestPlan();
    }

    /** A search for cheap links, for one thread, with all prices 0 and all concentrators empty. */
    public LinkSearch newLinkSearch() {
        return geometry != null
                ? new NearbyLinkSearch(this, geometry)
                : new ListedLinkSearch(this, Objects.requireNonNull(links), listedCost, listedDemand);
    }

    /** A cost of this problem in the user's numbers. */
    public BigDecimal userCost(long cost) {
        return costScale.cost(cost);
    }

    /** A demand of this problem in the user's numbers, growth included. */
    public BigDecimal userDemand(long demand) {
        return demandScale.load(demand);
    }

    /** False where costs were rounded down to avoid overflow: bounds still hold, but an optimum is not proved. */
    public boolean hasExactCosts() {
        return costScale.exact();
    }

    /** False where demands were rounded up to avoid overflow: plans still fit, but proofs need generous capacities. */
    public boolean hasExactDemands() {
        return demandScale.isExact();
    }

    /** A link whose ends are some distance apart in a straight line costs at least that times this, plus the offset. */
    double leastCostPerDistance() {
        return (1 - 1e-12) * 1e6 / (double) costScale.millionths();
    }

    /** Allows for rounding and for the move cost, so it holds for all but the terminal's current link. */
    double leastCostOffset(int terminal) {
        double moving = network.current(terminal) == Network.NONE ? 0 : (double) moveCost;
        return moving - rounding() * 1e6 / (double) costScale.millionths() - (costScale.exact() ? 0 : 1);
    }

    /** The rules exclude every link whose ends are farther apart in a straight line. */
    double longestDistance() {
        return ((double) maxLinkMillionths / 1e6 + rounding()) * (1 + 1e-12);
    }

    private double rounding() {
        return network.metric() == Metric.EUCLIDEAN_ROUNDED ? 0.5 : 1e-6;
    }

    private long ruledCost(int terminal, int concentrator, long millionths) {
        int pin = scenario.pin(terminal);
        if (millionths > maxLinkMillionths
                || scenario.isClosed(concentrator)
                || (pin != Network.NONE && pin != concentrator)
                || scenario.isForbidden(terminal, concentrator)) {
            return NO_LINK;
        }
        int current = network.current(terminal);
        return millionths / costScale.millionths()
                + (current == Network.NONE || current == concentrator ? 0 : moveCost);
    }

    private void scaleListedLinks(LinkTable table, int terminal) {
        long least = Long.MAX_VALUE;
        for (int link = table.first(terminal); link < table.end(terminal); link++) {
            listedCost[link] = ruledCost(terminal, table.concentrator(link), Decimals.millionths(table.cost(link)));
            listedDemand[link] = table.hasDemand(link) ? demandScale.units(table.demand(link)) : leastDemand[terminal];
            if (listedCost[link] != NO_LINK) {
                linkDemands |= least != Long.MAX_VALUE && least != listedDemand[link];
                least = Math.min(least, listedDemand[link]);
            }
        }
        if (least != Long.MAX_VALUE) {
            leastDemand[terminal] = least;
        }
    }

    static long gcd(long one, long other) {
        while (one != 0) {
            long rest = other % one;
            other = one;
            one = rest;
        }
        return other;
    }
}
