package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.work.Effort;

/**
 * A long climb in which each multiplier's step goes by its own subgradients' mean over their size, as in Kingma and Ba's
 * Adam. A toll whose row is seldom broken then moves as fast as a bid, and no district waits for the noise of the others
 * to pass. The steps shorten on a fixed schedule.
 */
final class AdaptiveAscent {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    /** The best multipliers so far, and their bound. */
    double[] best;

    long bound = Long.MIN_VALUE;

    private final DesignDual dual;
    private final Rows rows;
    private final double firstLength;
    private final int steps;
    private double[] trial;
    private double[] slope = {};
    private double[] mean = {};
    private double[] square = {};
    private int step;
    private double weight = 1;

    AdaptiveAscent(DesignDual dual, double[] start, double firstLength, int steps) {
        this.dual = dual;
        this.firstLength = firstLength;
        this.steps = steps;
        rows = dual.shared.rows;
        best = start;
        trial = start.clone();
        dual.shares.clear();
    }

    int steps() {
        return step;
    }

    boolean isDone() {
        return step >= steps;
    }

    void step(Effort effort) {
        int room = rows.makeRoom();
        if (slope.length != room) {
            trial = Arrays.copyOf(trial, room);
            mean = Arrays.copyOf(mean, room);
            square = Arrays.copyOf(square, room);
            slope = new double[room];
        }
        long value = dual.roundUp(dual.evaluate(trial, slope, effort));
        if (value > bound) {
            bound = value;
            best = Arrays.copyOf(trial, rows.count);
        }
        dual.accumulate(weight);
        weight *= 1 + TUNING.forgetting() / steps;
        step++;
        move(firstLength
                * StrictMath.pow(TUNING.lastLength(), (double) step / steps)
                * Math.min(1, step * TUNING.blend()));
        effort.spend(10L * rows.count);
    }

    private void move(double length) {
        double blend = TUNING.blend();
        double squareBlend = Math.max(TUNING.squareBlend(), 1.0 / step);
        int equations = dual.shared.problem.terminals;
        for (int row = 0; row < rows.count; row++) {
            boolean rests = row >= equations && trial[row] == 0 && slope[row] < 0;
            double own = rests ? 0 : slope[row];
            mean[row] += blend * (own - mean[row]);
            square[row] += squareBlend * (own * own - square[row]);
            double next = trial[row]
                    + length * mean[row] * Math.sqrt(rows.stride[row] / (square[row] + TUNING.leastSquare()));
            trial[row] = row >= equations && next < 0 ? 0 : next;
        }
    }
}
