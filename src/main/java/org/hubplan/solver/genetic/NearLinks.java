package org.hubplan.solver.genetic;

import java.util.Arrays;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Budget;
import org.hubplan.solver.work.ParallelLoop;

/** Each terminal's cheapest links, in order and in columns, so that decoding seldom has to search. */
final class NearLinks {
    private static final int LINKS_IN_ALL = 1_000_000;

    /** The terminal's links start at {@code terminal * width}. */
    final int width;

    final int[] count;
    final int[] concentrator;
    final long[] cost;
    final long[] demand;

    private final int concentrators;

    /** Incomplete, and not to be used, if the budget interrupts it. */
    NearLinks(AssignmentProblem problem, ParallelLoop loop, Budget budget) {
        concentrators = problem.concentrators();
        width = Math.min(concentrators, Math.max(8, Math.min(160, LINKS_IN_ALL / problem.terminals())));
        count = new int[problem.terminals()];
        concentrator = new int[count.length * width];
        cost = new long[concentrator.length];
        demand = new long[concentrator.length];
        LinkSearch[] searches = new LinkSearch[loop.size()];
        Arrays.setAll(searches, thread -> problem.newLinkSearch());
        loop.forEach(count.length, (terminal, thread) -> {
            if (!budget.isInterrupted()) {
                fill(terminal, searches[thread]);
            }
        });
    }

    /** Whether the terminal may have further links. */
    boolean isCut(int terminal) {
        return count[terminal] == width && width < concentrators;
    }

    private void fill(int terminal, LinkSearch search) {
        count[terminal] = search.cheapest(terminal, width);
        for (int rank = 0; rank < count[terminal]; rank++) {
            concentrator[terminal * width + rank] = search.concentrator(rank);
            cost[terminal * width + rank] = search.cost(rank);
            demand[terminal * width + rank] = search.demand(rank);
        }
    }
}
