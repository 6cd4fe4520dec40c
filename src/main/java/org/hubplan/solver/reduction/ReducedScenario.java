package org.hubplan.solver.reduction;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import org.hubplan.model.Network;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A scenario in whole numbers: terminals, concentrators with a capacity, and links. Its sites are those of the network
 * only where no rule merges or adds any. The rules state their rows and proofs on this. Immutable and safe to share.
 */
public abstract class ReducedScenario {
    /** The cost of a link that does not exist or that a rule excludes. */
    public static final long NO_LINK = ReducedLinks.NO_LINK;

    /** The concentrator of a terminal that has none. */
    public static final int UNASSIGNED = Network.NONE;

    protected final Mapping mapping;
    protected final ReducedLinks links;
    protected final long[] capacity;
    private final Scenario scenario;
    private final @Nullable Geometry geometry;
    private final long[] generousCapacity;
    private final long[] leastDemand;
    private boolean linkDemands;

    protected ReducedScenario(Scenario scenario, UnservedTerms unserved) {
        this.scenario = scenario;
        mapping = new Mapping(scenario);
        geometry = scenario.network().links() == null ? new Geometry(scenario.network(), mapping) : null;
        links = new ReducedLinks(scenario, mapping, unserved, geometry == null ? 0 : geometry.longestDistance());
        capacity = new long[mapping.concentrators()];
        generousCapacity = new long[capacity.length];
        leastDemand = new long[mapping.terminals()];
        Arrays.setAll(capacity, site -> links.capacity(site, unserved, false));
        Arrays.setAll(
                generousCapacity,
                site -> demandScale().isExact() ? capacity[site] : links.capacity(site, unserved, true));
        Arrays.setAll(leastDemand, this::findLeastDemand);
    }

    /** The unit of the main demand. Where it is not exact, demands were rounded up to avoid overflow. */
    public final AmountScale demandScale() {
        return links.demandScale();
    }

    /** The terms for a variant of this scenario that leaves at most so many units of demand unserved. */
    public UnservedTerms servingAllBut(long units) {
        return new UnservedTerms(BigDecimal.ZERO, userDemand(units), links.served());
    }

    public Scenario scenario() {
        return scenario;
    }

    public Mapping mapping() {
        return mapping;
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
     * only where demands were rounded.
     */
    public long generousCapacity(int concentrator) {
        return generousCapacity[concentrator];
    }

    /** Whether some terminal's demand depends on the link that it takes. */
    public boolean hasLinkDemands() {
        return linkDemands;
    }

    /** The link's cost with any move cost, or {@link #NO_LINK}. The demand may still be too large to fit. */
    public long cost(int terminal, int concentrator) {
        return links.cost(terminal, concentrator);
    }

    /** The demand on a link that exists. */
    public long demand(int terminal, int concentrator) {
        return linkDemands ? links.demand(terminal, concentrator) : leastDemand[terminal];
    }

    /** The terminal's demand; where that depends on the link, the least over the links that the rules leave. */
    public long leastDemand(int terminal) {
        return leastDemand[terminal];
    }

    /** A search for cheap links, for one thread, with all prices 0 and all concentrators empty. */
    public LinkSearch newLinkSearch() {
        return geometry != null ? new NearbyLinkSearch(this, links, geometry) : new ListedLinkSearch(this, links);
    }

    /** A demand of this problem in the user's numbers, growth included. */
    public BigDecimal userDemand(long demand) {
        return links.demandScale().load(demand);
    }

    private long findLeastDemand(int terminal) {
        LongSummaryStatistics demands = new LongSummaryStatistics();
        if (geometry != null || mapping.memberCount(terminal) == 0) {
            demands.accept(links.ownDemand(terminal));
        } else {
            links.forEachListed(terminal, (concentrator, cost, demand) -> demands.accept(demand));
        }
        if (mapping.unserved() != UNASSIGNED) {
            demands.accept(links.demand(terminal, mapping.unserved()));
        }
        linkDemands |= demands.getMin() < demands.getMax();
        return demands.getCount() == 0 ? links.ownDemand(terminal) : demands.getMin();
    }
}
