package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;
import static org.hubplan.solver.periods.horizon.Timeline.OFF;

import java.util.Arrays;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Tariff;
import org.hubplan.solver.periods.horizon.Ties;
import org.hubplan.solver.periods.horizon.Timeline;

/**
 * A programme that keeps its cost and its breaches up to date as it changes. A cell has an option whenever it has
 * clients. The numbers of the limits are the cells' capacities, each period's moves, each period's budget, the distance
 * from other plans, and then the side rows.
 */
final class WorkingProgramme {
    final CoreLinks core;
    final Horizon horizon;
    final Breaches breaches;

    /** Per client; {@link CoreLinks#NONE} while it has none. */
    final int[] link;

    /** Per cell. */
    final int[] option;

    final long[] load;
    final int[] count;

    /** Per site. */
    final int[] periodsInUse;

    /** Per period. */
    final int[] moves;

    final double[] spend;

    /** Per cell: its part of the period's spend. */
    final double[] spendOf;

    /** Per period: charged like a penalty on each move and each unit of spend, also within their limits. */
    final double[] moveLevy;

    final double[] spendLevy;

    double cost;
    long ticks;

    private final Tariff tariff;
    private final Ties ties;

    /** A cell's clients stand where {@link CoreLinks#inbound} has its links. */
    private final int[] member;

    private final int[] slotOf;
    private final long[] rowSum;

    WorkingProgramme(CoreLinks core) {
        this.core = core;
        horizon = core.horizon;
        tariff = horizon.tariff;
        ties = horizon.ties;
        link = new int[horizon.clients];
        slotOf = new int[horizon.clients];
        option = new int[horizon.cells()];
        load = new long[option.length];
        count = new int[option.length];
        spendOf = new double[option.length];
        periodsInUse = new int[horizon.sites];
        moves = new int[horizon.periods];
        spend = new double[horizon.periods];
        moveLevy = new double[horizon.periods];
        spendLevy = new double[horizon.periods];
        member = new int[core.inbound.item.length];
        rowSum = new long[core.rows.count()];
        breaches = new Breaches(rowLimit(0) + rowSum.length);
        Arrays.fill(link, NONE);
        Arrays.fill(option, OFF);
        ticks = core.links + 5L * (horizon.clients + option.length + rowSum.length);
    }

    int movesLimit(int period) {
        return option.length + period;
    }

    int budgetLimit(int period) {
        return option.length + horizon.periods + period;
    }

    int distanceLimit() {
        return option.length + 2 * horizon.periods;
    }

    /** @param row among those of all periods */
    int rowLimit(int row) {
        return distanceLimit() + 1 + row;
    }

    int siteOf(int client) {
        return link[client] == NONE ? Timeline.UNPLACED : core.site[link[client]];
    }

    int member(int cell, int index) {
        return member[core.inbound.first[cell] + index];
    }

    /** What the cost and the penalties would rise by with so many more moves. */
    double moving(int period, int more) {
        return more * (tariff.moveCost[period] + moveLevy[period])
                + breaches.rise(movesLimit(period), moves[period] + more - horizon.mostMoves[period]);
    }

    /** Gives a client without a link this one, whose cell has an option. */
    void place(int newLink) {
        int client = core.client[newLink];
        int cell = core.cell(newLink);
        link[client] = newLink;
        if (cell != NONE) {
            slotOf[client] = core.inbound.first[cell] + count[cell]++;
            member[slotOf[client]] = client;
        }
        account(newLink, cell, 1);
    }

    void lift(int client) {
        int old = link[client];
        int cell = core.cell(old);
        link[client] = NONE;
        if (cell != NONE) {
            int last = member[core.inbound.first[cell] + --count[cell]];
            member[slotOf[client]] = last;
            slotOf[last] = slotOf[client];
        }
        account(old, cell, -1);
    }

    /** Only a cell without clients can be off. */
    void equip(int cell, int newOption) {
        int period = cell / horizon.sites;
        countOption(cell, period, -1);
        option[cell] = newOption;
        countOption(cell, period, 1);
        breaches.set(cell, newOption == OFF ? 0 : (double) (load[cell] - horizon.capacity[period][newOption]));
        respend(cell % horizon.sites);
    }

    /** What the side rows' penalties would rise by with this link, and with the option too if its cell is off. */
    double rowRise(int period, int newLink, int atOption, boolean opens) {
        double before = breaches.change;
        breaches.change = 0;
        int column = core.rows.linkColumn(newLink, atOption);
        int opening = core.rows.openingColumn(period, atOption);
        if (opens) {
            addColumn(period, opening, 1);
        }
        addColumn(period, column, 1);
        double rise = breaches.change;
        addColumn(period, column, -1);
        if (opens) {
            addColumn(period, opening, -1);
        }
        breaches.change = before;
        return rise;
    }

    /** What the side rows' penalties would rise by if a cell that runs had another option. */
    double rowRise(int cell, int atOption) {
        int period = cell / horizon.sites;
        double before = breaches.change;
        breaches.change = 0;
        addColumns(cell, period, option[cell], -1);
        addColumns(cell, period, atOption, 1);
        double rise = breaches.change;
        addColumns(cell, period, atOption, -1);
        addColumns(cell, period, option[cell], 1);
        breaches.change = before;
        return rise;
    }

    private void account(int ofLink, int cell, int sign) {
        int client = core.client[ofLink];
        int period = horizon.periodOf[client];
        int at = cell == NONE ? OFF : option[cell];
        cost += sign * core.cost[ofLink];
        ticks += 25;
        if (core.rows.of[period].count > 0) {
            addColumn(period, core.rows.linkColumn(ofLink, at), sign);
        }
        if (cell == NONE) {
            return;
        }
        load[cell] += sign * core.demand[ofLink];
        cost += sign * tariff.loadRate[period][at] * (double) core.demand[ofLink];
        breaches.set(cell, (double) (load[cell] - horizon.capacity[period][at]));
        if (period == 0 && core.movesFromToday[ofLink] > 0) {
            addMoves(0, sign * core.movesFromToday[ofLink]);
        }
        for (int slot = ties.ofClient.first[client]; slot < ties.ofClient.first[client + 1]; slot++) {
            int tie = ties.ofClient.item[slot];
            boolean isLater = ties.after[tie] == client;
            int other = siteOf(isLater ? ties.before[tie] : ties.after[tie]);
            if (other >= 0 && other != core.site[ofLink]) {
                addMoves(isLater ? period : period + 1, sign * ties.weight[tie]);
            }
        }
    }

    private void addMoves(int period, int more) {
        moves[period] += more;
        cost += more * tariff.moveCost[period];
        breaches.change += more * moveLevy[period];
        breaches.set(movesLimit(period), moves[period] - horizon.mostMoves[period]);
    }

    private void countOption(int cell, int period, int sign) {
        int at = option[cell];
        if (at != OFF) {
            periodsInUse[cell % horizon.sites] += sign;
            cost += sign * (tariff.running[period][at] + tariff.loadRate[period][at] * (double) load[cell]);
            if (core.rows.of[period].count > 0) {
                addColumns(cell, period, at, sign);
            }
        }
    }

    private void respend(int site) {
        double[] price = tariff.price[site];
        for (int period = 0, level = 0; period < horizon.periods && price.length > 1; period++) {
            int cell = horizon.cell(period, site);
            int reached = option[cell] == OFF ? level : Math.max(level, tariff.level[option[cell]]);
            double more = price[reached] - price[level] - spendOf[cell];
            level = reached;
            if (more != 0) {
                spendOf[cell] += more;
                spend[period] += more;
                cost += more * tariff.spendRate[period];
                breaches.change += more * spendLevy[period];
                breaches.set(budgetLimit(period), spend[period] - tariff.budget[period]);
            }
        }
        ticks += 30 + 5L * horizon.periods;
    }

    private void addColumns(int cell, int period, int at, int sign) {
        addColumn(period, core.rows.openingColumn(period, at), sign);
        for (int index = 0; index < count[cell]; index++) {
            addColumn(period, core.rows.linkColumn(link[member(cell, index)], at), sign);
        }
    }

    private void addColumn(int period, int column, int sign) {
        SideRows rows = core.rows.of[period];
        int offset = core.rows.firstRow[period];
        for (int term = rows.firstTerm[column]; term < rows.firstTerm[column + 1]; term++) {
            int row = rows.row[term];
            rowSum[offset + row] += sign * rows.coefficient[term];
            breaches.set(rowLimit(offset + row), (double) (rowSum[offset + row] - rows.bound[row]));
        }
        ticks += 5 + 6L * (rows.firstTerm[column + 1] - rows.firstTerm[column]);
    }
}
