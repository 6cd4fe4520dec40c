package org.hubplan.solver.hybrid.bound;

import java.util.Arrays;
import org.hubplan.solver.limits.SideRows;
import org.jspecify.annotations.Nullable;

/**
 * Subgradient optimisation. Raises a {@link Relaxation}'s bound by moving the multipliers along a running average of
 * subgradients. The same average over the knapsack solutions estimates the fractional optimum, as in the volume
 * algorithm.
 */
public final class Ascent {
    private static final AscentParameters TUNING = AscentParameters.DEFAULT;

    /**
     * How to climb.
     *
     * @param blend the weight of each new subgradient in the average
     * @param patience the steps without progress after which steps shorten
     * @param bold steps lengthen as the average shrinks, which suits long climbs
     */
    public record Pace(int steps, double blend, int patience, boolean bold) {}

    private final Relaxation relaxation;
    private final Remainder remainder;
    private final double[] stride;
    private final double[] trial;
    private final double[] direction;
    private final double[] itemWeight;
    private final double[] openWeight;

    /** Per terminal: its multiplier stays at or under this. */
    private final double[] highest;

    private double totalWeight;
    private double lastAim;
    private double leastRise = Double.NEGATIVE_INFINITY;
    private int @Nullable [] plan;

    public Ascent(Relaxation relaxation) {
        this.relaxation = relaxation;
        remainder = relaxation.remainder;
        LinkGraph graph = remainder.graph;
        trial = new double[graph.terminals + graph.rows().count];
        direction = new double[trial.length];
        itemWeight = new double[graph.links];
        openWeight = new double[graph.concentrators];
        stride = strides(graph);
        highest = new double[graph.terminals];
        Arrays.fill(highest, Double.POSITIVE_INFINITY);
    }

    /**
     * Improves the multipliers in place and returns their bound. Stops early past the cutoff, or at a {@link #plan}.
     *
     * @param aim the rise that the first step aims for, if the cutoff is no nearer
     */
    public double climb(double[] multiplier, long cutoff, double aim, Pace pace, Effort effort) {
        Arrays.fill(itemWeight, 0, remainder.itemCount(), 0);
        Arrays.fill(openWeight, 0);
        System.arraycopy(multiplier, 0, trial, 0, trial.length);
        totalWeight = 0;
        plan = null;
        double best = Double.NEGATIVE_INFINITY;
        double rise = aim;
        int stalled = 0;
        for (int step = 0; step < pace.steps(); step++) {
            double bound = relaxation.evaluateQuickly(trial, effort);
            boolean feasible = takesEachOnce() && relaxation.pricedRows.hold();
            boolean complete = feasible && relaxation.pricedRows.pricedSlack(trial) <= relaxation.tolerance();
            if (bound > best || complete) {
                rise = step == 0 ? Math.min(aim, (double) cutoff + 1 - bound) : rise * TUNING.growth();
                best = bound;
                stalled = 0;
                System.arraycopy(trial, 0, multiplier, 0, trial.length);
            } else if (++stalled >= pace.patience()) {
                rise *= TUNING.shrinkage();
                stalled = 0;
            }
            double length = average(Math.max(pace.blend(), 1.0 / (step + 1)), pace.bold());
            if (feasible) {
                plan = relaxation.linksTaken();
            }
            if (complete || relaxation.roundUp(best) > cutoff || length < 1e-12 || rise < leastRise) {
                break;
            }
            double scale = rise / length;
            for (int index = 0; index < remainder.freeCount(); index++) {
                int terminal = remainder.freeTerminals[index];
                double next = trial[terminal] + scale * stride[terminal] * direction[terminal];
                trial[terminal] = next < highest[terminal] ? next : highest[terminal];
            }
            for (int index = 0; index < remainder.sideRows.liveCount; index++) {
                int row = remainder.graph.terminals + remainder.sideRows.live[index];
                trial[row] = Math.max(0, trial[row] + scale * stride[row] * direction[row]);
            }
            effort.spend(4L * (remainder.freeCount() + remainder.sideRows.liveCount) + trial.length / 8);
        }
        lastAim = rise;
        return best;
    }

    /** Keeps the multipliers in a box, as in the boxstep method, where the graph lacks the links that would stop them. Ends climbs whose steps aim for less than this. */
    void limit(double[] highestMultiplier, double leastAim) {
        leastRise = leastAim;
        System.arraycopy(highestMultiplier, 0, highest, 0, highest.length);
    }

    /** The link of each terminal, if the last climb met a solution that took each exactly once and kept all rows. */
    public int @Nullable [] plan() {
        return plan;
    }

    /** The rise that the last climb aimed for at its end. */
    public double lastAim() {
        return lastAim;
    }

    /** How much of an item the estimated fractional optimum uses, from 0 to 1. */
    public double share(int item) {
        return itemWeight[item] / totalWeight;
    }

    public double openShare(int concentrator) {
        return openWeight[concentrator] / totalWeight;
    }

    private boolean takesEachOnce() {
        for (int index = 0; index < remainder.freeCount(); index++) {
            if (relaxation.timesTaken[remainder.freeTerminals[index]] != 1) {
                return false;
            }
        }
        return true;
    }

    /** Blends the last evaluation into the averages, and returns the squared length to scale the step by. */
    private double average(double blend, boolean bold) {
        // Ever heavier new weights stand in for fading all the old ones.
        double weight = totalWeight == 0 ? 1 : totalWeight * blend / (1 - blend);
        totalWeight += weight;
        for (int concentrator = 0; concentrator < openWeight.length; concentrator++) {
            if (relaxation.open[concentrator]) {
                openWeight[concentrator] += weight;
                for (int slot = relaxation.firstTaken[concentrator];
                        slot < relaxation.firstTaken[concentrator + 1];
                        slot++) {
                    itemWeight[relaxation.taken[slot]] += weight;
                }
            }
        }
        double length = 0;
        double plain = 0;
        for (int index = 0; index < remainder.freeCount(); index++) {
            int terminal = remainder.freeTerminals[index];
            int slope = Math.min(trial[terminal] < highest[terminal] ? 1 : 0, 1 - relaxation.timesTaken[terminal]);
            direction[terminal] += blend * (slope - direction[terminal]);
            length += stride[terminal] * direction[terminal] * direction[terminal];
            plain += stride[terminal] * slope * slope;
        }
        for (int index = 0; index < remainder.sideRows.liveCount; index++) {
            int row = remainder.graph.terminals + remainder.sideRows.live[index];
            double slope = (double) relaxation.pricedRows.excess[remainder.sideRows.live[index]];
            direction[row] += blend * (slope - direction[row]);
            // A multiplier that rests at 0 takes no part in the step.
            boolean resting = trial[row] == 0;
            length += resting && direction[row] < 0 ? 0 : stride[row] * direction[row] * direction[row];
            plain += resting && slope < 0 ? 0 : stride[row] * slope * slope;
        }
        return bold ? length : plain;
    }

    /** Heavy terminals have large multipliers, which must move in proportion. */
    private static double[] strides(LinkGraph graph) {
        double[] stride = new double[graph.terminals + graph.rows().count];
        double mean = Double.MIN_NORMAL;
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            int links = graph.first[terminal + 1] - graph.first[terminal];
            for (int link = graph.first[terminal]; link < graph.first[terminal + 1]; link++) {
                stride[terminal] += (double) graph.demand[link] / links;
            }
            mean += stride[terminal] / graph.terminals;
        }
        for (int terminal = 0; terminal < graph.terminals; terminal++) {
            stride[terminal] = 1 - TUNING.demandWeight() + TUNING.demandWeight() * stride[terminal] / mean;
        }
        SideRows rows = graph.rows();
        for (int row = 0; row < rows.count; row++) {
            // A row's subgradient grows with its coefficients and, by chance, with the root of their number.
            double size = rows.typicalCoefficient[row];
            stride[graph.terminals + row] =
                    row == rows.openingCount ? 0 : TUNING.rowStride() / (size * size * Math.sqrt(rows.termCount[row]));
        }
        return stride;
    }
}
