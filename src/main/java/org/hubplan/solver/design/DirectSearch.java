package org.hubplan.solver.design;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.hubplan.model.Concentrator;
import org.hubplan.model.LinkTable;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Position;
import org.hubplan.model.Scenario;
import org.hubplan.model.Site;
import org.hubplan.model.Terminal;
import org.hubplan.model.Uplink;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.reduction.LinkSearch;
import org.jspecify.annotations.Nullable;

/** Finds a node's nearest parents in a network without trenches: among those listed, or through a tier's k-d tree. */
final class DirectSearch {
    private final DesignProblem problem;
    private final Network network;
    private final @Nullable LinkSearch[] searches;
    private int @Nullable [][] listedUplinks;

    DirectSearch(DesignProblem problem) {
        this.problem = problem;
        network = problem.scenario.network();
        searches = new LinkSearch[problem.top];
    }

    /** Gives at least this many parents if there are as many, and returns an own cost that no other is below. */
    double nearest(int child, int count, IntConsumer action) {
        int tier = problem.tierOf[child];
        int[] parents = problem.members[tier + 1];
        LinkTable links = network.links();
        List<Uplink> uplinks = network.uplinks();
        if (problem.pin(child) != DesignProblem.NO_PARENT) {
            action.accept(problem.pin(child));
        } else if (tier == 0 && links != null) {
            for (int link = links.first(child); link < links.end(child); link++) {
                action.accept(problem.nodeOf(links.concentrator(link)));
            }
        } else if (tier > 0 && uplinks != null) {
            for (int uplink : uplinksByChild(uplinks)[child - problem.terminals]) {
                action.accept(problem.nodeOf(
                        network.concentratorIndex(uplinks.get(uplink).parent())));
            }
        } else if (count >= parents.length) {
            Arrays.stream(parents).forEach(action);
        } else {
            LinkSearch search = searchOf(tier);
            int found = search.cheapest(Arrays.binarySearch(problem.members[tier], child), count);
            for (int rank = 0; rank < found; rank++) {
                action.accept(parents[search.concentrator(rank)]);
            }
            return problem.directLength(child, parents[search.concentrator(found - 1)]);
        }
        return Double.POSITIVE_INFINITY;
    }

    private int[][] uplinksByChild(List<Uplink> uplinks) {
        if (listedUplinks == null) {
            listedUplinks = Buckets.of(
                    network.concentrators().size(),
                    uplinks.size(),
                    uplink -> network.concentratorIndex(uplinks.get(uplink).concentrator()));
        }
        return listedUplinks;
    }

    /** Over a network of one tier, whose terminals are this tier's nodes. */
    private LinkSearch searchOf(int tier) {
        LinkSearch search = searches[tier];
        if (search == null) {
            List<Terminal> children = Arrays.stream(problem.members[tier])
                    .mapToObj(node -> Terminal.of("T" + node, position(node), 1.0))
                    .toList();
            List<Concentrator> parents = Arrays.stream(problem.members[tier + 1])
                    .mapToObj(node -> Concentrator.of("C" + node, position(node), 1, 0))
                    .toList();
            Metric metric = requireNonNullElse(network.metric(), Metric.defaultFor(position(problem.members[tier][0])));
            search = new AssignmentProblem(Scenario.of(new Network(network.name(), metric, children, parents, null)))
                    .newLinkSearch();
            searches[tier] = search;
        }
        return search;
    }

    private Position position(int node) {
        Site site = node < problem.terminals ? network.terminals().get(node) : problem.site(node);
        return requireNonNull(site.position());
    }
}
