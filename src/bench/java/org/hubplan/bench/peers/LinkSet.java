package org.hubplan.bench.peers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hubplan.solver.problem.LinkSearch;
import org.hubplan.solver.problem.Problem;

/** The links that a peer may use: all that fit, or each terminal's nearest few. */
record LinkSet(String name, Problem problem, List<List<Link>> byTerminal) {
    /** As many as a careful user would keep. */
    private static final int NEAR = 20;

    /** Past this the full model fills the memory, and no peer finishes its presolve. */
    private static final long LARGEST_FULL_MODEL = 1_500_000;

    record Link(int terminal, int concentrator, long cost, long demand) {}

    /** The full and the pruned model, as far as they differ and are within reach. */
    static List<LinkSet> modelsOf(Problem problem) {
        List<LinkSet> models = new ArrayList<>();
        boolean prunable = problem.concentrators() > NEAR;
        if (!prunable || (long) problem.terminals() * problem.concentrators() <= LARGEST_FULL_MODEL) {
            models.add(nearest("full", problem, problem.concentrators()));
        }
        if (prunable) {
            models.add(nearest("near " + NEAR, problem, NEAR));
        }
        return models;
    }

    private static LinkSet nearest(String name, Problem problem, int count) {
        LinkSearch search = problem.newLinkSearch();
        List<List<Link>> byTerminal = new ArrayList<>();
        for (int terminal = 0; terminal < problem.terminals(); terminal++) {
            List<Link> links = new ArrayList<>();
            int found = search.cheapest(terminal, count);
            for (int rank = 0; rank < found; rank++) {
                links.add(new Link(terminal, search.concentrator(rank), search.cost(rank), search.demand(rank)));
            }
            links.sort(Comparator.comparingInt(Link::concentrator));
            byTerminal.add(links);
        }
        return new LinkSet(name, problem, byTerminal);
    }
}
