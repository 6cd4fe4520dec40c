package org.hubplan.solver.alternatives;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.engine.Findings;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.ParetoFront;
import org.hubplan.solver.pool.PoolSpec;
import org.jspecify.annotations.Nullable;

/** Looks, for each figure in turn, for the lowest level that costs little more than the best plan. */
final class NotableSearch implements SideSearch {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    private final VariantSolver variants;
    private final List<Pursuit> pursuits = new ArrayList<>();

    /** Read only when a step or a turn of its own needs it, since the best plan changes far more often. */
    private @Nullable CostedPlan unread;

    private boolean isInTurn;
    private List<CostedPlan> spare = List.of();
    private long leastCost;

    private final class Pursuit {
        final Levels levels;
        final LevelSearch descent;
        long spent;
        int round;
        boolean isStuck;

        /** The plan that was last eased down. */
        @Nullable
        CostedPlan eased;

        Pursuit(Figure figure) {
            levels = new Levels(variants, figure, new PoolSpec(2, 1, variants.spec.notablePercent(), null, false), 0);
            descent = new LevelSearch(levels, TUNING.firstNotableStride());
        }

        void takeTurn() {
            CostedPlan cheapest = levels.front.cheapest().costed();
            if (!cheapest.equals(eased) && (eased == null || spent < variants.ticks() / pursuits.size())) {
                eased = cheapest;
                GreedyDescent.step(variants, levels.figure, cheapest, levels.front.mostCost(), 2);
                return;
            }
            long steps = variants.steps();
            if (!descent.attempt(variants.turnTicks(round))) {
                round++;
                descent.startRound();
                descent.attempt(variants.turnTicks(round));
            }
            isStuck = variants.steps() == steps;
        }
    }

    NotableSearch(VariantSolver variants) {
        this.variants = variants;
        Arrays.stream(Figure.values())
                .filter(figure -> figure.canVaryIn(variants.problem.scenario()))
                .forEach(figure -> pursuits.add(new Pursuit(figure)));
    }

    @Override
    public void offer(CostedPlan plan) {
        if (isInTurn) {
            pursuits.forEach(pursuit -> pursuit.levels.offer(plan));
        } else {
            unread = plan;
        }
    }

    @Override
    public Findings review(Findings leading) {
        leastCost = requireNonNullElse(leading.lowerBound(), 0L);
        if (isInTurn) {
            List<CostedPlan> plans = new ArrayList<>();
            for (Pursuit pursuit : pursuits) {
                ParetoFront front = pursuit.levels.front;
                front.thin(List.of(front.cheapest(), front.lowest()));
                plans.add(front.lowest().costed());
                // The best plan may yet get cheaper, and put the lowest level out of reach.
                front.around(front.lowest().level()).forEach(plans::add);
            }
            spare = plans.stream().distinct().toList();
        }
        return new Findings(
                leading.ranked(),
                leading.lowerBound(),
                leading.proved(),
                null,
                leading.work(),
                leading.provedRanks(),
                spare);
    }

    /** A turn is paid for in advance, or one at the end of the time would take more than its share. */
    @Override
    public double allowance(long leadingTicks, boolean leadHasEnded) {
        if (leadHasEnded) {
            return Math.max((double) TUNING.leastNotableTicks(), TUNING.finalNotableShare() * (double) leadingTicks);
        }
        Pursuit next = next();
        long price =
                next == null || next.eased == null ? GreedyDescent.ticks(variants) : variants.turnTicks(next.round);
        return leadingTicks < variants.turnTicks(0) / 2
                ? 0
                : TUNING.notableShare() * (double) leadingTicks - (double) price;
    }

    @Override
    public boolean takeTurn() {
        isInTurn = true;
        if (unread != null) {
            offer(unread);
            unread = null;
            pursuits.forEach(pursuit -> pursuit.isStuck = false);
        }
        Pursuit pursuit = next();
        if (pursuit != null) {
            long before = variants.ticks();
            pursuit.levels.raiseBound(Long.MAX_VALUE, leastCost);
            pursuit.takeTurn();
            pursuit.spent += variants.ticks() - before;
        }
        isInTurn = false;
        return pursuit != null;
    }

    private @Nullable Pursuit next() {
        return pursuits.stream()
                .filter(pursuit -> !pursuit.isStuck)
                .min(Comparator.comparingLong(pursuit -> pursuit.spent))
                .orElse(null);
    }

    @Override
    public void close() {
        pursuits.forEach(pursuit -> pursuit.levels.close());
    }
}
