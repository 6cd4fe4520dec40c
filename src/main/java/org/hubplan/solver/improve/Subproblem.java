package org.hubplan.solver.improve;

import java.util.Arrays;
import org.hubplan.solver.limits.RowActivity;
import org.hubplan.solver.limits.SideLimits;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Some terminals of a feasible plan as a problem of their own, in the room that the others leave. Each terminal's first
 * link is the one that it has in the plan.
 */
public final class Subproblem {
    public final LinkGraph graph;

    /** The cost in the graph of the plan as it stands. */
    public final long currentCost;

    private final WorkingPlan plan;
    private final int[] terminals;
    private final int[] concentrators;

    /**
     * @param core the links on offer
     * @param mate a second plan, whose links are offered too
     */
    public Subproblem(WorkingPlan plan, int[] terminals, LinkGraph core, @Nullable WorkingPlan mate, Effort effort) {
        this.plan = plan;
        this.terminals = terminals;

        long[] room = new long[plan.concentrators()];
        int[] staying = new int[room.length];
        Arrays.setAll(room, plan::room);
        Arrays.setAll(staying, plan::memberCount);
        long cost = 0;
        for (int terminal : terminals) {
            int home = plan.concentratorOf(terminal);
            room[home] += plan.linkDemand(terminal);
            cost += plan.linkCost(terminal) + (--staying[home] == 0 ? core.openingCost[home] : 0);
        }
        currentCost = cost;

        LinkGraph.Builder builder = new LinkGraph.Builder(room, core.openingCost);
        for (int terminal : terminals) {
            builder.addLink(plan.concentratorOf(terminal), plan.linkCost(terminal), plan.linkDemand(terminal));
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
        SideRows rows = plan.problem().sideLimits().isEmpty() ? SideRows.NONE : rowsOf(sparse, staying);
        graph = renumbered(sparse, staying, rows);
        effort.spend(3000 + 2L * room.length + (rows == SideRows.NONE ? 150L : 250L) * graph.links);
    }

    /** Picks the values of the graph's terminals from those of the whole problem. */
    double[] ofTerminals(double[] whole) {
        return Arrays.stream(terminals).mapToDouble(terminal -> whole[terminal]).toArray();
    }

    public double[] ofConcentrators(double[] whole) {
        return Arrays.stream(concentrators).mapToDouble(site -> whole[site]).toArray();
    }

    /** The prices of the whole problem's concentrators, with those of the graph's in their place. */
    public double[] overlay(double[] own, double[] whole) {
        double[] price = whole.clone();
        for (int site = 0; site < concentrators.length; site++) {
            price[concentrators[site]] = own[site];
        }
        return price;
    }

    /** The graph's index of a concentrator of the whole problem; negative where it has no link to it. */
    public int concentratorFor(int ofWhole) {
        return Arrays.binarySearch(concentrators, ofWhole);
    }

    /** Puts terminals on these links of the graph, in the plan that it was taken from or in a copy. */
    public void apply(int[] links, WorkingPlan plan) {
        for (int link : links) {
            plan.move(
                    terminals[graph.terminal[link]],
                    concentrators[graph.concentrator[link]],
                    graph.cost[link],
                    graph.demand[link]);
        }
    }

    private static void offer(LinkGraph.Builder builder, long[] room, int concentrator, long cost, long demand) {
        if (demand <= room[concentrator] && !builder.hasLink(concentrator)) {
            builder.addLink(concentrator, cost, demand);
        }
    }

    /** Each row may use its slack in the plan, and what the region takes of it at present. */
    private SideRows rowsOf(LinkGraph sparse, int[] staying) {
        SideLimits limits = plan.problem().sideLimits();
        SideRows.Builder builder = new SideRows.Builder(limits);
        RowActivity own = new RowActivity(limits);
        for (int link = 0; link < sparse.links; link++) {
            builder.addLink(terminals[sparse.terminal[link]], sparse.concentrator[link], sparse.demand[link]);
        }
        for (int terminal : terminals) {
            own.countLink(terminal, plan.concentratorOf(terminal), plan.linkDemand(terminal), 1);
        }
        for (int site : concentrators) {
            builder.addOpening(site, staying[site] > 0);
            if (staying[site] == 0 && plan.memberCount(site) > 0) {
                own.countOpening(site, 1);
            }
        }
        return builder.build(row -> plan.rowSlack(row) + limits.bound(row) - own.slack(row));
    }

    private LinkGraph renumbered(LinkGraph sparse, int[] staying, SideRows rows) {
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
        return builder.under(rows).build();
    }
}
