package org.hubplan.bench.peers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.hubplan.solver.reduction.Mapping;

/** The links that a peer may use: all that fit, or each terminal's nearest few. */
record LinkSet(String name, AssignmentProblem problem, List<List<Link>> byTerminal) {
    private static final String FULL = "full";

    /** As many as a careful user would keep. */
    private static final int NEAR = 20;

    /** Past this the full model fills the memory, and no peer finishes its presolve. */
    private static final long LARGEST_FULL_MODEL = 1_500_000;

    record Link(int terminal, int concentrator, long cost, long demand) {}

    /** The full and the pruned model, as far as they differ and are within reach. */
    static List<LinkSet> modelsOf(AssignmentProblem problem) {
        List<LinkSet> models = new ArrayList<>();
        List<Concentrator> sites = problem.scenario().network().concentrators();
        boolean prunable = sites.size() > NEAR;
        if (!prunable || (long) problem.scenario().network().terminals().size() * sites.size() <= LARGEST_FULL_MODEL) {
            models.add(nearest(FULL, problem, problem.concentrators()));
        }
        if (prunable) {
            // The problem has a concentrator for each size of a site.
            int sizes = sites.stream().mapToInt(site -> site.sizes().size()).reduce(1, Math::max);
            models.add(nearest("near " + NEAR, problem, NEAR * sizes));
        }
        return models;
    }

    /** The sites that a terminal of the network may use as a home or a backup, today's among them, in rising order. */
    IntStream sitesOf(int terminal) {
        Mapping mapping = problem.mapping();
        Network network = problem.scenario().network();
        // The links of a home leave out those that only a backup may take.
        if (problem.scenario().pin(terminal) != Network.NONE
                || (problem.scenario().rules().backup() != null
                        && (mapping.weight(mapping.homeOf(terminal)) > 1 || name.equals(FULL)))) {
            return IntStream.range(0, network.concentrators().size());
        }
        return IntStream.concat(
                        byTerminal.get(mapping.homeOf(terminal)).stream()
                                .mapToInt(link -> mapping.site(link.concentrator())),
                        IntStream.of(network.current(terminal)))
                .filter(site -> site != Network.NONE)
                .distinct()
                .sorted();
    }

    private static LinkSet nearest(String name, AssignmentProblem problem, int count) {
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
