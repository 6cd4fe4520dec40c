package org.hubplan.solver.bound;

import java.util.Arrays;
import org.hubplan.solver.problem.LinkGraph;
import org.hubplan.solver.work.Effort;

/**
 * The knapsack bound with entropic smoothing. Each knapsack's greatest profit becomes {@code T log sum exp(profit / T)}
 * over all its fillings, which a forward and a backward pass over the room add up. The gradient comes from each link's
 * share among the fillings.
 */
public final class SoftKnapsacks implements QuasiNewton.Concave {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private final Relaxation relaxation;
    private final Remainder remainder;

    /** Per item: how much of it the fractional solution used when it was last evaluated. */
    private final double[] share;

    private final double temperature;

    /** Per concentrator: a price of room. Any gives the same sums; the critical ratio keeps them in a double's range. */
    private final double[] ratio;

    // Of the knapsack at hand. An item's weights when taken and when left are scaled so that the greater is 1.
    private final int[] itemLink;
    private final double[] takenWeight;
    private final double[] leftWeight;
    private final double[] backward;
    private double[] forward = new double[0];
    private int items;

    /** For a relaxation without opening costs or side rows, whose capacities are small. */
    public SoftKnapsacks(Relaxation relaxation, double temperature) {
        this.relaxation = relaxation;
        this.temperature = temperature;
        remainder = relaxation.remainder;
        LinkGraph graph = remainder.graph;
        ratio = new double[graph.concentrators];
        share = new double[graph.links];
        itemLink = new int[graph.terminals];
        takenWeight = new double[graph.terminals];
        leftWeight = new double[graph.terminals];
        backward = new double[(int) Arrays.stream(graph.capacity).max().orElse(0) + 1];
    }

    /** A few steps from multipliers that are nearly right, which it changes in place. */
    public void adjust(double[] multiplier, Effort effort) {
        climb(multiplier, TUNING.diveSteps(), Double.POSITIVE_INFINITY, effort);
    }

    /** Changes the multipliers in place. Returns the mean share by which a terminal is served too much or too little. */
    double climb(double[] multiplier, int steps, double radius, Effort effort) {
        QuasiNewton ascent = new QuasiNewton(this, multiplier, temperature, effort);
        double free = Math.max(1, remainder.freeCount());
        ascent.climb(steps, TUNING.tolerance() * free, radius * temperature, effort);
        System.arraycopy(ascent.point(), 0, multiplier, 0, multiplier.length);
        return ascent.error() / free;
    }

    public double share(int item) {
        return share[item];
    }

    @Override
    public double evaluate(double[] multiplier, double[] gradient, double[] curvature, Effort effort) {
        double value = 0;
        Arrays.fill(gradient, 0);
        for (int index = 0; index < remainder.freeCount(); index++) {
            value += multiplier[remainder.freeTerminals[index]];
            gradient[remainder.freeTerminals[index]] = 1;
        }
        Arrays.fill(curvature, TUNING.leastCurvature());
        Arrays.fill(share, 0, remainder.itemCount(), 0);
        for (int site = 0; site < ratio.length; site++) {
            int count = remainder.firstItem[site + 1] - remainder.firstItem[site];
            if (count > 0) {
                int width = (int) remainder.reach[site] + 1;
                value -= earnings(site, width, multiplier, gradient, curvature);
                effort.spend(40 + 3L * count + items * (20L + width));
            }
        }
        return value;
    }

    private double earnings(int site, int width, double[] multiplier, double[] gradient, double[] curvature) {
        double heat = temperature;
        double scale = weigh(site, width, multiplier, heat);
        double sum = sumFillings(width, ratio[site] / heat);
        if (sum < TUNING.leastSum()) {
            relaxation.fillSack(site, multiplier);
            ratio[site] = relaxation.sack.criticalRatio();
            // Where the fractional knapsack is too far above the best filling even so, this one stays warmer.
            for (heat /= 2; sum < TUNING.leastSum(); ) {
                heat *= 2;
                scale = weigh(site, width, multiplier, heat);
                sum = sumFillings(width, ratio[site] / heat);
            }
        }
        addShares(width, sum, gradient, curvature);
        return scale + heat * StrictMath.log(sum);
    }

    /** Returns the profit that a weight of 1 stands for. */
    private double weigh(int site, int width, double[] multiplier, double heat) {
        double price = ratio[site];
        double scale = price * (width - 1);
        double coldness = 1 / heat;
        double leastProfit = -TUNING.negligible() * heat;
        int count = 0;
        for (int link = remainder.firstItem[site]; link < remainder.firstItem[site + 1]; link++) {
            int terminal = remainder.itemTerminal[link];
            double profit = multiplier[terminal] - remainder.itemCost[link];
            if (profit > leastProfit) {
                double reduced = profit - price * (double) remainder.itemDemand[link];
                double weight = Exponential.decay(Math.abs(reduced) * coldness);
                scale += reduced > 0 ? reduced : 0;
                takenWeight[count] = reduced > 0 ? 1 : weight;
                leftWeight[count] = reduced > 0 ? weight : 1;
                itemLink[count++] = link;
            }
        }
        items = count;
        return scale;
    }

    /** Row k of the table has, for each amount of room, the weight of all fillings with the first k items. */
    private double sumFillings(int width, double idleLoss) {
        if (forward.length < (items + 1) * width) {
            forward = new double[2 * (items + 1) * width];
        }
        double[] table = forward;
        double idle = Exponential.decay(idleLoss);
        table[0] = 1;
        for (int room = 1; room < width; room++) {
            table[room] = table[room - 1] * idle;
        }
        for (int item = 0, row = 0; item < items; item++, row += width) {
            int size = (int) remainder.itemDemand[itemLink[item]];
            double taken = takenWeight[item];
            double left = leftWeight[item];
            for (int at = row; at < row + size; at++) {
                table[at + width] = left * table[at];
            }
            for (int at = row + size; at < row + width; at++) {
                table[at + width] = left * table[at] + taken * table[at - size];
            }
        }
        return table[items * width + width - 1];
    }

    private void addShares(int width, double sum, double[] gradient, double[] curvature) {
        double[] table = forward;
        double[] leaving = backward;
        Arrays.fill(leaving, 0, width, 0);
        leaving[width - 1] = 1 / sum;
        for (int item = items - 1, row = item * width; item >= 0; item--, row -= width) {
            int terminal = remainder.itemTerminal[itemLink[item]];
            int size = (int) remainder.itemDemand[itemLink[item]];
            double taken = takenWeight[item];
            double left = leftWeight[item];
            double with = 0;
            int room = 0;
            for (; room + size < width; room++) {
                double before = leaving[room + size];
                with += before * table[row + room];
                leaving[room] = left * leaving[room] + taken * before;
            }
            for (; room < width; room++) {
                leaving[room] *= left;
            }
            double used = with * taken;
            share[itemLink[item]] = used;
            gradient[terminal] -= used;
            curvature[terminal] += used * (1 - used);
        }
    }
}
