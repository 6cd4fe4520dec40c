package org.hubplan.solver.improve;

import java.util.Arrays;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;

/** The cheapest moves between one concentrator and each of its neighbours, both ways, at the capacity prices. */
final class Transfers {
    static final int OUT = 0;
    static final int IN = 1;

    private static final int KEPT = TransferParameters.DEFAULT.movesPerSide();

    /** The neighbours found, by their slot. */
    int[] neighbour = new int[16];

    int neighbours;

    private final WorkingPlan plan;
    private final LinkGraph graph;
    private final double[] price;
    private final int[] firstInbound;
    private final int[] inbound;

    /** Per concentrator: its slot plus one, or 0. */
    private final int[] slotOf;

    // Per slot and side, by rising reduced cost.
    private int[] count = new int[32];
    private int[] link = new int[32 * KEPT];
    private double[] reduced = new double[32 * KEPT];

    Transfers(WorkingPlan plan, LinkGraph graph, double[] price) {
        this.plan = plan;
        this.graph = graph;
        this.price = price;
        slotOf = new int[graph.concentrators];
        firstInbound = graph.inbound().first;
        inbound = graph.inbound().link;
    }

    /**
     * Returns the ticks that it took.
     *
     * @param busy a terminal that is not there to be moved
     * @param most the highest reduced cost of interest
     */
    long gather(int site, int busy, double most) {
        for (int slot = 0; slot < neighbours; slot++) {
            slotOf[neighbour[slot]] = 0;
        }
        neighbours = 0;
        long looked = firstInbound[site + 1] - firstInbound[site];
        for (int member = plan.firstMember(site); member != WorkingPlan.NONE; member = plan.nextMember(member)) {
            double present = plan.value(member, price);
            for (int out = graph.first[member]; out < graph.first[member + 1] && member != busy; out++) {
                int target = graph.concentrator[out];
                double cost = graph.value(out, price) - present;
                if (cost <= most
                        && target != site
                        && (plan.memberCount(target) > 0 || graph.openingCost[target] == 0)) {
                    keep(target, OUT, out, cost);
                }
            }
            looked += graph.first[member + 1] - graph.first[member];
        }
        for (int index = firstInbound[site]; index < firstInbound[site + 1]; index++) {
            int terminal = graph.terminal[inbound[index]];
            double cost = graph.value(inbound[index], price) - plan.value(terminal, price);
            if (cost <= most && plan.concentratorOf(terminal) != site) {
                keep(plan.concentratorOf(terminal), IN, inbound[index], cost);
            }
        }
        return 12 * looked;
    }

    int count(int slot, int side) {
        return count[2 * slot + side];
    }

    int link(int slot, int side, int rank) {
        return link[(2 * slot + side) * KEPT + rank];
    }

    private void keep(int site, int side, int moved, double cost) {
        int list = 2 * slotFor(site) + side;
        int start = list * KEPT;
        if (count[list] == KEPT && reduced[start + KEPT - 1] <= cost) {
            return;
        }
        int at = start + (count[list] < KEPT ? count[list]++ : KEPT - 1);
        for (; at > start && reduced[at - 1] > cost; at--) {
            link[at] = link[at - 1];
            reduced[at] = reduced[at - 1];
        }
        link[at] = moved;
        reduced[at] = cost;
    }

    private int slotFor(int site) {
        if (slotOf[site] == 0) {
            if (neighbours == neighbour.length) {
                neighbour = Arrays.copyOf(neighbour, 2 * neighbours);
                count = Arrays.copyOf(count, 4 * neighbours);
                link = Arrays.copyOf(link, 4 * neighbours * KEPT);
                reduced = Arrays.copyOf(reduced, link.length);
            }
            count[2 * neighbours + OUT] = 0;
            count[2 * neighbours + IN] = 0;
            neighbour[neighbours] = site;
            slotOf[site] = ++neighbours;
        }
        return slotOf[site] - 1;
    }
}
