package org.hubplan.solver.alternatives;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.pool.CostedPlan;
import org.hubplan.solver.pool.ParetoFront;
import org.hubplan.solver.problem.AssignmentProblem;

/**
 * The weighted-sum method for cost against moves: a surcharge on each move takes the place of a limit on their number.
 * That variant has no side limit, so it is searched much sooner. It proves nothing, and only comes near a wanted level.
 */
final class PricedMoves {
    private static final TradeOffParameters TUNING = TradeOffParameters.DEFAULT;

    private final VariantSolver variants;
    private final ParetoFront front;

    /** By the number of moves that each has led to. As those rise, the surcharges fall. */
    private final NavigableMap<Long, Double> surcharges = new TreeMap<>();

    PricedMoves(VariantSolver variants, ParetoFront front) {
        this.variants = variants;
        this.front = front;
    }

    /** A small problem is soon solved at each level, and one with side limits of its own gains nothing. */
    static boolean suits(AssignmentProblem problem, Figure figure) {
        return figure == Figure.MOVES
                && problem.terminals() >= TUNING.pricedTerminals()
                && problem.sideLimits().isEmpty();
    }

    /** Searches near a level between the ends, and returns the level of the plan that it ends on. */
    long search(long level, long ticks) {
        return search(surchargeFor(level), level, ticks);
    }

    /** Raises the surcharge for as long as that saves moves. */
    void descend(long ticks) {
        double surcharge = (double) front.cheapest().cost() / variants.problem.terminals();
        long reached = front.cheapest().level();
        for (int attempt = 0; attempt < TUNING.surchargeSteps() && reached > 0; attempt++) {
            surcharge *= TUNING.surchargeGrowth();
            long before = reached;
            reached = search(surcharge, before, ticks);
            if (reached >= before) {
                return;
            }
        }
    }

    private long search(double surcharge, long level, long ticks) {
        AssignmentProblem variant = Variants.withDearerMoves(variants, Math.max(1, Math.round(surcharge)));
        try (Probe probe = variants.probe(variant, front.around(level), null)) {
            probe.run(ticks, () -> true, () -> {});
            CostedPlan best = probe.best();
            if (best == null) {
                return level;
            }
            long reached = variants.objectives.level(Figure.MOVES, best.plan());
            surcharges.headMap(reached, false).values().removeIf(other -> other <= surcharge);
            surcharges.tailMap(reached, false).values().removeIf(other -> other >= surcharge);
            surcharges.put(reached, surcharge);
            return reached;
        }
    }

    /** Interpolates between those tried, geometrically, since the curve steepens towards the fewest moves. */
    private double surchargeFor(long level) {
        Map.Entry<Long, Double> above = surcharges.ceilingEntry(level);
        Map.Entry<Long, Double> below = surcharges.lowerEntry(level);
        long high = above != null ? above.getKey() : front.cheapest().level();
        double atHigh = above != null ? above.getValue() : 0;
        long low = below != null ? below.getKey() : front.lowest().level();
        if (high <= Math.max(low, level)) {
            return atHigh;
        }
        ParetoFront.Point top = front.at(high);
        double chord = top == null ? atHigh : (double) (front.lowest().cost() - top.cost()) / (double) (high - low);
        double atLow = below != null ? below.getValue() : Math.max(2 * atHigh, 2 * chord - atHigh);
        double share = (double) (high - level) / (double) (high - low);
        return atHigh > 0 ? atHigh * StrictMath.pow(atLow / atHigh, share) : atLow * share * share;
    }
}
