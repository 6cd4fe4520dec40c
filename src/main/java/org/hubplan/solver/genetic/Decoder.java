package org.hubplan.solver.genetic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.greedy.GreedyStart;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.settings.Encoding;
import org.hubplan.solver.work.Budget;

/**
 * Turns an order of terminals into an assignment, by LC1 or LC2 (sections 7 and 8 of the paper). Under LC1, a terminal
 * that cannot go to the concentrator of its position goes to its cheapest, like the later ones. For one thread.
 */
final class Decoder {
    private static final int TERMINALS_BETWEEN_CHECKS = 1024;

    private final AssignmentProblem problem;
    private final GreedyStart start;
    private final NearLinks near;
    private final Budget budget;
    private final int[] leadingConcentrators;
    private final long forcedCost;
    private final long[] startRoom;
    private final long[] startOpeningCost;
    private final long[] room;

    /** What is still to pay for using each concentrator. */
    private final long[] openingCost;

    private final LinkSearch search;

    /** Most decodings never need the search, so it learns of the rooms only once one does. */
    private boolean searchIsCurrent;

    Decoder(AssignmentProblem problem, GreedyStart start, NearLinks near, Encoding encoding, Budget budget) {
        this.problem = problem;
        this.start = start;
        this.near = near;
        this.budget = budget;
        leadingConcentrators = encoding == Encoding.LC2 ? new int[0] : usableConcentrators(problem);
        forcedCost = problem.planCost(start.assignment());
        startRoom = new long[problem.concentrators()];
        startOpeningCost = new long[startRoom.length];
        Arrays.setAll(startRoom, start::room);
        Arrays.setAll(startOpeningCost, site -> start.isOpen(site) ? 0 : problem.openingCost(site));
        room = startRoom.clone();
        openingCost = startOpeningCost.clone();
        search = start.newLinkSearch();
    }

    /** Those that LC1 gives one terminal each. */
    static int[] usableConcentrators(AssignmentProblem problem) {
        return IntStream.range(0, problem.concentrators())
                .filter(concentrator -> problem.capacity(concentrator) > 0)
                .toArray();
    }

    void decode(Member member) {
        System.arraycopy(startRoom, 0, room, 0, room.length);
        System.arraycopy(startOpeningCost, 0, openingCost, 0, room.length);
        searchIsCurrent = false;
        member.cost = forcedCost;
        member.stranded = 0;
        member.dearestLink = 0;
        member.fingerprint = 0;
        for (int position = 0; position < member.order.length; position++) {
            if ((position + 1) % TERMINALS_BETWEEN_CHECKS == 0 && budget.isInterrupted()) {
                return;
            }
            int terminal = member.order[position];
            if (position >= leadingConcentrators.length || !homeOn(member, terminal, leadingConcentrators[position])) {
                homeCheapest(member, terminal);
            }
        }
        member.decoded = true;
    }

    private boolean homeOn(Member member, int terminal, int concentrator) {
        long cost = problem.cost(terminal, concentrator);
        if (cost == AssignmentProblem.NO_LINK || problem.demand(terminal, concentrator) > room[concentrator]) {
            return false;
        }
        home(member, terminal, concentrator, cost, problem.demand(terminal, concentrator));
        return true;
    }

    private void homeCheapest(Member member, int terminal) {
        int best = -1;
        double bestValue = Double.MAX_VALUE;
        boolean settled = !near.isCut(terminal);
        int end = terminal * near.width + near.count[terminal];
        for (int link = terminal * near.width; link < end; link++) {
            int concentrator = near.concentrator[link];
            if (near.demand[link] <= room[concentrator]) {
                double value = (double) near.cost[link] + price(concentrator) * (double) near.demand[link];
                if (value < bestValue) {
                    best = link;
                    bestValue = value;
                }
                if (bestValue <= (double) near.cost[link]) {
                    settled = true;
                    break;
                }
            }
        }
        if (settled && best >= 0) {
            home(member, terminal, near.concentrator[best], near.cost[best], near.demand[best]);
        } else if (!settled && currentSearch().cheapest(terminal, 1) == 1) {
            home(member, terminal, search.concentrator(0), search.cost(0), search.demand(0));
        } else {
            member.concentratorOf[terminal] = AssignmentProblem.UNASSIGNED;
            member.stranded++;
        }
    }

    private void home(Member member, int terminal, int concentrator, long cost, long demand) {
        member.concentratorOf[terminal] = concentrator;
        member.cost += cost + openingCost[concentrator];
        member.dearestLink = Math.max(member.dearestLink, cost + openingCost[concentrator]);
        member.fingerprint += Hash.of((long) terminal << 32 | concentrator);
        room[concentrator] -= demand;
        openingCost[concentrator] = 0;
        if (searchIsCurrent) {
            tellSearch(concentrator);
        }
    }

    private double price(int concentrator) {
        return start.price(concentrator, openingCost[concentrator] == 0);
    }

    private LinkSearch currentSearch() {
        for (int concentrator = 0; !searchIsCurrent && concentrator < room.length; concentrator++) {
            tellSearch(concentrator);
        }
        searchIsCurrent = true;
        return search;
    }

    private void tellSearch(int concentrator) {
        search.setRoom(concentrator, room[concentrator]);
        if (startOpeningCost[concentrator] != 0) {
            search.setPrice(concentrator, price(concentrator));
        }
    }
}
