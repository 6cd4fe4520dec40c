package org.hubplan.solver.greedy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;

/**
 * Where every greedy pass over a problem begins, here and in the GA's decoding. Terminals that have only one choice,
 * such as pinned ones, are homed already, since any order that came to them late could only strand them.
 */
public final class GreedyStart {
    private final AssignmentProblem problem;
    private final int[] concentratorOf;
    private final long[] room;
    private final boolean[] open;
    private final double[] openingPrice;
    private final double demandPrice;

    public GreedyStart(AssignmentProblem problem) {
        this.problem = problem;
        concentratorOf = new int[problem.terminals()];
        room = new long[problem.concentrators()];
        open = new boolean[room.length];
        openingPrice = new double[room.length];
        demandPrice = DemandPrice.of(problem);
        Arrays.setAll(room, problem::capacity);
        LinkSearch search = problem.newLinkSearch();
        double totalDemand = 0;
        for (int terminal = 0; terminal < concentratorOf.length; terminal++) {
            totalDemand += (double) problem.leastDemand(terminal);
            concentratorOf[terminal] = AssignmentProblem.UNASSIGNED;
            if (search.cheapest(terminal, 2) == 1 && search.demand(0) <= room[search.concentrator(0)]) {
                concentratorOf[terminal] = search.concentrator(0);
                room[search.concentrator(0)] -= search.demand(0);
                open[search.concentrator(0)] = true;
            }
        }
        for (int concentrator = 0; concentrator < room.length; concentrator++) {
            double likelyLoad = Math.min((double) problem.capacity(concentrator), 2 * totalDemand / room.length);
            openingPrice[concentrator] =
                    open[concentrator] ? 0 : (double) problem.openingCost(concentrator) / Math.max(1, likelyLoad);
        }
    }

    /** The forced terminals' concentrators, in a new array. */
    public int[] assignment() {
        return concentratorOf.clone();
    }

    /** The terminals that have a choice, or no link at all. */
    public int[] freeTerminals() {
        return IntStream.range(0, concentratorOf.length)
                .filter(terminal -> concentratorOf[terminal] == AssignmentProblem.UNASSIGNED)
                .toArray();
    }

    public long room(int concentrator) {
        return room[concentrator];
    }

    public boolean isOpen(int concentrator) {
        return open[concentrator];
    }

    /**
     * What a unit of demand is charged on top of its link's cost; 0 in the paper's model. A concentrator that is not in
     * use yet adds its opening cost, spread over its capacity or twice the average load, whichever is less. The whole
     * cost would keep sites shut until all others were full.
     */
    public double price(int concentrator, boolean inUse) {
        return demandPrice + (inUse ? 0 : openingPrice[concentrator]);
    }

    /** A link search with these rooms and prices. */
    public LinkSearch newLinkSearch() {
        LinkSearch search = problem.newLinkSearch();
        for (int concentrator = 0; concentrator < room.length; concentrator++) {
            search.setRoom(concentrator, room[concentrator]);
            search.setPrice(concentrator, price(concentrator, false));
        }
        return search;
    }
}
