package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hubplan.solver.problem.LinkSearch;
import org.hubplan.solver.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Draws {@link LinkGraph}s from a whole problem, by the links' priced values. For one thread at a time. */
public final class LinkPicker {
    /** Up to this many pairs of sites, a graph of all links is cheap enough to work on. */
    private static final long SMALL_PAIRS = 300_000;

    final Problem problem;
    final long[] capacity;
    final long[] openingCost;
    private final LinkSearch search;

    public LinkPicker(Problem problem) {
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

    public boolean isSmall() {
        return (long) problem.terminals() * problem.concentrators() <= SMALL_PAIRS;
    }

    /** Every link whose demand fits its concentrator. */
    public LinkGraph all(Effort effort) {
        LinkGraph.Builder builder = new LinkGraph.Builder(capacity, openingCost);
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            for (int concentrator = 0; concentrator < capacity.length; concentrator++) {
                long cost = problem.cost(terminal, concentrator);
                if (cost != Problem.NO_LINK && problem.demand(terminal, concentrator) <= capacity[concentrator]) {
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
        LinkGraph.Builder builder = new LinkGraph.Builder(capacity, openingCost);
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            int found = search.cheapest(terminal, count, ceiling.applyAsDouble(terminal));
            for (int rank = 0; rank < found; rank++) {
                builder.addLink(search.concentrator(rank), search.cost(rank), search.demand(rank));
            }
            if (also != null) {
                builder.addLinksOf(also, terminal);
            }
            builder.endTerminal();
            effort.spend(1000 + 150L * found);
        }
        return builder.build();
    }

    /** Estimates, from a sample of terminals, how many links lie under the ceilings. */
    long countUnder(double[] price, IntToDoubleFunction ceiling, int mostPerTerminal, Effort effort) {
        setPrices(price);
        int stride = Math.max(1, problem.terminals() / 200);
        long count = 0;
        for (int terminal = 0; terminal < problem.terminals(); terminal += stride) {
            int found = search.cheapest(terminal, mostPerTerminal, ceiling.applyAsDouble(terminal));
            count += (long) stride * found;
            effort.spend(1000 + 150L * found);
        }
        return count;
    }

    private void setPrices(double[] price) {
        for (int concentrator = 0; concentrator < price.length; concentrator++) {
            search.setPrice(concentrator, price[concentrator]);
        }
    }
}
