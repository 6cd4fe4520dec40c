package org.hubplan.solver.lagrange;

import java.util.Arrays;

/**
 * The least that a solved knapsack loses when one item is forced in or out. A forward and a backward table give it
 * exactly. Where they would be too wide, weights are rounded down to a coarser unit, which can only understate a loss,
 * and the fractional bound gives a second estimate.
 */
public final class KnapsackLosses {
    private static final KnapsackParameters TUNING = KnapsackParameters.DEFAULT;

    private final Knapsack sack;
    private double[] forward = new double[0];
    private double[] backward = new double[0];
    private double[] flipLoss = new double[0];
    private double value;
    private double ratio;
    private double fractionalExcess;
    private int shift;
    private int width;

    public KnapsackLosses(Knapsack sack) {
        this.sack = sack;
    }

    /** Prepares the answers for the knapsack as it stands, solved to this value. */
    public void analyse(double solvedValue) {
        value = solvedValue;
        int size = sack.size;
        int mostWidth = Math.max(2, Math.min(TUNING.mostLossWidth(), TUNING.mostLossCells() / (size + 1)));
        shift = 0;
        while (sack.capacity >> shift >= mostWidth) {
            shift++;
        }
        width = (int) (sack.capacity >> shift) + 1;
        ratio = shift == 0 ? 0 : sack.criticalRatio();
        fractionalExcess = sack.boundAt(ratio) - value;
        if (forward.length < (size + 1) * width || flipLoss.length < size) {
            forward = new double[2 * (size + 1) * width];
            backward = new double[TUNING.mostLossWidth()];
            flipLoss = new double[2 * size];
        }
        fillForward();
        Arrays.fill(backward, 0, width, 0);
        for (int item = size - 1; item >= 0; item--) {
            flipLoss[item] = lossOfFlip(item);
            int weight = scaledWeight(sack.weight[item]);
            double profit = sack.profit[item];
            for (int room = width - 1; room >= weight; room--) {
                backward[room] = Math.max(backward[room], backward[room - weight] + profit);
            }
        }
        sack.ticks += 50 + size * (30L + 2L * width);
    }

    /** The loss if a taken item must stay out, or an item left out must go in. */
    public double ifFlipped(int item) {
        return flipLoss[item];
    }

    /** The loss if an item that was not offered, for lack of profit, must go in. It must fit the capacity. */
    public double ifAdded(double profit, long weight) {
        double byTable = value - profit - forward[sack.size * width + width - 1 - scaledWeight(weight)];
        return Math.max(0, Math.max(byTable, ratio * (double) weight - profit - fractionalExcess));
    }

    private void fillForward() {
        Arrays.fill(forward, 0, width, 0);
        for (int item = 0, row = 0; item < sack.size; item++, row += width) {
            int weight = scaledWeight(sack.weight[item]);
            double profit = sack.profit[item];
            System.arraycopy(forward, row, forward, row + width, weight);
            for (int room = weight; room < width; room++) {
                forward[row + width + room] = Math.max(forward[row + room], forward[row + room - weight] + profit);
            }
        }
    }

    private double lossOfFlip(int item) {
        boolean taken = sack.taken[item];
        int room = width - 1 - (taken ? 0 : scaledWeight(sack.weight[item]));
        double others = Double.NEGATIVE_INFINITY;
        for (int before = 0, row = item * width; before <= room; before++) {
            double both = forward[row + before] + backward[room - before];
            if (both > others) {
                others = both;
            }
        }
        double reduced = sack.profit[item] - ratio * (double) sack.weight[item];
        double byTable = value - others - (taken ? 0 : sack.profit[item]);
        return Math.max(0, Math.max(byTable, (taken ? reduced : -reduced) - fractionalExcess));
    }

    private int scaledWeight(long weight) {
        return (int) Math.min(weight >> shift, width);
    }
}
