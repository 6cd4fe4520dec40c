package org.hubplan.solver.greedy;

import java.util.Arrays;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.work.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Section 3 of the paper for one alpha: keep homing the terminal with the least tradeoff, which is the cost of its
 * cheapest link with room less alpha times that of the next.
 *
 * <p>The paper has no tradeoff for a terminal with one choice left. Its next link is taken to be infinitely dear, so for
 * any alpha above 0 such terminals go first, the cheapest of them foremost.
 */
final class GreedyPass {
    private static final int NONE = AssignmentProblem.UNASSIGNED;
    private static final int STEPS_BETWEEN_CHECKS = 64;

    private final double alpha;
    private final Budget budget;
    private final GreedyStart start;
    private final LinkSearch search;
    private final Shortlists shortlists;
    private final Shortlists.Links cheapest = new Shortlists.Links(2);
    private final int[] concentratorOf;
    private final WaitingTerminals waiting;

    // A waiting terminal's two cheapest links with room, and its demand on the first.
    private final int[] firstOf;
    private final int[] secondOf;
    private final long[] demandOf;

    /** Per concentrator. They may include terminals that have chosen otherwise since. */
    private final Contention[] claims;

    private long steps;
    private boolean interrupted;

    GreedyPass(AssignmentProblem problem, GreedyStart start, Shortlists shortlists, double alpha, Budget budget) {
        this.shortlists = shortlists;
        this.alpha = alpha;
        this.budget = budget;
        this.start = start;
        search = start.newLinkSearch();
        concentratorOf = start.assignment();
        waiting = new WaitingTerminals(concentratorOf.length);
        firstOf = new int[concentratorOf.length];
        Arrays.fill(firstOf, NONE);
        secondOf = firstOf.clone();
        demandOf = new long[concentratorOf.length];
        claims = new Contention[problem.concentrators()];
        Arrays.setAll(claims, concentrator -> new Contention());
    }

    /** The assignment, with stranded terminals unassigned; null if the budget interrupted it. */
    int @Nullable [] run() {
        for (int terminal = 0; terminal < concentratorOf.length && !interrupted; terminal++) {
            if (concentratorOf[terminal] == NONE) {
                choose(terminal);
            }
        }
        while (!waiting.isEmpty() && !interrupted) {
            int terminal = waiting.first();
            // A site that has opened since the choice was made may be cheaper now.
            if (shortlists.pricesStay() || !choose(terminal)) {
                home(terminal);
            }
        }
        return interrupted ? null : concentratorOf;
    }

    private void home(int terminal) {
        int concentrator = firstOf[terminal];
        long room = search.room(concentrator) - demandOf[terminal];
        concentratorOf[terminal] = concentrator;
        dismiss(terminal);
        search.setRoom(concentrator, room);
        search.setPrice(concentrator, start.price(concentrator, true));
        while (claims[concentrator].hasAbove(room) && !interrupted) {
            int other = claims[concentrator].removeLargest();
            if (hasChosen(other, concentrator)) {
                choose(other);
            }
        }
    }

    /** Brings the terminal's choice up to date, or strands it. Says whether that changed anything. */
    private boolean choose(int terminal) {
        if (++steps % STEPS_BETWEEN_CHECKS == 0) {
            interrupted = budget.isInterrupted();
        }
        shortlists.findCheapest(terminal, search, cheapest);
        int found = cheapest.count;
        if (found == 0) {
            dismiss(terminal);
            return true;
        }
        for (int rank = 0; rank < found; rank++) {
            if (!hasChosen(terminal, cheapest.concentrator[rank])) {
                claims[cheapest.concentrator[rank]].add(terminal, cheapest.demand[rank]);
            }
        }
        int second = found == 2 ? cheapest.concentrator[1] : NONE;
        boolean hasOtherLinks = firstOf[terminal] != cheapest.concentrator[0] || secondOf[terminal] != second;
        firstOf[terminal] = cheapest.concentrator[0];
        secondOf[terminal] = second;
        demandOf[terminal] = cheapest.demand[0];
        double tradeoff = cheapest.value[0] - (found == 2 ? alpha * cheapest.value[1] : 0);
        return waiting.put(terminal, found == 1 && alpha > 0, tradeoff) || hasOtherLinks;
    }

    private boolean hasChosen(int terminal, int concentrator) {
        return firstOf[terminal] == concentrator || secondOf[terminal] == concentrator;
    }

    private void dismiss(int terminal) {
        waiting.remove(terminal);
        firstOf[terminal] = NONE;
        secondOf[terminal] = NONE;
    }
}
