package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.lagrange.LagrangianDual;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/** Climbs a {@link Relaxation} by the volume algorithm, and keeps the fractional optimum that it estimates. */
public final class Ascent implements LagrangianDual {
    private static final AscentParameters TUNING = AscentParameters.DEFAULT;

    private final Relaxation relaxation;
    private final Remainder remainder;
    private final VolumeAscent volume;
    private final double[] itemWeight;
    private final double[] openWeight;
    private boolean optimal;
    private int @Nullable [] plan;

    public Ascent(Relaxation relaxation) {
        this.relaxation = relaxation;
        remainder = relaxation.remainder;
        LinkGraph graph = remainder.graph;
        itemWeight = new double[graph.links];
        openWeight = new double[graph.concentrators];
        volume = new VolumeAscent(this, strides(graph));
        Arrays.fill(volume.lowest, graph.terminals, volume.lowest.length, 0);
    }

    /** As {@link VolumeAscent#climb}, on the remainder that is loaded. */
    public double climb(double[] multiplier, long cutoff, double aim, VolumeAscent.Pace pace, Effort effort) {
        Arrays.fill(itemWeight, 0, remainder.itemCount(), 0);
        Arrays.fill(openWeight, 0);
        plan = null;
        int free = remainder.freeCount();
        volume.restrictTo(
                free + remainder.sideRows.liveCount,
                index -> index < free
                        ? remainder.freeTerminals[index]
                        : remainder.graph.terminals + remainder.sideRows.live[index - free]);
        return volume.climb(multiplier, cutoff, aim, pace, effort);
    }

    /** Keeps the terminals' multipliers in a box, where the graph lacks the links that would stop them. */
    void limit(double[] highest, double leastAim) {
        volume.setLeastAim(leastAim);
        System.arraycopy(highest, 0, volume.highest, 0, highest.length);
    }

    /** The link of each terminal, if the last climb met a solution that took each exactly once and kept all rows. */
    public int @Nullable [] plan() {
        return plan;
    }

    double lastAim() {
        return volume.lastAim();
    }

    /** How much of an item the estimated fractional optimum uses, from 0 to 1. */
    public double share(int item) {
        return itemWeight[item] / volume.totalWeight();
    }

    public double openShare(int concentrator) {
        return openWeight[concentrator] / volume.totalWeight();
    }

    @Override
    public double evaluate(double[] multiplier, double[] subgradient, Effort effort) {
        double bound = relaxation.evaluateQuickly(multiplier, effort);
        int misses = 0;
        for (int index = 0; index < remainder.freeCount(); index++) {
            int terminal = remainder.freeTerminals[index];
            int slope = 1 - relaxation.timesTaken[terminal];
            subgradient[terminal] = slope;
            misses |= slope;
        }
        for (int index = 0; index < remainder.sideRows.liveCount; index++) {
            int row = remainder.sideRows.live[index];
            subgradient[remainder.graph.terminals + row] = (double) relaxation.pricedRows.excess[row];
        }
        boolean feasible = misses == 0 && relaxation.pricedRows.hold();
        optimal = feasible && relaxation.pricedRows.pricedSlack(multiplier) <= relaxation.tolerance();
        plan = feasible ? relaxation.linksTaken() : plan;
        return bound;
    }

    @Override
    public boolean isOptimal() {
        return optimal;
    }

    @Override
    public void accumulate(double weight) {
        for (int site = 0; site < openWeight.length; site++) {
            if (relaxation.open[site]) {
                openWeight[site] += weight;
                for (int slot = relaxation.firstTaken[site]; slot < relaxation.firstTaken[site + 1]; slot++) {
                    itemWeight[relaxation.taken[slot]] += weight;
                }
            }
        }
    }

    @Override
    public long roundUp(double bound) {
        return relaxation.roundUp(bound);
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
