package org.hubplan.solver.design;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;
import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hubplan.model.Cabling;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.solver.work.Effort;

/** A plan in the problem's terms, without sizes: each node's parent, and the edges that are dug. It never changes. */
public final class Blueprint {
    public final int[] parent;
    public final BitSet dug;

    /** Takes the arrays over. Sites are in use if they have a child or are required, whatever parents they are given. */
    public Blueprint(DesignProblem problem, int[] parent, BitSet dug) {
        this.parent = parent;
        this.dug = dug;
        boolean[] used = new boolean[problem.nodes];
        for (int tier = 0; tier <= problem.top; tier++) {
            for (int node : problem.members[tier]) {
                used[node] |= tier == 0 || problem.isRequired(node);
                boolean fed = used[node] && parent[node] >= 0 && problem.allows(node, parent[node]);
                parent[node] = fed ? parent[node] : NO_PARENT;
                if (fed) {
                    used[parent[node]] = true;
                }
            }
        }
        Arrays.setAll(parent, node -> used[node] ? parent[node] : UNUSED);
    }

    /** Nobody is served, and nothing is dug. */
    public static Blueprint empty(DesignProblem problem) {
        int[] parent = new int[problem.nodes];
        Arrays.fill(parent, NO_PARENT);
        return new Blueprint(problem, parent, new BitSet());
    }

    /** Each node has the first site of the next tier for its parent. */
    public static Blueprint star(DesignProblem problem, BitSet dug) {
        int[] parent = new int[problem.nodes];
        Arrays.setAll(
                parent,
                node -> problem.tierOf[node] == problem.top ? NO_PARENT : problem.members[problem.tierOf[node] + 1][0]);
        return new Blueprint(problem, parent, dug);
    }

    /** The blueprint nearest to a plan, which may be partial or break limits. */
    public static Blueprint of(DesignProblem problem, Plan plan) {
        int[] parent = IntStream.range(0, problem.nodes)
                .map(node -> problem.nodeOf(
                        node < problem.terminals ? plan.concentratorOf(node) : plan.parentOf(node - problem.terminals)))
                .toArray();
        return new Blueprint(
                problem,
                parent,
                problem.streets == null
                        ? new BitSet()
                        : problem.streets.dugBy(new Cabling(problem.scenario.network(), plan)));
    }

    /** Without sizes, and with only those trenches in which a cable lies. */
    public Plan toPlan(DesignProblem problem, Effort effort) {
        int[] chosen = Arrays.stream(parent)
                .map(node -> node < 0 ? Network.NONE : node - problem.terminals)
                .toArray();
        Plan plan = new Plan(Arrays.copyOf(chosen, problem.terminals))
                .with(DecisionKind.PARENT, Arrays.copyOfRange(chosen, problem.terminals, problem.nodes));
        Streets streets = problem.streets;
        return streets == null ? plan : plan.withTrenches(streets.trenches(usedEdges(problem, streets, effort)));
    }

    public long unservedDemand(DesignProblem problem) {
        return IntStream.range(0, problem.terminals)
                .filter(terminal -> parent[terminal] < 0)
                .mapToLong(problem.demands::own)
                .sum();
    }

    /** Those on the cheapest way from each node to its parent. */
    private BitSet usedEdges(DesignProblem problem, Streets streets, Effort effort) {
        BitSet used = new BitSet();
        double[] cable = streets.cableThrough(dug);
        Wavefront front = new Wavefront(streets.vertices);
        int[][] children = Buckets.of(problem.nodes, problem.nodes, node -> parent[node]);
        int[] tracedFor = new int[streets.vertices];
        for (int site = problem.terminals; site < problem.nodes; site++) {
            front.clear();
            front.reach(streets.vertexOf[site], 0, 0, Wavefront.NONE);
            for (int child : children[site]) {
                int at = streets.vertexOf[child];
                boolean found = streets.searchTo(front, at, cable, effort);
                while (found && tracedFor[at] != site && front.arc(at) != Wavefront.NONE) {
                    tracedFor[at] = site;
                    used.set(front.arc(at) >> 1);
                    at = streets.tail(front.arc(at));
                }
            }
        }
        return used;
    }
}
