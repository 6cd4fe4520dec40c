package org.hubplan.solver.periods.horizon;

import java.util.Arrays;

/**
 * The cheapest way for one site through the periods: in each it is off or runs at one option, and pays for any level
 * above the highest so far. That is a shortest path, as in Jena, Cordeau and Gendron. The caller fills the costs and
 * reads the choices; one instance serves one thread.
 */
public final class SitePath {
    /** Per period: the cost of being off, and then that of each of the site's options; infinite where ruled out. */
    public final double[][] cost;

    /** Per period: the cost of each unit of spend, what may be spent at that, and the further cost of each unit beyond. */
    public final double[] spendRate;

    public final double[] allowance;
    public final double[] overspendRate;

    /** Per period: the levels that the site may have by its end. */
    public final int[] lowestLevel;

    public final int[] highestLevel;

    /** Per period, on the cheapest path: the index into {@link #cost}, and the level. */
    public final int[] choice;

    public final int[] level;

    private final Horizon horizon;
    private final double[][] reach;
    private final int[][] cameBy;
    private final int[][] cameFrom;

    public SitePath(Horizon horizon) {
        this.horizon = horizon;
        int periods = horizon.periods;
        int widest = 1;
        for (int site = 0; site < horizon.sites; site++) {
            widest = Math.max(widest, 1 + horizon.firstOption[site + 1] - horizon.firstOption[site]);
        }
        cost = new double[periods][widest];
        reach = new double[periods + 1][widest];
        cameBy = new int[periods][widest];
        cameFrom = new int[periods][widest];
        spendRate = horizon.tariff.spendRate.clone();
        allowance = horizon.tariff.budget.clone();
        overspendRate = new double[periods];
        lowestLevel = new int[periods];
        highestLevel = new int[periods];
        choice = new int[periods];
        level = new int[periods];
        Arrays.fill(overspendRate, Double.POSITIVE_INFINITY);
        Arrays.fill(highestLevel, widest);
    }

    /** The cost of the cheapest path; infinite if there is none. */
    public double solve(int site) {
        int levels = horizon.tariff.price[site].length;
        Arrays.fill(reach[0], 0, levels, Double.POSITIVE_INFINITY);
        reach[0][0] = 0;
        for (int period = 0; period < cost.length; period++) {
            Arrays.fill(reach[period + 1], 0, levels, Double.POSITIVE_INFINITY);
            for (int from = 0; from < levels; from++) {
                if (reach[period][from] < Double.POSITIVE_INFINITY) {
                    extend(site, period, from);
                }
            }
        }
        double[] ends = reach[cost.length];
        int at = 0;
        for (int end = 1; end < levels; end++) {
            at = ends[end] < ends[at] ? end : at;
        }
        double total = ends[at];
        for (int period = cost.length - 1; period >= 0 && total < Double.POSITIVE_INFINITY; period--) {
            level[period] = at;
            choice[period] = cameBy[period][at];
            at = cameFrom[period][at];
        }
        return total;
    }

    /** The option that the cheapest path has in a period, or {@link Timeline#OFF}. */
    public int option(int site, int period) {
        return choice[period] == 0 ? Timeline.OFF : horizon.firstOption[site] + choice[period] - 1;
    }

    /** About the ticks of {@link #solve}. */
    public long ticks(int site) {
        int options = horizon.firstOption[site + 1] - horizon.firstOption[site];
        return cost.length * (10 + 3L * horizon.tariff.price[site].length * (1 + options));
    }

    private void extend(int site, int period, int from) {
        double[] price = horizon.tariff.price[site];
        int first = horizon.firstOption[site];
        int options = horizon.firstOption[site + 1] - first;
        double[] next = reach[period + 1];
        for (int each = 0; each <= options; each++) {
            int to = each == 0 ? from : Math.max(from, horizon.tariff.level[first + each - 1]);
            double total = reach[period][from] + cost[period][each];
            if (to > from) {
                double spend = price[to] - price[from];
                double beyond = spend - allowance[period];
                total += spend * spendRate[period] + (beyond > 0 ? beyond * overspendRate[period] : 0);
            }
            if (total < next[to] && to >= lowestLevel[period] && to <= highestLevel[period]) {
                next[to] = total;
                cameBy[period][to] = each;
                cameFrom[period][to] = from;
            }
        }
    }
}
