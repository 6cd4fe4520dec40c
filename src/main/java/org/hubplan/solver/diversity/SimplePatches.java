package org.hubplan.solver.diversity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/** The cheapest shifts and swaps of a feasible plan among the concentrators that it uses. */
public final class SimplePatches {
    private SimplePatches() {}

    /**
     * Those that fit the capacities, by rising cost per terminal moved.
     *
     * @param most how many of the most promising links to make them from
     * @param partners how many of the moves that come the other way each is tried with
     */
    public static List<Patch> of(
            WorkingPlan plan, LinkGraph graph, double[] price, int most, int partners, Effort effort) {
        List<Patch.Move> candidates = candidates(plan, graph, price, most);
        Map<Long, List<Patch.Move>> byRoute = new HashMap<>();
        List<Patch> patches = new ArrayList<>();
        for (Patch.Move move : candidates) {
            long way = (long) move.from().concentrator() << 32 | move.to().concentrator();
            if (move.to().demand() <= plan.room(move.to().concentrator())) {
                patches.add(new Patch(List.of(move)));
            }
            for (Patch.Move back : byRoute.getOrDefault(Long.rotateLeft(way, 32), List.of())) {
                if (fits(plan, move, back) && fits(plan, back, move)) {
                    patches.add(new Patch(List.of(move, back)));
                }
            }
            List<Patch.Move> along = byRoute.computeIfAbsent(way, route -> new ArrayList<>());
            if (along.size() < partners) {
                along.add(move);
            }
        }
        patches.sort(Comparator.comparingDouble(SimplePatches::costPerMove));
        effort.spend(20L * graph.links + 600L * candidates.size() + 500L * patches.size());
        return patches;
    }

    private static List<Patch.Move> candidates(WorkingPlan plan, LinkGraph graph, double[] price, int most) {
        long[] keys = new long[graph.links];
        int count = 0;
        for (int link = 0; link < graph.links; link++) {
            int terminal = graph.terminal[link];
            int site = graph.concentrator[link];
            boolean usable = plan.memberCount(site) > 0 || graph.openingCost[site] == 0;
            if (usable
                    && site != plan.concentratorOf(terminal)
                    && plan.problem().mapping().weight(terminal) > 0) {
                keys[count++] =
                        (long) Float.floatToIntBits((float) Math.max(0, regret(plan, graph, price, link))) << 32 | link;
            }
        }
        Arrays.sort(keys, 0, count);
        List<Patch.Move> candidates = new ArrayList<>();
        for (int rank = 0; rank < Math.min(count, most); rank++) {
            candidates.add(Patch.Move.onto(plan, graph, (int) keys[rank]));
        }
        return candidates;
    }

    private static double regret(WorkingPlan plan, LinkGraph graph, double[] price, int link) {
        int terminal = graph.terminal[link];
        return graph.value(link, price)
                - (double) plan.linkCost(terminal)
                - price[plan.concentratorOf(terminal)] * (double) plan.linkDemand(terminal);
    }

    private static boolean fits(WorkingPlan plan, Patch.Move coming, Patch.Move leaving) {
        return coming.to().demand() - leaving.from().demand()
                <= plan.room(coming.to().concentrator());
    }

    private static double costPerMove(Patch patch) {
        double cost = 0;
        for (Patch.Move move : patch.moves()) {
            cost += (double) (move.to().cost() - move.from().cost());
        }
        return cost / patch.moves().size();
    }
}
