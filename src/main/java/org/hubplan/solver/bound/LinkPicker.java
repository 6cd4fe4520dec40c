package org.hubplan.solver.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hubplan.solver.limits.RowPrices;
import org.hubplan.solver.limits.Terms;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.Mapping;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The pricing step of column generation. Draws {@link LinkGraph}s from a whole problem, by the links' priced values.
 * For one thread at a time.
 */
public final class LinkPicker {
    private static final AscentParameters TUNING = AscentParameters.DEFAULT;

    final AssignmentProblem problem;
    final long[] capacity;
    final long[] openingCost;
    private final LinkSearch search;

    /** Per terminal: the most that a {@link PriceSearch} picks. */
    final int mostLinks;

    public LinkPicker(AssignmentProblem problem) {
        this(problem, Integer.MAX_VALUE);
    }

    private LinkPicker(AssignmentProblem problem, int mostLinks) {
        this.mostLinks = mostLinks;
        this.problem = problem;
        search = problem.newLinkSearch();
        capacity = new long[problem.concentrators()];
        openingCost = new long[capacity.length];
        Arrays.setAll(capacity, problem::generousCapacity);
        Arrays.setAll(openingCost, problem::openingCost);
        for (int concentrator = 0; concentrator < capacity.length; concentrator++) {
            search.setRoom(concentrator, capacity[concentrator]);
        }
    }

    /** For estimates, which share a server's memory with other requests. A large problem gets rougher prices. */
    public static LinkPicker sparing(AssignmentProblem problem) {
        PriceParameters limits = PriceParameters.DEFAULT;
        return new LinkPicker(
                problem,
                Math.max(limits.leastSparingLinks(), limits.mostSparingLinks() / Math.max(1, problem.terminals())));
    }

    /** Whether it picks fewer links than a bound needs to come close. */
    public boolean isRough() {
        return mostLinks < PriceParameters.DEFAULT.linksPerTerminal();
    }

    public boolean isSmall() {
        return (long) problem.terminals() * problem.concentrators() <= RootParameters.DEFAULT.smallPairs();
    }

    /** Every link whose demand fits its concentrator. */
    public LinkGraph all(Effort effort) {
        LinkGraph.Builder builder = newBuilder();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            for (int concentrator = 0; concentrator < capacity.length; concentrator++) {
                long cost = problem.cost(terminal, concentrator);
                if (cost != AssignmentProblem.NO_LINK
                        && problem.demand(terminal, concentrator) <= capacity[concentrator]) {
                    builder.addLink(concentrator, cost, problem.demand(terminal, concentrator));
                }
            }
            builder.endTerminal();
            effort.spend(20L * capacity.length);
        }
        return builder.build();
    }

    /** Each terminal's cheapest priced links, cheapest first, and after them its links in {@code also}. */
    public LinkGraph cheapest(double[] price, int count, @Nullable LinkGraph also, Effort effort) {
        return cheapest(price, count, terminal -> Double.MAX_VALUE, also, effort);
    }

    /** As above, among links whose priced value is at most the terminal's ceiling. */
    public LinkGraph cheapest(
            double[] price, int count, IntToDoubleFunction ceiling, @Nullable LinkGraph also, Effort effort) {
        setPrices(price);
        LinkGraph.Builder builder = newBuilder();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            int found = search.cheapest(terminal, count, ceiling.applyAsDouble(terminal));
            for (int rank = 0; rank < found; rank++) {
                builder.addLink(search.concentrator(rank), search.cost(rank), search.demand(rank));
            }
            if (also != null) {
                builder.addLinksOf(also, terminal);
            }
            if (!problem.sideLimits().isEmpty()) {
                addFallbacks(builder, terminal);
            }
            builder.endTerminal();
            effort.spend(1000 + 150L * found);
        }
        return builder.build();
    }

    /** Estimates, from a sample of terminals, how many links lie under the ceilings. */
    long countUnder(double[] price, IntToDoubleFunction ceiling, int mostPerTerminal, Effort effort) {
        setPrices(price);
        int stride = Math.max(1, problem.terminals() / TUNING.sampledTerminals());
        long count = 0;
        for (int terminal = 0; terminal < problem.terminals(); terminal += stride) {
            int found = search.cheapest(terminal, mostPerTerminal, ceiling.applyAsDouble(terminal));
            count += (long) stride * found;
            effort.spend(1000 + 150L * found);
        }
        return count;
    }

    private LinkGraph.Builder newBuilder() {
        return new LinkGraph.Builder(capacity, openingCost).under(problem.generousSideLimits());
    }

    /** Side limits can leave a terminal nothing but to stay where it is, or to go unserved, whatever that costs. */
    private void addFallbacks(LinkGraph.Builder builder, int terminal) {
        Mapping mapping = problem.mapping();
        for (int index = 0; index < mapping.weight(terminal); index++) {
            int site = problem.scenario().network().current(mapping.member(terminal, index));
            for (int size = mapping.firstOfSite(Math.max(0, site)); size < mapping.firstOfSite(site + 1); size++) {
                addIfItFits(builder, terminal, size);
            }
        }
        if (mapping.unserved() != AssignmentProblem.UNASSIGNED) {
            addIfItFits(builder, terminal, mapping.unserved());
        }
    }

    private void addIfItFits(LinkGraph.Builder builder, int terminal, int concentrator) {
        long cost = builder.hasLink(concentrator) ? AssignmentProblem.NO_LINK : problem.cost(terminal, concentrator);
        if (cost != AssignmentProblem.NO_LINK && problem.demand(terminal, concentrator) <= capacity[concentrator]) {
            builder.addLink(concentrator, cost, problem.demand(terminal, concentrator));
        }
    }

    /** These prices, less the most that side rows can take off a link's cost per unit of demand. */
    double[] lessRebates(double[] price, RowPrices rowPrices) {
        Terms terms = new Terms();
        double[] less = price.clone();
        Arrays.setAll(
                less,
                site -> price[site] + rowPrices.of(problem.generousSideLimits().ofRebate(site, terms)));
        return less;
    }

    private void setPrices(double[] price) {
        for (int concentrator = 0; concentrator < price.length; concentrator++) {
            search.setPrice(concentrator, price[concentrator]);
        }
    }
}
