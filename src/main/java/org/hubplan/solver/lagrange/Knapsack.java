package org.hubplan.solver.lagrange;

import java.util.Arrays;

/**
 * A reusable 0-1 knapsack. Small capacities use a table; the others, up to billions, an {@link ExpandingCore}. The value
 * is never below the optimum, and equals it unless that would take too long. Call {@link #reset}, {@link #offer} each item, and {@link #solve}.
 */
public final class Knapsack {
    private static final KnapsackParameters TUNING = KnapsackParameters.DEFAULT;

    public double[] profit = new double[64];
    public long[] weight = new long[64];
    public boolean[] taken = new boolean[64];

    /** The caller's name for each item. */
    public int[] label = new int[64];

    public int size;
    public long capacity;
    public long totalWeight;

    /** The critical ratio of the last search, or 0. */
    public double ratio;

    /** The search gives up beyond this many fillings, and then the value is only a bound. */
    public int mostStates = TUNING.mostStates();

    /** The ticks spent since the caller last cleared them. */
    public long ticks;

    private final ExpandingCore core = new ExpandingCore(this);
    private double[] table = new double[1024];

    public void reset(long newCapacity, int mostItems) {
        capacity = newCapacity;
        size = 0;
        totalWeight = 0;
        if (mostItems >= profit.length) {
            profit = new double[2 * mostItems];
            weight = new long[2 * mostItems];
            taken = new boolean[2 * mostItems];
            label = new int[2 * mostItems];
        }
    }

    /** Adds the item if its profit is positive. Written without a branch, which the processor could not predict. */
    public void offer(int itemLabel, double itemProfit, long itemWeight) {
        int gains = isPositive(itemProfit);
        label[size] = itemLabel;
        profit[size] = itemProfit;
        weight[size] = itemWeight;
        totalWeight += itemWeight & -gains;
        size += gains;
    }

    /** 1 or 0. */
    static int isPositive(double number) {
        return (int) (Double.doubleToRawLongBits(0.0 - number) >>> 63);
    }

    /** Whether {@link #solve} will use what {@link #taken} and {@link #ratio} hold as hints. Any hint is safe. */
    public boolean takesHints() {
        return totalWeight > capacity && (capacity > TUNING.tableCapacity() || size >= TUNING.tableItems());
    }

    /** Fills {@link #taken} and returns the value. */
    public double solve() {
        if (totalWeight <= capacity) {
            double value = 0;
            for (int item = 0; item < size; item++) {
                taken[item] = true;
                value += profit[item];
            }
            ticks += 10 + size;
            return value;
        }
        return takesHints() ? core.solve() : solveByTable();
    }

    /** The profit per unit of weight at which the fractional knapsack is full; 0 if everything fits. */
    public double criticalRatio() {
        return totalWeight <= capacity ? 0 : core.criticalRatio();
    }

    /** The Lagrangian bound on the value, with the capacity priced at this ratio. */
    public double boundAt(double price) {
        double bound = price * (double) capacity;
        for (int item = 0; item < size; item++) {
            double reduced = profit[item] - price * (double) weight[item];
            bound += reduced * isPositive(reduced);
        }
        return bound;
    }

    private double solveByTable() {
        int width = (int) capacity + 1;
        if (table.length < (size + 1) * width) {
            table = new double[2 * (size + 1) * width];
        }
        double[] best = table;
        Arrays.fill(best, 0, width, 0);
        long weightToCome = totalWeight;
        for (int item = 0, row = 0; item < size; item++, row += width) {
            int itemWeight = (int) Math.min(weight[item], width);
            double itemProfit = profit[item];
            weightToCome -= weight[item];
            // Only this much room can be left when the items to come have had their pick.
            int room = (int) Math.max(0, capacity - weightToCome);
            for (; room < itemWeight; room++) {
                best[row + width + room] = best[row + room];
            }
            for (; room < width; room++) {
                best[row + width + room] = Math.max(best[row + room], best[row + room - itemWeight] + itemProfit);
            }
        }
        int room = width - 1;
        for (int item = size - 1, row = item * width; item >= 0; item--, row -= width) {
            taken[item] = best[row + width + room] != best[row + room];
            room -= taken[item] ? (int) weight[item] : 0;
        }
        ticks += 20 + size * (10L + width / 2);
        return best[size * width + width - 1];
    }
}
