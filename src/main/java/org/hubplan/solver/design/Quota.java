package org.hubplan.solver.design;

import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.stream.IntStream;

/**
 * A limit on a sum over the nodes, each of which adds a whole amount that depends on its parent alone. No terminal adds
 * less than 0, and a site's amount depends only on whether it is in use.
 *
 * @param ofSites whether only sites add to it; else only terminals do
 * @param typical the amount of one node
 */
public record Quota(boolean ofSites, Amount amount, long most, double typical) {
    /** What a node adds with this parent, which may be {@link DesignProblem#NO_PARENT}. A site not in use adds 0. */
    @FunctionalInterface
    public interface Amount {
        long of(int node, int parent);
    }

    public static Quota moves(DesignProblem problem, long most) {
        return new Quota(false, (terminal, home) -> problem.moves(terminal, home) ? 1 : 0, most, 1);
    }

    public static Quota unserved(DesignProblem problem, long most) {
        return new Quota(
                false, (terminal, home) -> home < 0 ? problem.demands.own(terminal) : 0, most, problem.demands.mean(0));
    }

    public static Quota open(DesignProblem problem, int tier, long most) {
        return new Quota(true, (site, parent) -> problem.tierOf[site] == tier ? 1 : 0, most, 1);
    }

    /** At least this many terminals have other homes. */
    public static Quota otherHomes(DesignProblem problem, Blueprint other, int least) {
        return new Quota(
                false, (terminal, home) -> home == other.parent[terminal] ? 1 : 0, problem.terminals - least, 1);
    }

    /** At least this many sites are in use in just one of the two. */
    public static Quota otherSites(DesignProblem problem, Blueprint other, int least) {
        long inUse = IntStream.range(problem.terminals, problem.nodes)
                .filter(site -> other.parent[site] != UNUSED)
                .count();
        return new Quota(true, (site, parent) -> other.parent[site] != UNUSED ? 1 : -1, inUse - least, 1);
    }

    public boolean holdsFor(DesignProblem problem, Blueprint blueprint) {
        IntStream nodes =
                ofSites ? IntStream.range(problem.terminals, problem.nodes) : IntStream.range(0, problem.terminals);
        return nodes.filter(node -> blueprint.parent[node] != UNUSED)
                        .mapToLong(node -> amount.of(node, blueprint.parent[node]))
                        .sum()
                <= most;
    }
}
