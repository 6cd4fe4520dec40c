package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.Timeline.OFF;

import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.SitePath;
import org.hubplan.solver.periods.horizon.Tariff;

/** Gives a site the cheapest options for the clients that it has in each period, and switches it off where it has none. */
final class Refitting {
    private final Amendments changes;
    private final WorkingProgramme programme;
    private final Horizon horizon;
    private final SitePath path;

    Refitting(Amendments changes) {
        this.changes = changes;
        programme = changes.programme;
        horizon = programme.horizon;
        path = new SitePath(horizon);
    }

    void switchOffEmpty(int site) {
        for (int cell = site; cell < programme.count.length; cell += horizon.sites) {
            if (programme.count[cell] == 0) {
                changes.equip(cell, OFF);
            }
        }
    }

    void refit(int site) {
        switchOffEmpty(site);
        if (horizon.firstOption[site + 1] - horizon.firstOption[site] == 1) {
            return;
        }
        for (int period = 0; period < horizon.periods; period++) {
            price(site, period);
        }
        path.solve(site);
        programme.ticks += 2 * path.ticks(site);
        for (int period = 0; period < horizon.periods; period++) {
            changes.equip(horizon.cell(period, site), path.option(site, period));
        }
    }

    private void price(int site, int period) {
        Tariff tariff = horizon.tariff;
        int cell = horizon.cell(period, site);
        boolean runs = programme.count[cell] > 0;
        double[] cost = path.cost[period];
        cost[0] = runs ? Double.POSITIVE_INFINITY : 0;
        for (int option = horizon.firstOption[site], each = 1;
                option < horizon.firstOption[site + 1];
                option++, each++) {
            cost[each] = runs ? running(cell, period, option) : Double.POSITIVE_INFINITY;
        }
        path.spendRate[period] = tariff.spendRate[period] + programme.spendLevy[period];
        path.allowance[period] = Math.max(0, tariff.budget[period] - programme.spend[period] + programme.spendOf[cell]);
        path.overspendRate[period] = programme.breaches.weight(programme.budgetLimit(period));
    }

    private double running(int cell, int period, int option) {
        long load = programme.load[cell];
        boolean changesRows = programme.core.rows.of[period].count > 0 && option != programme.option[cell];
        return horizon.tariff.running[period][option]
                + horizon.tariff.loadRate[period][option] * (double) load
                + programme.breaches.penalty(cell, (double) (load - horizon.capacity[period][option]))
                + (changesRows ? programme.rowRise(cell, option) : 0);
    }
}
