package org.hubplan.solver.hybrid.region;

import java.util.Arrays;
import java.util.List;
import org.hubplan.solver.hybrid.bound.Domain;
import org.hubplan.solver.hybrid.bound.Effort;
import org.hubplan.solver.hybrid.bound.Guide;
import org.hubplan.solver.hybrid.bound.LinkGraph;
import org.hubplan.solver.hybrid.local.Homing;
import org.hubplan.solver.hybrid.tree.BranchHistory;
import org.hubplan.solver.hybrid.tree.Goal;
import org.hubplan.solver.hybrid.tree.Node;
import org.hubplan.solver.hybrid.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Some terminals of a feasible plan as a problem of their own, in the room that the others leave. */
public final class Region {
    private final Homing homing;
    private final int[] terminals;
    private final int[] concentrators;
    private final LinkGraph graph;
    private final double[] multiplier;
    private final long currentCost;

    /** @param mate a second plan, whose links are offered too */
    public Region(Homing homing, int[] terminals, Guide guide, @Nullable Homing mate, Effort effort) {
        this.homing = homing;
        this.terminals = terminals;
        LinkGraph core = guide.core();
        long[] room = new long[homing.concentrators()];
        int[] staying = new int[room.length];
        Arrays.setAll(room, homing::room);
        Arrays.setAll(staying, homing::memberCount);
        long cost = 0;
        for (int terminal : terminals) {
            int home = homing.concentratorOf(terminal);
            room[home] += homing.linkDemand(terminal);
            cost += homing.linkCost(terminal) + (--staying[home] == 0 ? core.openingCost[home] : 0);
        }
        currentCost = cost;

        LinkGraph.Builder builder = new LinkGraph.Builder(room, core.openingCost);
        for (int terminal : terminals) {
            builder.addLink(homing.concentratorOf(terminal), homing.linkCost(terminal), homing.linkDemand(terminal));
            if (mate != null) {
                offer(builder, room, mate.concentratorOf(terminal), mate.linkCost(terminal), mate.linkDemand(terminal));
            }
            for (int link = core.first[terminal]; link < core.first[terminal + 1]; link++) {
                offer(builder, room, core.concentrator[link], core.cost[link], core.demand[link]);
            }
            builder.endTerminal();
        }
        LinkGraph sparse = builder.build();
        concentrators = Arrays.stream(sparse.concentrator).sorted().distinct().toArray();
        graph = renumbered(sparse, staying);
        multiplier = Arrays.stream(terminals)
                .mapToDouble(terminal -> guide.multiplier()[terminal])
                .toArray();
        effort.spend(3000 + 2L * room.length + 150L * graph.links);
    }

    private static void offer(LinkGraph.Builder builder, long[] room, int concentrator, long cost, long demand) {
        if (demand <= room[concentrator] && !builder.hasLink(concentrator)) {
            builder.addLink(concentrator, cost, demand);
        }
    }

    private LinkGraph renumbered(LinkGraph sparse, int[] staying) {
        LinkGraph.Builder builder = new LinkGraph.Builder(
                Arrays.stream(concentrators)
                        .mapToLong(site -> sparse.capacity[site])
                        .toArray(),
                Arrays.stream(concentrators)
                        .mapToLong(site -> staying[site] > 0 ? 0 : sparse.openingCost[site])
                        .toArray());
        for (int terminal = 0; terminal < sparse.terminals; terminal++) {
            for (int link = sparse.first[terminal]; link < sparse.first[terminal + 1]; link++) {
                builder.addLink(
                        Arrays.binarySearch(concentrators, sparse.concentrator[link]),
                        sparse.cost[link],
                        sparse.demand[link]);
            }
            builder.endTerminal();
        }
        return builder.build();
    }

    /**
     * Changes the plan to the cheapest other one found that costs at most the allowance more.
     *
     * @return whether the search was complete within the ticks
     */
    public boolean solve(long allowance, long ticks, Effort effort) {
        return solve(new Domain(graph), allowance, ticks, effort);
    }

    /** As {@link #solve}, among the plans that move the region's terminal at this index. */
    public boolean solveMoving(int index, long allowance, long ticks, Effort effort) {
        Domain domain = new Domain(graph);
        domain.forbid(graph.first[index]);
        return solve(domain, allowance, ticks, effort);
    }

    private boolean solve(Domain domain, long allowance, long ticks, Effort effort) {
        Cheapest goal = new Cheapest(currentCost + allowance);
        Node root = Node.root(domain, multiplier, 0, currentCost);
        Tree tree = new Tree(
                graph, new BranchHistory(graph.terminals + graph.concentrators), Tree.LOWEST_BOUND, List.of(root));
        boolean complete = tree.search(goal, ticks, effort).isEmpty();
        for (int link : goal.best) {
            homing.move(
                    terminals[graph.terminal[link]],
                    concentrators[graph.concentrator[link]],
                    graph.cost[link],
                    graph.demand[link]);
        }
        return complete;
    }

    private final class Cheapest implements Goal {
        private long cutoff;
        private int[] best = new int[0];

        Cheapest(long cutoff) {
            this.cutoff = cutoff;
        }

        @Override
        public long cutoff() {
            return cutoff;
        }

        @Override
        public void found(int[] linkOf, long cost) {
            // Each terminal's first link is the one that it has now.
            if (!Arrays.equals(linkOf, 0, linkOf.length, graph.first, 0, linkOf.length)) {
                best = linkOf;
                cutoff = cost - 1;
            }
        }
    }
}
