package org.hubplan.solver.search;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.solver.diversity.SimplePatches;
import org.hubplan.solver.plan.Patch;
import org.hubplan.solver.plan.WorkingPlan;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.PoolSpec;
import org.hubplan.solver.work.Activity;
import org.hubplan.solver.work.Effort;
import org.hubplan.solver.work.Job;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the list of alternatives full and close behind the best plan at all times. Each plan gets its own share of the
 * {@link SimplePatches}, so they differ from each other by construction. {@link Diversification} finds cheaper ones.
 */
final class ListFilling implements Activity {
    private static final ListFillingParameters TUNING = ListFillingParameters.DEFAULT;

    private final Incumbents incumbents;
    private final WholeAnnealing whole;
    private boolean busy;
    private long nextTicks;
    private long lastCost = Long.MAX_VALUE;

    /** What the spare plans cost above the best when they were made. */
    private long spread;

    ListFilling(Incumbents incumbents, WholeAnnealing whole) {
        this.incumbents = incumbents;
        this.whole = whole;
    }

    @Override
    public double share() {
        return TUNING.share();
    }

    @Override
    public @Nullable Job next(long slice) {
        WorkingPlan best = incumbents.improved();
        AnnealingBasis basis = whole.basis();
        PoolSpec spec = incumbents.spec;
        if (busy
                || best == null
                || basis == null
                || spec.count() == 1
                || spec.minDifference() < TUNING.leastDifference()
                || incumbents.ticks() < nextTicks
                || lastCost - best.cost() <= spread / 2) {
            return null;
        }
        busy = true;
        int count = Math.min(spec.count() - 1, TUNING.mostPlans());
        int most = Math.max(
                TUNING.candidatesPerMove() * count * spec.minDifference(),
                best.terminals() / TUNING.terminalsPerCandidate());
        return new Job(20L * basis.graph().links + 1000L * most, effort -> {
            List<Patch> patches = SimplePatches.of(best, basis.graph(), basis.price(), most, TUNING.partners(), effort);
            // A new best plan can come a little nearer to the others, which those with a margin survive.
            List<WorkingPlan> spare =
                    deal(best, patches, count, (int) Math.ceil(TUNING.margin() * spec.minDifference()), effort);
            List<CostedPlan> plans = Stream.concat(
                            deal(best, patches, count, spec.minDifference(), effort).stream(), spare.stream())
                    .map(WorkingPlan::toCostedPlan)
                    .toList();
            return () -> {
                busy = false;
                lastCost = best.cost();
                spread = Math.max(
                        0, plans.stream().mapToLong(CostedPlan::cost).max().orElse(lastCost) - lastCost);
                nextTicks = incumbents.ticks() + TUNING.pause() * effort.spent();
                plans.forEach(incumbents::offer);
            };
        });
    }

    /** Deals the patches out in turn, none of a terminal twice, until each plan has moved this many terminals. */
    private static List<WorkingPlan> deal(WorkingPlan best, List<Patch> patches, int count, int moves, Effort effort) {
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
                .mapToObj(plans::get)
                .toList();
    }
}
