package org.hubplan.solver.problem;

import org.hubplan.model.LinkTable;

/** Scans the terminal's listed links. */
final class ListedLinkSearch extends LinkSearch {
    private final LinkTable links;
    private final long[] cost;
    private final long[] demand;

    ListedLinkSearch(Problem problem, LinkTable links, long[] cost, long[] demand) {
        super(problem);
        this.links = links;
        this.cost = cost;
        this.demand = demand;
    }

    @Override
    void search(int terminal) {
        for (int link = links.first(terminal); link < links.end(terminal); link++) {
            offer(links.concentrator(link), cost[link], demand[link]);
        }
    }

    @Override
    void changed(int concentrator) {
        // A scan reads rooms and prices afresh.
    }
}
