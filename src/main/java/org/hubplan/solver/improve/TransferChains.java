package org.hubplan.solver.improve;

import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Ejection chains whose steps are swaps as well as shifts. A swap passes on only the difference of two demands, so a
 * chain of them carries a unit of idle room, or of overload, through full concentrators to where capacity is cheap.
 * Where demand has to flow far, idle room is most of what a plan loses, and single ejections are too coarse to move it.
 *
 * <p>The search is best first, by the gain so far plus the room at the chain's open end at that concentrator's price.
 */
public final class TransferChains {
    private static final TransferParameters TUNING = TransferParameters.DEFAULT;
    private static final int NONE = -1;

    /**
     * A chain whose concentrators all fit but the last.
     *
     * @param out the link by which a terminal of the one before comes here, or none
     * @param in the link by which a terminal goes from here to the one before, or none
     */
    private record Label(
            @Nullable Label parent, int site, int out, int in, long room, long gain, double promise, int number) {}

    private final WorkingPlan plan;
    private final LinkGraph graph;
    private final double[] price;
    private final Effort effort;
    private final Transfers transfers;
    private final PriorityQueue<Label> queue = new PriorityQueue<>(
            Comparator.comparingDouble((Label label) -> -label.promise()).thenComparingInt(Label::number));
    private final int[] visitedIn;
    private final int[] visits;
    private final int[] onChainIn;
    private int search;
    private int expansion;
    private int labels;
    private @Nullable Label best;
    private long bestGain;

    /** @param plan complete, and changed in place */
    public TransferChains(WorkingPlan plan, LinkGraph graph, double[] price, Effort effort) {
        this.plan = plan;
        this.graph = graph;
        this.price = price;
        this.effort = effort;
        transfers = new Transfers(plan, graph, price);
        visitedIn = new int[graph.concentrators];
        visits = new int[graph.concentrators];
        onChainIn = new int[graph.concentrators];
        effort.spend(5L * graph.concentrators);
    }

    /** Ends as many overloads as it can within the ticks, the dearest first. Returns whether none is left. */
    public boolean repair(long ticks) {
        long end = effort.spent() + ticks;
        for (boolean relieved = true; relieved && plan.hasOverloads(); ) {
            relieved = false;
            for (int site : sitesBy(site -> -price[site], site -> plan.room(site) < 0)) {
                for (long relief = -plan.room(site); relief > 0 && plan.room(site) < 0 && effort.spent() < end; ) {
                    if (follow(
                            site,
                            -Math.min(relief, -plan.room(site)),
                            Long.MIN_VALUE / 2,
                            TUNING.mostRepairExpansions())) {
                        relieved = true;
                    } else {
                        relief = relief == 1 ? 0 : Math.max(1, relief / TUNING.reliefDivisor());
                    }
                }
            }
        }
        return !plan.hasOverloads();
    }

    /** Improves a feasible plan from some concentrators, those with the dearest idle room first, until no chain gains or the ticks are spent. */
    public void descend(IntPredicate wanted, long ticks) {
        long end = effort.spent() + ticks;
        for (long before = Long.MAX_VALUE; plan.cost() < before && effort.spent() < end; ) {
            before = plan.cost();
            for (int site : sitesBy(
                    site -> -price[site] * (double) plan.room(site),
                    site -> wanted.test(site) && plan.memberCount(site) > 0)) {
                if (effort.spent() < end) {
                    follow(site, plan.room(site), 0, TUNING.mostExpansions());
                }
            }
        }
    }

    private int[] sitesBy(IntToDoubleFunction key, IntPredicate wanted) {
        effort.spend(20L * graph.concentrators);
        return IntStream.range(0, graph.concentrators)
                .filter(wanted)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Applies the best chain that gains more than this, from a concentrator that counts as having this room. */
    private boolean follow(int start, long room, long leastGain, int mostExpansions) {
        search++;
        best = null;
        bestGain = leastGain;
        queue.clear();
        expand(new Label(null, start, NONE, NONE, room, 0, price[start] * (double) room, 0));
        for (int count = 1;
                count < mostExpansions && !queue.isEmpty() && queue.element().promise() > (double) bestGain; ) {
            Label label = queue.remove();
            visits[label.site()] = visitedIn[label.site()] == search ? visits[label.site()] + 1 : 1;
            visitedIn[label.site()] = search;
            if (visits[label.site()] <= TUNING.visits()) {
                expand(label);
                count++;
            }
        }
        return best != null && apply(best);
    }

    private void expand(Label label) {
        expansion++;
        long ticks = 200;
        for (Label on = label; on != null; on = on.parent()) {
            onChainIn[on.site()] = expansion;
            ticks += 3;
        }
        ticks += transfers.gather(
                label.site(),
                label.in() == NONE ? NONE : graph.terminal[label.in()],
                label.promise() - (double) bestGain);
        for (int slot = 0; slot < transfers.neighbours; slot++) {
            if (onChainIn[transfers.neighbour[slot]] != expansion) {
                extend(label, slot);
                ticks += 100
                        + 5L * (transfers.count(slot, Transfers.OUT) + 1) * (transfers.count(slot, Transfers.IN) + 1);
            }
        }
        effort.spend(ticks);
    }

    /** Tries each shift and swap with one neighbour after which the chain's last concentrator fits. */
    private void extend(Label label, int slot) {
        int next = transfers.neighbour[slot];
        Label chosen = null;
        double highest = (double) bestGain;
        for (int outRank = NONE; outRank < transfers.count(slot, Transfers.OUT); outRank++) {
            int out = outRank == NONE ? NONE : transfers.link(slot, Transfers.OUT, outRank);
            long here = label.room() + (out == NONE ? 0 : plan.linkDemand(graph.terminal[out]));
            long there = plan.room(next) - (out == NONE ? 0 : graph.demand[out]);
            long saved = label.gain() + saving(out);
            for (int inRank = out == NONE ? 0 : NONE;
                    here >= 0 && inRank < transfers.count(slot, Transfers.IN);
                    inRank++) {
                int in = inRank == NONE ? NONE : transfers.link(slot, Transfers.IN, inRank);
                if (in != NONE && graph.demand[in] > here) {
                    continue;
                }
                long room = there + (in == NONE ? 0 : plan.linkDemand(graph.terminal[in]));
                long gain = saved + saving(in);
                double promise = (double) gain + price[next] * (double) room;
                if (room >= 0 && gain > bestGain) {
                    bestGain = gain;
                    best = new Label(label, next, out, in, room, gain, promise, 0);
                }
                if (promise > highest && room != plan.room(next)) {
                    highest = promise;
                    chosen = new Label(label, next, out, in, room, gain, promise, labels++);
                }
            }
        }
        if (chosen != null) {
            queue.add(chosen);
        }
    }

    private long saving(int link) {
        return link == NONE ? 0 : plan.linkCost(graph.terminal[link]) - graph.cost[link];
    }

    /** Chains know side rows only by their prices, so one that breaks more of them is taken back. */
    private boolean apply(Label chain) {
        int broken = plan.brokenRows();
        Patch patch = Patch.of(
                plan,
                graph,
                Stream.iterate(chain, Objects::nonNull, Label::parent)
                        .flatMapToInt(label -> IntStream.of(label.out(), label.in()))
                        .filter(link -> link != NONE)
                        .toArray());
        patch.applyTo(plan);
        boolean keepsRows = plan.brokenRows() <= broken;
        if (!keepsRows) {
            patch.undo(plan);
        }
        return keepsRows;
    }
}
