package org.hubplan.solver.improve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * Insertion by augmenting paths. Homes the terminals for which no nearby concentrator has room, heaviest first, by
 * shortest chains of any length. Each terminal on a chain takes the place of the next. The last one finds room, or
 * makes it by turning out lighter members, which are homed in their turn.
 */
public final class Insertion {
    private static final TransferParameters TUNING = TransferParameters.DEFAULT;

    private final WorkingPlan plan;
    private final LinkGraph graph;
    private final double[] price;
    private final Effort effort;
    private final PriorityQueue<Integer> waiting;
    private final PriorityQueue<Label> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Label::length).thenComparingInt(Label::terminal));

    /** Per terminal: its least priced value and, once reached, the link that ejects it and the chain's length there. */
    private final double[] leastValue;

    private final int[] ejectedBy;
    private final double[] length;
    private final int[] reachedIn;
    private final int[] onChainIn;
    private final double turnOutCharge;
    private int search;
    private int expansion;
    private int lastLink;
    private double shortest;

    private record Label(double length, int terminal) {}

    private Insertion(WorkingPlan plan, LinkGraph graph, double[] price, Effort effort) {
        this.plan = plan;
        this.graph = graph;
        this.price = price;
        this.effort = effort;
        waiting = new PriorityQueue<>(Comparator.<Integer>comparingLong(terminal -> -weight(terminal))
                .thenComparing(Comparator.naturalOrder()));
        leastValue = new double[graph.terminals];
        Arrays.fill(leastValue, Double.MAX_VALUE);
        for (int link = 0; link < graph.links; link++) {
            leastValue[graph.terminal[link]] = Math.min(leastValue[graph.terminal[link]], graph.value(link, price));
        }
        double regrets = 0;
        for (int link = 0; link < graph.links; link++) {
            regrets += regret(link);
        }
        turnOutCharge = TUNING.turnOutRegrets() * regrets / graph.links;
        ejectedBy = new int[graph.terminals];
        length = new double[graph.terminals];
        reachedIn = new int[graph.terminals];
        onChainIn = new int[graph.concentrators];
        effort.spend(10L * graph.links);
    }

    /** Changes a plan without overloads in place. Terminals stay unassigned where chains or ticks run out. */
    public static void complete(WorkingPlan plan, LinkGraph graph, double[] price, long ticks, Effort effort) {
        long end = effort.spent() + ticks;
        Insertion insertion = new Insertion(plan, graph, price, effort);
        Arrays.stream(plan.unassignedByDemand()).forEach(insertion.waiting::add);
        while (!insertion.waiting.isEmpty() && effort.spent() < end) {
            insertion.insert(insertion.waiting.remove());
        }
    }

    private void insert(int start) {
        search++;
        lastLink = -1;
        shortest = Double.MAX_VALUE;
        queue.clear();
        reach(start, -1, 0);
        while (!queue.isEmpty() && queue.element().length() < shortest) {
            Label label = queue.remove();
            if (label.length() == length[label.terminal()]) {
                expand(label.terminal(), weight(start));
            }
        }
        if (lastLink < 0) {
            insertAnywhere(start);
            return;
        }
        makeRoom(graph.concentrator[lastLink], graph.demand[lastLink], weight(start));
        for (int link = lastLink; link >= 0; link = ejectedBy[graph.terminal[link]]) {
            plan.move(graph, link);
        }
    }

    /** Where no chain on the graph ends, takes the cheapest link of the whole problem on which room can be made. */
    private void insertAnywhere(int terminal) {
        AssignmentProblem problem = plan.problem();
        int best = WorkingPlan.NONE;
        double bestValue = Double.MAX_VALUE;
        for (int target = 0; target < graph.concentrators; target++) {
            long room = roomOverLighter(target, weight(terminal));
            long cost = room < weight(terminal) ? AssignmentProblem.NO_LINK : problem.cost(terminal, target);
            if (cost != AssignmentProblem.NO_LINK && problem.demand(terminal, target) <= room) {
                double value = (double) cost + price[target] * (double) problem.demand(terminal, target);
                best = value < bestValue ? target : best;
                bestValue = Math.min(value, bestValue);
            }
        }
        effort.spend(5L * graph.terminals + 10L * graph.concentrators);
        if (best != WorkingPlan.NONE) {
            makeRoom(best, problem.demand(terminal, best), weight(terminal));
            plan.move(terminal, best);
        }
    }

    private void makeRoom(int target, long demand, long startWeight) {
        for (int member : turnedOut(target, demand, startWeight)) {
            plan.lift(member);
            waiting.add(member);
        }
    }

    private long roomOverLighter(int target, long startWeight) {
        long room = plan.room(target);
        for (int member = plan.firstMember(target); member != WorkingPlan.NONE; member = plan.nextMember(member)) {
            room += weight(member) < startWeight ? plan.linkDemand(member) : 0;
        }
        return room;
    }

    private void expand(int terminal, long startWeight) {
        expansion++;
        // Of two chains with equal regret, the one with fewer moves wins.
        double stepCharge = TUNING.stepCharge() * turnOutCharge;
        long ticks = 100;
        for (int link = ejectedBy[terminal]; link >= 0; link = ejectedBy[graph.terminal[link]]) {
            onChainIn[graph.concentrator[link]] = expansion;
            ticks += 3;
        }
        for (int link = graph.first[terminal]; link < graph.first[terminal + 1]; link++) {
            int target = graph.concentrator[link];
            double there = length[terminal] + regret(link) + stepCharge;
            if (onChainIn[target] == expansion || there >= shortest) {
                continue;
            }
            long lack = graph.demand[link] - plan.room(target);
            if (lack <= 0) {
                end(link, there + (plan.memberCount(target) == 0 ? (double) graph.openingCost[target] : 0));
                continue;
            }
            for (int member = plan.firstMember(target); member != WorkingPlan.NONE; member = plan.nextMember(member)) {
                if (plan.linkDemand(member) >= lack) {
                    reach(member, link, there);
                }
            }
            if (there + turnOutCharge < shortest && roomOverLighter(target, startWeight) >= graph.demand[link]) {
                end(link, there + turnOutCharge * turnedOut(target, graph.demand[link], startWeight).length);
            }
            ticks += 15L * plan.memberCount(target);
        }
        effort.spend(ticks + 8L * (graph.first[terminal + 1] - graph.first[terminal]));
    }

    private void reach(int terminal, int link, double chainLength) {
        if (reachedIn[terminal] != search || chainLength < length[terminal]) {
            reachedIn[terminal] = search;
            ejectedBy[terminal] = link;
            length[terminal] = chainLength;
            queue.add(new Label(chainLength, terminal));
        }
    }

    private void end(int link, double chainLength) {
        if (chainLength < shortest) {
            shortest = chainLength;
            lastLink = link;
        }
    }

    /** Who makes room for the link, lightest first. All are lighter than the chain's start, so the inserting ends. */
    private int[] turnedOut(int target, long demand, long startWeight) {
        int[] members = Arrays.stream(plan.members(target))
                .filter(member -> weight(member) < startWeight)
                .boxed()
                .sorted(Comparator.comparingLong(plan::linkDemand))
                .mapToInt(Integer::intValue)
                .toArray();
        int count = 0;
        for (long room = plan.room(target); room < demand; count++) {
            room += plan.linkDemand(members[count]);
        }
        effort.spend(100 + 50L * members.length);
        return Arrays.copyOf(members, count);
    }

    private long weight(int terminal) {
        return plan.problem().leastDemand(terminal);
    }

    /** How much the link's priced value is over the least of its terminal. */
    private double regret(int link) {
        return graph.value(link, price) - leastValue[graph.terminal[link]];
    }
}
