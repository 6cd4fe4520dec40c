package org.hubplan.solver.smoothing;

import java.util.Arrays;
import org.hubplan.solver.work.Effort;

/**
 * The knapsack bound with entropic smoothing. Each knapsack's greatest profit becomes {@code T log sum exp(profit / T)}
 * over all its fillings, which a forward and a backward pass over the room add up. The gradient comes from each link's
 * share among the fillings.
 */
final class SoftKnapsacks implements QuasiNewton.Concave {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private final SmoothingCore links;
    private final int[] demand;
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

    SoftKnapsacks(SmoothingCore links, double temperature) {
        this.links = links;
        this.temperature = temperature;
        demand = links.unsettled.demand();
        ratio = new double[links.concentrators()];
        int most = 0;
        for (int site = 0; site < ratio.length; site++) {
            most = Math.max(most, links.first[site + 1] - links.first[site]);
        }
        itemLink = new int[most];
        takenWeight = new double[most];
        leftWeight = new double[most];
        backward = new double[Arrays.stream(links.unsettled.room()).max().orElse(0) + 1];
    }

    @Override
    public double evaluate(double[] multiplier, double[] gradient, double[] curvature, Effort effort) {
        double value = 0;
        for (double each : multiplier) {
            value += each;
        }
        Arrays.fill(gradient, 1);
        Arrays.fill(curvature, TUNING.leastCurvature());
        Arrays.fill(links.share, 0);
        for (int site = 0; site < ratio.length; site++) {
            int count = links.first[site + 1] - links.first[site];
            if (count > 0) {
                int width = links.unsettled.room()[site] + 1;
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
            ratio[site] = criticalRatio(site, multiplier);
            // Where the fractional knapsack is too far above the best filling even so, this one stays warmer.
            for (heat /= 2; sum < TUNING.leastSum(); ) {
                heat *= 2;
                scale = weigh(site, width, multiplier, heat);
                sum = sumFillings(width, ratio[site] / heat);
            }
        }
        share(width, sum, gradient, curvature);
        return scale + heat * StrictMath.log(sum);
    }

    /** Returns the profit that a weight of 1 stands for. */
    private double weigh(int site, int width, double[] multiplier, double heat) {
        double price = ratio[site];
        double scale = price * (width - 1);
        double coldness = 1 / heat;
        double leastProfit = -TUNING.negligible() * heat;
        int count = 0;
        for (int link = links.first[site]; link < links.first[site + 1]; link++) {
            int terminal = links.terminal[link];
            double profit = multiplier[terminal] - (double) links.cost[link];
            if (profit > leastProfit) {
                double reduced = profit - price * demand[terminal];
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
            int size = demand[links.terminal[itemLink[item]]];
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

    private void share(int width, double sum, double[] gradient, double[] curvature) {
        double[] table = forward;
        double[] leaving = backward;
        Arrays.fill(leaving, 0, width, 0);
        leaving[width - 1] = 1 / sum;
        for (int item = items - 1, row = item * width; item >= 0; item--, row -= width) {
            int terminal = links.terminal[itemLink[item]];
            int size = demand[terminal];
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
            double share = with * taken;
            links.share[itemLink[item]] = share;
            gradient[terminal] -= share;
            curvature[terminal] += share * (1 - share);
        }
    }

    /** The profit per unit of demand at which the fractional knapsack is full; 0 if everything fits. */
    private double criticalRatio(int site, double[] multiplier) {
        long[] byRatio = new long[links.first[site + 1] - links.first[site]];
        for (int item = 0; item < byRatio.length; item++) {
            int link = links.first[site] + item;
            int size = demand[links.terminal[link]];
            double profit = Math.max(0, multiplier[links.terminal[link]] - (double) links.cost[link]);
            byRatio[item] = (long) Float.floatToIntBits((float) (profit / size)) << 32 | size;
        }
        Arrays.sort(byRatio);
        int room = links.unsettled.room()[site];
        for (int item = byRatio.length - 1; item >= 0; item--) {
            room -= (int) byRatio[item];
            if (room < 0) {
                return Float.intBitsToFloat((int) (byRatio[item] >> 32));
            }
        }
        return 0;
    }
}
