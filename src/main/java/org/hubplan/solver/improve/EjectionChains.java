package org.hubplan.solver.improve;

import java.util.Arrays;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * Finds chains in which a terminal moves to a concentrator and ejects one of its members, which moves on in turn, until
 * one finds room or takes the first one's place.
 *
 * <p>The cost is restated at the capacity prices: links count by their priced value, and each concentrator by its waste,
 * which is never negative. A chain is extended only while it is ahead in those terms, the most promising first. That
 * follows demand across a whole map at little effort.
 */
final class EjectionChains {
    private static final LocalSearchParameters TUNING = LocalSearchParameters.DEFAULT;

    /** What a unit of overload costs above the price; infinite while none is allowed. */
    double surcharge = Double.POSITIVE_INFINITY;

    /** Per concentrator: a factor on the surcharge. */
    final double[] pressure;

    /** A terminal that no chain may eject. */
    int frozen = WorkingPlan.NONE;

    private final WorkingPlan plan;
    private final LinkGraph graph;
    private final double[] price;

    /** Per terminal reached in this search: the link that ejects it, and the chain's lead at that point. */
    private final int[] ejectedBy;

    private final double[] lead;
    private final int[] reachedIn;
    private final int[] expandedIn;
    private final int[] onChainIn;
    private final int[] queue = new int[TUNING.queueSize()];
    private final double[] promise = new double[TUNING.queueSize()];
    private int queued;
    private int search;
    private int expansion;
    private int start;
    private int bestLink;
    private double bestGain;
    private long ticks;

    EjectionChains(WorkingPlan plan, LinkGraph graph, double[] price) {
        this.plan = plan;
        this.graph = graph;
        this.price = price;
        pressure = new double[graph.concentrators];
        Arrays.fill(pressure, 1);
        ejectedBy = new int[graph.terminals];
        lead = new double[graph.terminals];
        reachedIn = new int[graph.terminals];
        expandedIn = new int[graph.terminals];
        onChainIn = new int[graph.concentrators];
    }

    /**
     * Searches from a terminal for the chain of most gain.
     *
     * @param leastGain a chain must gain more
     * @return the chain's links, last move first; empty if there is none
     */
    int[] bestChain(int terminal, double leastGain, int mostExpansions, Effort effort) {
        search++;
        queued = 0;
        start = terminal;
        bestLink = -1;
        bestGain = leastGain;
        int origin = plan.concentratorOf(terminal);
        ejectedBy[terminal] = -1;
        lead[terminal] = waste(origin, 0, 0) + plan.value(terminal, price);
        expand(terminal);
        for (int count = 1; count < mostExpansions && queued > 0 && promise[queued - 1] > bestGain; ) {
            int next = queue[--queued];
            if (expandedIn[next] != search) {
                expand(next);
                count++;
            }
        }
        effort.spend(ticks + 30);
        ticks = 0;
        int length = 0;
        for (int link = bestLink; link >= 0; link = ejectedBy[graph.terminal[link]]) {
            length++;
        }
        int[] chain = new int[length];
        for (int link = bestLink, index = 0; link >= 0; link = ejectedBy[graph.terminal[link]]) {
            chain[index++] = link;
        }
        return chain;
    }

    private void expand(int terminal) {
        expandedIn[terminal] = search;
        expansion++;
        for (int link = ejectedBy[terminal]; link >= 0; link = ejectedBy[graph.terminal[link]]) {
            onChainIn[graph.concentrator[link]] = expansion;
        }
        int origin = plan.concentratorOf(start);
        long freed = plan.linkDemand(start);
        double wasteLeft = waste(origin, -freed, -1);
        for (int link = graph.first[terminal]; link < graph.first[terminal + 1]; link++) {
            int target = graph.concentrator[link];
            double ahead = lead[terminal] - graph.value(link, price);
            if (target == origin) {
                if (terminal != start) {
                    consider(link, ahead - waste(origin, graph.demand[link] - freed, 0));
                }
            } else if (onChainIn[target] != expansion) {
                ahead += waste(target, 0, 0);
                if (ahead > bestGain) {
                    consider(link, ahead - waste(target, graph.demand[link], 1) - wasteLeft);
                    ejectFrom(target, link, ahead);
                }
            }
        }
        ticks += 30 + 6L * (graph.first[terminal + 1] - graph.first[terminal]);
    }

    private void consider(int link, double gain) {
        if (gain > bestGain) {
            bestGain = gain;
            bestLink = link;
        }
    }

    private void ejectFrom(int target, int link, double ahead) {
        for (int member = plan.firstMember(target); member != WorkingPlan.NONE; member = plan.nextMember(member)) {
            double memberLead =
                    ahead - waste(target, graph.demand[link] - plan.linkDemand(member), 0) + plan.value(member, price);
            int other = graph.first[member];
            other += other < graph.links && graph.concentrator[other] == target ? 1 : 0;
            if (other < graph.first[member + 1]
                    && member != frozen
                    && memberLead - graph.value(other, price) > bestGain
                    && expandedIn[member] != search
                    && (reachedIn[member] != search || memberLead > lead[member])) {
                reachedIn[member] = search;
                lead[member] = memberLead;
                ejectedBy[member] = link;
                enqueue(member, memberLead - graph.value(other, price));
            }
        }
        ticks += 10L * plan.memberCount(target);
    }

    /** Keeps the queue sorted with the most promising last, and drops the least promising when it is full. */
    private void enqueue(int terminal, double terminalPromise) {
        if (queued == TUNING.queueSize()) {
            queued = TUNING.queueSize() / 2;
            System.arraycopy(queue, queued, queue, 0, queued);
            System.arraycopy(promise, queued, promise, 0, queued);
        }
        int slot = queued++;
        for (; slot > 0 && promise[slot - 1] >= terminalPromise; slot--) {
            queue[slot] = queue[slot - 1];
            promise[slot] = promise[slot - 1];
        }
        queue[slot] = terminal;
        promise[slot] = terminalPromise;
        ticks += 15 + queued - slot;
    }

    /** What the concentrator would waste with more load and members: priced idle room, or dear overload. */
    private double waste(int concentrator, long moreLoad, int moreMembers) {
        double room = (double) (plan.room(concentrator) - moreLoad);
        if (room < 0) {
            return -room * surcharge * pressure[concentrator];
        }
        boolean shut = plan.memberCount(concentrator) + moreMembers == 0;
        return price[concentrator] * room - (shut ? (double) graph.openingCost[concentrator] : 0);
    }
}
