package org.hubplan.solver.lagrange;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hubplan.solver.work.Effort;

/**
 * The volume algorithm of Barahona and Anbil. Raises a Lagrangian bound by moving the multipliers along a running
 * average of subgradients. The same average over the relaxed solutions estimates the fractional optimum.
 */
public final class VolumeAscent {
    /** Factors on the aim after a step that raised the bound, and after a run of none; such that steps die down. */
    private static final double GROWTH = 1.1;

    private static final double SHRINKAGE = 0.7;

    /**
     * How to climb.
     *
     * @param blend the weight of each new subgradient in the average
     * @param patience the steps without progress after which steps shorten
     * @param bold steps lengthen as the average shrinks, which suits long climbs
     */
    public record Pace(int steps, double blend, int patience, boolean bold) {}

    /** Per multiplier: its box, which is open until the caller fills it. That of an inequality starts at 0. */
    public final double[] lowest;

    public final double[] highest;

    private final LagrangianDual dual;
    private final double[] stride;
    private final double[] trial;
    private final double[] subgradient;
    private final double[] direction;
    private final int[] active;
    private int activeCount;
    private double totalWeight;
    private double best;
    private double rise;
    private int stalled;
    private int steps;
    private double leastAim = Double.NEGATIVE_INFINITY;

    /** @param stride per multiplier: a factor on its steps, about 1 over the square of its row's coefficients */
    public VolumeAscent(LagrangianDual dual, double[] stride) {
        this.dual = dual;
        this.stride = stride;
        activeCount = stride.length;
        active = IntStream.range(0, activeCount).toArray();
        trial = new double[activeCount];
        subgradient = new double[activeCount];
        direction = new double[activeCount];
        lowest = new double[activeCount];
        highest = new double[activeCount];
        Arrays.fill(lowest, Double.NEGATIVE_INFINITY);
        Arrays.fill(highest, Double.POSITIVE_INFINITY);
    }

    /** From now on only these multipliers move, as at a node that has settled the rows of the others. */
    public void restrictTo(int count, IntUnaryOperator multiplierAt) {
        activeCount = count;
        for (int index = 0; index < count; index++) {
            active[index] = multiplierAt.applyAsInt(index);
        }
    }

    /** Ends climbs whose steps aim for less than this. */
    public void setLeastAim(double aim) {
        leastAim = aim;
    }

    /**
     * Improves the multipliers in place and returns their bound. Stops early past the cutoff, or at an optimum. The
     * caller clears the sums of {@link LagrangianDual#accumulate} first.
     *
     * @param aim the rise that the first step aims for, if the cutoff is no nearer
     */
    public double climb(double[] multiplier, long cutoff, double aim, Pace pace, Effort effort) {
        System.arraycopy(multiplier, 0, trial, 0, trial.length);
        totalWeight = 0;
        best = Double.NEGATIVE_INFINITY;
        rise = aim;
        stalled = 0;
        steps = 0;
        return resume(multiplier, cutoff, pace, effort);
    }

    /** Takes more steps of the last climb, with its averages. The multipliers must be as that left them. */
    public double resume(double[] multiplier, long cutoff, Pace pace, Effort effort) {
        for (int taken = 0; taken < pace.steps(); taken++) {
            double bound = dual.evaluate(trial, subgradient, effort);
            boolean optimal = dual.isOptimal();
            if (bound > best || optimal) {
                rise = steps == 0 ? Math.min(rise, (double) cutoff + 1 - bound) : rise * GROWTH;
                best = bound;
                stalled = 0;
                System.arraycopy(trial, 0, multiplier, 0, trial.length);
            } else if (++stalled >= pace.patience()) {
                rise *= SHRINKAGE;
                stalled = 0;
            }
            double length = average(Math.max(pace.blend(), 1.0 / ++steps), pace.bold());
            if (optimal || dual.roundUp(best) > cutoff || length < 1e-12 || rise < leastAim) {
                break;
            }
            move(rise / length);
            effort.spend(4L * activeCount + trial.length / 8);
        }
        return best;
    }

    /** The rise that the last climb aimed for at its end. */
    public double lastAim() {
        return rise;
    }

    /** The sum of the weights that the last climb gave to {@link LagrangianDual#accumulate}. */
    public double totalWeight() {
        return totalWeight;
    }

    /** Blends the last evaluation into the averages, and returns the squared length to scale the step by. */
    private double average(double blend, boolean bold) {
        // Ever heavier new weights stand in for fading all the old ones.
        double weight = totalWeight == 0 ? 1 : totalWeight * blend / (1 - blend);
        totalWeight += weight;
        dual.accumulate(weight);
        double length = 0;
        for (int index = 0; index < activeCount; index++) {
            int each = active[index];
            double slope = trial[each] >= highest[each] && subgradient[each] > 0 ? 0 : subgradient[each];
            direction[each] += blend * (slope - direction[each]);
            double part = bold ? direction[each] : slope;
            // A multiplier that rests on its floor takes no part in the step.
            length += trial[each] == lowest[each] && part < 0 ? 0 : stride[each] * part * part;
        }
        return length;
    }

    private void move(double scale) {
        for (int index = 0; index < activeCount; index++) {
            int each = active[index];
            double next = trial[each] + scale * stride[each] * direction[each];
            trial[each] = next <= lowest[each] ? lowest[each] : next < highest[each] ? next : highest[each];
        }
    }
}
