package org.hubplan.solver.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.reduction.ReducedLinks;
import org.hubplan.solver.reduction.ScenarioLimits;
import org.hubplan.solver.reduction.UnservedTerms;
import org.jspecify.annotations.Nullable;

/**
 * A scenario reduced to an assignment problem in whole numbers: terminals, concentrators with a capacity and an opening
 * cost, links, and side limits. Its sites are those of the network only where no rule merges or adds any; {@link
 * #toPlan} lifts an assignment back. Immutable and safe to share.
 */
public final class AssignmentProblem {
    /** The cost of a link that does not exist or that a rule excludes. */
    public static final long NO_LINK = ReducedLinks.NO_LINK;

    /** The concentrator of a terminal that has none. */
    public static final int UNASSIGNED = Network.NONE;

    private final Scenario scenario;
    private final Mapping mapping;
    private final ReducedLinks links;
    private final @Nullable Geometry geometry;
    private final SideLimits sideLimits;
    private final SideLimits generousSideLimits;
    private final boolean exactAmounts;
    private final long[] capacity;
    private final long[] generousCapacity;
    private final long[] openingCost;
    private final long[] leastDemand;
    private final boolean choosesSites;
    private boolean linkDemands;

    public AssignmentProblem(Scenario scenario) {
        this(scenario, UnservedTerms.NONE);
    }

    public AssignmentProblem(Scenario scenario, UnservedTerms unserved) {
        this.scenario = scenario;
        mapping = new Mapping(scenario);
        geometry = scenario.network().links() == null ? new Geometry(scenario.network(), mapping) : null;
        links = new ReducedLinks(scenario, mapping, unserved, geometry == null ? 0 : geometry.longestDistance());
        ScenarioLimits limits = new ScenarioLimits(scenario, mapping, links.demandScale());
        exactAmounts = limits.isExact();
        sideLimits = limits.build(false);
        generousSideLimits = exactAmounts ? sideLimits : limits.build(true);
        capacity = new long[mapping.concentrators()];
        generousCapacity = new long[capacity.length];
        openingCost = new long[capacity.length];
        leastDemand = new long[mapping.terminals()];
        Arrays.setAll(capacity, site -> links.capacity(site, unserved, false));
        Arrays.setAll(generousCapacity, site -> exactAmounts ? capacity[site] : links.capacity(site, unserved, true));
        Arrays.setAll(openingCost, links::openingCost);
        Arrays.setAll(leastDemand, this::findLeastDemand);
        Terms terms = new Terms();
        choosesSites = hasOpeningCosts()
                || IntStream.range(0, capacity.length).anyMatch(site -> sideLimits.discouragesOpening(site, terms));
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
     * only where demands were {@linkplain #hasExactDemands rounded}.
     */
    public long generousCapacity(int concentrator) {
        return generousCapacity[concentrator];
    }

    /** The limits that plans keep to, beyond the capacities. */
    public SideLimits sideLimits() {
        return sideLimits;
    }

    /** The side limits to prove things with, like {@link #generousCapacity}. */
    public SideLimits generousSideLimits() {
        return generousSideLimits;
    }

    public long openingCost(int concentrator) {
        return openingCost[concentrator];
    }

    public boolean hasOpeningCosts() {
        return Arrays.stream(openingCost).anyMatch(cost -> cost > 0);
    }

    /** Whether a cost or a limit can be a reason to leave concentrators shut. */
    public boolean choosesSites() {
        return choosesSites;
    }

    /** Whether it has the network's own sites, and no side limits. */
    public boolean isPlain() {
        return mapping.isIdentity() && sideLimits.isEmpty();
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

    /** The network's plan for an assignment of this problem. */
    public Plan toPlan(int[] concentratorOf) {
        return mapping.isIdentity() ? new Plan(concentratorOf) : mapping.lift(concentratorOf);
    }

    /** The assignment nearest to a plan of the network, which may be partial or break limits. */
    public int[] toAssignment(Plan plan) {
        return mapping.isIdentity() ? plan.toArray() : mapping.reduce(plan);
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
        return links.costScale().dearestPlan();
    }

    /** A search for cheap links, for one thread, with all prices 0 and all concentrators empty. */
    public LinkSearch newLinkSearch() {
        return geometry != null ? new NearbyLinkSearch(this, links, geometry) : new ListedLinkSearch(this, links);
    }

    /** A cost of this problem in the user's numbers. */
    public BigDecimal userCost(long cost) {
        return links.costScale().cost(cost);
    }

    /** A demand of this problem in the user's numbers, growth included. */
    public BigDecimal userDemand(long demand) {
        return links.demandScale().load(demand);
    }

    /** False where costs were rounded down to avoid overflow: bounds still hold, but an optimum is not proved. */
    public boolean hasExactCosts() {
        return links.costScale().isExact();
    }

    /** False where demands were rounded up to avoid overflow: plans still fit, but proofs need generous capacities. */
    public boolean hasExactDemands() {
        return exactAmounts;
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
