package org.hubplan.solver.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.bound.LinkPicker;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Min-cost flow for equal demands. It {@linkplain Balancing balances} a plan on a few links per terminal, and adds links
 * until none in the whole problem is cheaper at the final prices, which proves the plan optimal.
 */
public final class AlternatingChains {
    /** Links per terminal that a round adds; the optimum seldom lies further at good prices. */
    private static final int LINKS_PER_ROUND = 6;

    private final AssignmentProblem problem;
    private final LinkPicker picker;
    private final long[] price;

    /** @param roughPrices any will do; good ones leave few chains to find */
    public AlternatingChains(AssignmentProblem problem, LinkPicker picker, double[] roughPrices) {
        this.problem = problem;
        this.picker = picker;
        price = Arrays.stream(roughPrices).mapToLong(Math::round).toArray();
    }

    /** Equal demands are all 1 in the problem's unit. */
    public static boolean solves(AssignmentProblem problem) {
        return !problem.hasOpeningCosts()
                && problem.sideLimits().isEmpty()
                && !problem.hasLinkDemands()
                && IntStream.range(0, problem.concentrators())
                        .allMatch(site -> problem.capacity(site) == problem.generousCapacity(site))
                && IntStream.range(0, problem.terminals()).allMatch(terminal -> problem.leastDemand(terminal) == 1);
    }

    /** The concentrator of each terminal in an optimal plan, or null if there is no plan. Each must have a start link. */
    public int @Nullable [] solve(LinkGraph startLinks, Effort effort) {
        int[] home = new int[problem.terminals()];
        LinkGraph graph = startLinks;
        for (boolean balanced = false; ; ) {
            graph = picker.cheapest(Arrays.stream(price).asDoubleStream().toArray(), LINKS_PER_ROUND, graph, effort);
            Balancing balancing = new Balancing(graph, price, home, effort);
            if (balanced && !balancing.movedAny()) {
                return home;
            }
            boolean[] trapped = balancing.pushOverloads();
            balanced = IntStream.range(0, trapped.length).noneMatch(concentrator -> trapped[concentrator]);
            if (balanced) {
                balancing.fillPricedRoom();
                continue;
            }
            LinkGraph wider = withWaysOut(graph, home, trapped, effort);
            if (wider.links == graph.links) {
                return null;
            }
            graph = wider;
        }
    }

    /** The trapped concentrators are full, and their members have no known link to any other. */
    private LinkGraph withWaysOut(LinkGraph graph, int[] home, boolean[] trapped, Effort effort) {
        LinkSearch search = problem.newLinkSearch();
        for (int concentrator = 0; concentrator < trapped.length; concentrator++) {
            search.setPrice(concentrator, (double) price[concentrator]);
            search.setRoom(concentrator, trapped[concentrator] ? 0 : problem.capacity(concentrator));
        }
        LinkGraph.Builder builder = new LinkGraph.Builder(graph.capacity, graph.openingCost);
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            builder.addLinksOf(graph, terminal);
            int found = trapped[home[terminal]] ? search.cheapest(terminal, LINKS_PER_ROUND) : 0;
            for (int rank = 0; rank < found; rank++) {
                builder.addLink(search.concentrator(rank), search.cost(rank), search.demand(rank));
            }
            builder.endTerminal();
            effort.spend(100 + 300L * found);
        }
        return builder.build();
    }
}
