package org.hubplan.solver.diversity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * The quick way to a full list. It deals out the cheapest shifts and swaps of a feasible plan, so that the plans differ
 * from each other by construction.
 */
public final class SimplePatches {
    private static final VarietyParameters TUNING = VarietyParameters.DEFAULT;

    private SimplePatches() {}

    /** Up to twice as many plans as are wanted: those with a margin survive a new best plan that comes a little nearer. */
    public static List<CostedPlan> plans(
            WorkingPlan best, LinkGraph graph, double[] price, PoolSpec spec, Effort effort) {
        int count = Math.min(spec.count() - 1, TUNING.mostDealtPlans());
        int most = Math.max(
                TUNING.candidatesPerMove() * count * spec.minDifference(),
                best.terminals() / TUNING.terminalsPerCandidate());
        List<Patch> patches = patches(best, graph, price, most, effort);
        return Stream.of(spec.minDifference(), (int) Math.ceil(TUNING.margin() * spec.minDifference()))
                .flatMap(moves -> deal(best, patches, count, moves, effort))
                .toList();
    }

    /** Deals the patches out in turn, none of a terminal twice, until each plan has moved this many terminals. */
    private static Stream<CostedPlan> deal(WorkingPlan best, List<Patch> patches, int count, int moves, Effort effort) {
        List<WorkingPlan> plans = Stream.generate(best::copy).limit(count).toList();
        int[] moved = new int[count];
        BitSet dealt = new BitSet();
        int turn = 0;
        for (Patch patch : patches) {
            boolean fresh = patch.moves().stream().noneMatch(move -> dealt.get(move.terminal()));
            for (int tried = 0; fresh && tried < count; tried++, turn = (turn + 1) % count) {
                if (moved[turn] < moves && patch.tryOn(plans.get(turn), Long.MAX_VALUE)) {
                    moved[turn] += patch.moves().size();
                    patch.moves().forEach(move -> dealt.set(move.terminal()));
                    fresh = false;
                }
            }
        }
        effort.spend(10L * count * best.terminals() + 100L * patches.size());
        return IntStream.range(0, count)
                .filter(plan -> moved[plan] >= moves)
                .mapToObj(plan -> plans.get(plan).toCostedPlan());
    }

    /** Those of the most promising links that fit the capacities, by rising cost per terminal moved. */
    static List<Patch> patches(WorkingPlan plan, LinkGraph graph, double[] price, int most, Effort effort) {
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
            if (along.size() < TUNING.partners()) {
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
                keys[count++] = (long) Float.floatToIntBits(
                                        (float) Math.max(0, graph.value(link, price) - plan.value(terminal, price)))
                                << 32
                        | link;
            }
        }
        Arrays.sort(keys, 0, count);
        List<Patch.Move> candidates = new ArrayList<>();
        for (int rank = 0; rank < Math.min(count, most); rank++) {
            candidates.add(Patch.Move.onto(plan, graph, (int) keys[rank]));
        }
        return candidates;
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
