package org.hubplan.solver.periods.bound;

import java.util.Arrays;
import org.hubplan.solver.lagrange.Knapsack;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.SitePath;
import org.hubplan.solver.periods.horizon.Tariff;
import org.hubplan.solver.periods.horizon.Timeline;

/**
 * One site's part of the relaxation: its cheapest path through the periods, where each option earns what its knapsack of
 * clients is worth. Most options are on no such path, so a knapsack is solved only once a bound on it has put it on one.
 */
final class SiteEarnings {
    final SitePath path;

    long ticks;

    private final DualLayout layout;
    private final CoreLinks core;
    private final Horizon horizon;
    private final Tariff tariff;
    private final Latitude latitude;
    private final Knapsack sack = new Knapsack();

    /** Per link: what it is worth before its site's size has a say. */
    private final double[] profit;

    /** The site's links that may be worth taking, by period: first the fixed ones, then the others. */
    private final int[] candidate;

    private final int[] firstFixed;
    private final int[] firstFree;

    /** Per period and choice: the links that its knapsack takes, as a range of {@link #filling}; none until it is solved. */
    private final int[][] fillingFrom;

    private final int[][] fillingTo;
    private int[] filling = new int[64];
    private int filled;

    /** Per period and option: the critical ratio of its last knapsack. */
    private final double[][] ratio;

    private double[] multiplier = {};

    SiteEarnings(DualLayout layout, Latitude latitude, double[] profit) {
        this.layout = layout;
        this.latitude = latitude;
        this.profit = profit;
        core = layout.core;
        horizon = core.horizon;
        tariff = horizon.tariff;
        path = new SitePath(horizon);
        candidate = new int[core.links + 1];
        firstFixed = new int[horizon.periods + 1];
        firstFree = new int[horizon.periods];
        fillingFrom = new int[horizon.periods][path.cost[0].length];
        fillingTo = new int[horizon.periods][path.cost[0].length];
        ratio = new double[horizon.periods][horizon.firstOption[horizon.sites]];
        sack.mostStates = ClimbParameters.DEFAULT.mostStates();
    }

    void setMultipliers(double[] all) {
        multiplier = all;
        for (int period = 0; period < horizon.periods; period++) {
            path.spendRate[period] = tariff.spendRate[period] + all[layout.firstBudget + period];
        }
    }

    /** The site's least cost, less its earnings; infinite if the branches leave it no path. */
    double solve(int site) {
        filled = 0;
        int options = horizon.firstOption[site + 1] - horizon.firstOption[site];
        for (int period = 0; period < horizon.periods; period++) {
            int cell = horizon.cell(period, site);
            gather(period, cell);
            path.lowestLevel[period] = latitude.lowestLevel[cell];
            path.highestLevel[period] = latitude.highestLevel[cell];
            for (int choice = 0; choice <= options; choice++) {
                boolean allowed = choice >= latitude.lowestChoice[cell] && choice <= latitude.highestChoice[cell];
                fillingFrom[period][choice] = -1;
                path.cost[period][choice] =
                        !allowed ? Double.POSITIVE_INFINITY : choice == 0 ? 0 : price(site, period, choice, false);
            }
        }
        while (true) {
            double total = path.solve(site);
            ticks += path.ticks(site);
            boolean exact = true;
            for (int period = 0; period < horizon.periods && total < Double.POSITIVE_INFINITY; period++) {
                int choice = path.choice[period];
                if (choice > 0 && fillingFrom[period][choice] < 0) {
                    double estimate = path.cost[period][choice];
                    path.cost[period][choice] = price(site, period, choice, true);
                    exact &= path.cost[period][choice] == estimate;
                }
            }
            if (exact) {
                return total;
            }
        }
    }

    /** Adds what the site's path has in a period to the solution. */
    void report(int site, int period, RelaxedProgramme solution) {
        int choice = path.choice[period];
        int option = path.option(site, period);
        solution.equip(horizon.cell(period, site), option, path.level[period]);
        for (int slot = fillingFrom[period][choice];
                option != Timeline.OFF && slot < fillingTo[period][choice];
                slot++) {
            solution.take(filling[slot]);
        }
    }

    private void gather(int period, int cell) {
        // Only a rebate can make a size raise a link's profit.
        double least = layout.rebateRow[period].length > 0 ? Double.NEGATIVE_INFINITY : 0;
        int from = core.inbound.first[cell];
        int to = latitude.highestChoice[cell] == 0 ? from : core.inbound.first[cell + 1];
        int size = firstFixed[period];
        for (int slot = from; latitude.hasFixed[cell] && slot < to; slot++) {
            int link = core.inbound.item[slot];
            candidate[size] = link;
            size += latitude.fixedLink[core.client[link]] == link ? 1 : 0;
        }
        firstFree[period] = size;
        boolean anyFixed = size > firstFixed[period];
        for (int slot = from; slot < to; slot++) {
            int link = core.inbound.item[slot];
            candidate[size] = link;
            size += profit[link] > least && !(anyFixed && latitude.fixedLink[core.client[link]] == link) ? 1 : 0;
        }
        firstFixed[period + 1] = size;
        ticks += 15 + 3L * (to - from);
    }

    /** What the option costs in a period, less its earnings: exactly, or else at least. */
    private double price(int site, int period, int choice, boolean exactly) {
        int option = horizon.firstOption[site] + choice - 1;
        SideRows rows = core.rows.of[period];
        int offset = layout.firstRow + core.rows.firstRow[period];
        double price = tariff.running[period][option]
                - multiplier[layout.firstCover + period] * latitude.room[period][option]
                + (rows.count == 0 ? 0 : rows.priceOf(core.rows.openingColumn(period, option), multiplier, offset));
        long room = latitude.capacity[period][option];
        for (int slot = firstFixed[period]; slot < firstFree[period]; slot++) {
            price -= profitAt(candidate[slot], period, option);
            room -= core.demand[candidate[slot]];
        }
        if (room < 0) {
            return Double.POSITIVE_INFINITY;
        }
        int free = firstFixed[period + 1] - firstFree[period];
        sack.reset(room, free);
        for (int slot = firstFree[period]; slot < firstFixed[period + 1]; slot++) {
            int link = candidate[slot];
            sack.offer(link, core.demand[link] > room ? 0 : profitAt(link, period, option), core.demand[link]);
        }
        ticks += 15 + (rows.count == 0 ? 4L : 10L) * free;
        if (!exactly) {
            return price - sack.boundAt(sack.totalWeight <= room ? 0 : ratio[period][option]);
        }
        sack.ratio = ratio[period][option];
        for (int item = 0; item < sack.size; item++) {
            sack.taken[item] = sack.profit[item] > sack.ratio * (double) sack.weight[item];
        }
        double earnings = sack.solve();
        ratio[period][option] = sack.totalWeight <= room ? 0 : sack.takesHints() ? sack.ratio : sack.criticalRatio();
        ticks += sack.ticks;
        sack.ticks = 0;
        keepFilling(period, choice);
        return price - earnings;
    }

    private double profitAt(int link, int period, int option) {
        SideRows rows = core.rows.of[period];
        double own = profit[link] - tariff.loadRate[period][option] * (double) core.demand[link];
        return rows.count == 0
                ? own
                : own
                        - rows.priceOf(
                                core.rows.linkColumn(link, option),
                                multiplier,
                                layout.firstRow + core.rows.firstRow[period]);
    }

    private void keepFilling(int period, int choice) {
        int most = filled + firstFixed[period + 1] - firstFixed[period];
        filling = most < filling.length ? filling : Arrays.copyOf(filling, 2 * most);
        fillingFrom[period][choice] = filled;
        for (int slot = firstFixed[period]; slot < firstFree[period]; slot++) {
            filling[filled++] = candidate[slot];
        }
        for (int item = 0; item < sack.size; item++) {
            filling[filled] = sack.label[item];
            filled += sack.taken[item] ? 1 : 0;
        }
        fillingTo[period][choice] = filled;
    }
}
