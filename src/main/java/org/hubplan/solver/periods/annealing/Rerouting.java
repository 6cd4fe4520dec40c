package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;
import static org.hubplan.solver.periods.horizon.Timeline.OFF;
import static org.hubplan.solver.periods.horizon.Timeline.UNSERVED;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Grouping;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.Tariff;
import org.hubplan.solver.periods.horizon.Ties;

/** Gives a track its cheapest links in all its periods at once, moves and penalties included: a shortest path. */
final class Rerouting {
    /** Cells that are not to be used while there is any other link. */
    final IndexSet shunned;

    private final Amendments changes;
    private final WorkingProgramme programme;
    private final CoreLinks core;
    private final Horizon horizon;
    private final Tariff tariff;
    private final Ties ties;
    private final double shunning;

    /** Per step along the track and per link looked at: the cheapest path's cost, and its link a step earlier. */
    private final double[][] reach;

    private final int[][] cameFrom;
    private final int[] looked;

    /** Per site: the rank of its link at the step before, if {@link CoreLinks#site} bears that out. */
    private final int[] rankAt;

    /** Per site, undiscounted: the least that a period in use costs, without and with buying it. */
    private final double[] leastToRun;

    private final double[] leastToBuy;

    private final int[] deferred;
    private int opening;

    Rerouting(Amendments changes) {
        this.changes = changes;
        programme = changes.programme;
        core = programme.core;
        horizon = programme.horizon;
        tariff = horizon.tariff;
        ties = horizon.ties;
        shunned = new IndexSet(horizon.cells());
        shunning = 10.0 * (double) tariff.dearest();
        int widest = 1;
        for (int client = 0; client < horizon.clients; client++) {
            widest = Math.max(widest, core.first[client + 1] - core.first[client]);
        }
        reach = new double[horizon.periods][widest];
        cameFrom = new int[horizon.periods][widest];
        looked = new int[horizon.periods];
        rankAt = new int[horizon.sites];
        deferred = new int[widest];
        leastToRun = new double[horizon.sites];
        leastToBuy = new double[horizon.sites];
        Arrays.setAll(leastToRun, site -> leastCost(site, 0));
        Arrays.setAll(leastToBuy, site -> leastCost(site, tariff.spendRate[0]));
    }

    private double leastCost(int site, double spendRate) {
        return IntStream.range(horizon.firstOption[site], horizon.firstOption[site + 1])
                .mapToDouble(option -> tariff.running[0][option] + spendRate * tariff.price[site][tariff.level[option]])
                .min()
                .orElseThrow();
    }

    void lift(int track) {
        for (int slot = ties.tracks.first[track]; slot < ties.tracks.first[track + 1]; slot++) {
            changes.lift(ties.tracks.item[slot]);
        }
    }

    /** Places a lifted track, and switches on any cell that it takes. Each of its clients must have a link. */
    void route(int track) {
        Grouping tracks = ties.tracks;
        int from = tracks.first[track];
        int steps = tracks.size(track);
        int best = NONE;
        for (int step = 0; step < steps; step++) {
            int client = tracks.item[from + step];
            double leaving = step + 1 < steps ? moving(tracks.item[from + step + 1]) : 0;
            best = extend(step, client, step == 0 ? NONE : tracks.item[from + step - 1], best, leaving);
        }
        for (int step = steps - 1, rank = best; step >= 0; rank = cameFrom[step--][rank]) {
            looked[step] = core.first[tracks.item[from + step]] + rank;
        }
        for (int step = 0; step < steps; step++) {
            place(looked[step]);
        }
    }

    void place(int link) {
        int cell = core.cell(link);
        if (cell != NONE && programme.option[cell] == OFF) {
            priceOpening(link, cell, cell / horizon.sites);
            changes.equip(cell, opening);
        }
        changes.place(link);
    }

    /** Returns the rank of the link at which the cheapest path so far ends. */
    private int extend(int step, int client, int before, int bestBefore, double leaving) {
        int period = horizon.periodOf[client];
        int first = core.first[client];
        int count = core.first[client + 1] - first;
        double[] earlier = reach[Math.max(0, step - 1)];
        int earlierFirst = before == NONE ? 0 : core.first[before];
        int unserved = NONE;
        for (int rank = 0; before != NONE && rank < looked[step - 1]; rank++) {
            int site = core.site[earlierFirst + rank];
            if (site == UNSERVED) {
                unserved = rank;
            } else {
                rankAt[site] = rank;
            }
        }
        double floor = before == NONE ? 0 : earlier[bestBefore];
        double moved = before == NONE ? 0 : floor + moving(client);
        int movedFrom = bestBefore;
        if (unserved != NONE && earlier[unserved] < moved) {
            moved = earlier[unserved];
            movedFrom = unserved;
        }
        // A link that mends a side row can be worth any cost.
        double slack = leaving + (core.rows.of[period].count > 0 && !programme.breaches.isEmpty() ? shunning : 0);
        double[] own = reach[step];
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        int shut = 0;
        int rank = 0;
        for (; rank < count && floor + core.cost[first + rank] < least + slack; rank++) {
            int site = core.site[first + rank];
            double way = site == UNSERVED ? floor : moved;
            cameFrom[step][rank] = site == UNSERVED ? bestBefore : movedFrom;
            int same = site == UNSERVED || before == NONE ? NONE : rankAt[site];
            if (same != NONE
                    && same < looked[step - 1]
                    && core.site[earlierFirst + same] == site
                    && earlier[same] < way) {
                way = earlier[same];
                cameFrom[step][rank] = same;
            }
            if (site != UNSERVED && programme.option[horizon.cell(period, site)] == OFF) {
                own[rank] = way;
                deferred[shut++] = rank;
            } else {
                own[rank] = way + price(first + rank, client, period);
                best = own[rank] < least ? rank : best;
                least = Math.min(least, own[rank]);
            }
        }
        // Most cells are off, and by now most of those are plainly too dear.
        for (int index = 0; index < shut; index++) {
            int each = deferred[index];
            int site = core.site[first + each];
            double toOpen =
                    (programme.periodsInUse[site] == 0 ? leastToBuy[site] : leastToRun[site]) * tariff.discount[period];
            boolean hopeless = own[each] + core.cost[first + each] + toOpen >= least + slack;
            own[each] = hopeless ? Double.POSITIVE_INFINITY : own[each] + price(first + each, client, period);
            if (own[each] < least) {
                best = each;
                least = own[each];
            }
        }
        looked[step] = rank;
        programme.ticks += 30 + 14L * rank;
        return best;
    }

    /** What it costs if the client's site is not that of the one before it on its track. */
    private double moving(int client) {
        return programme.moving(horizon.periodOf[client], ties.trackWeight[client]);
    }

    private double price(int link, int client, int period) {
        boolean hasRows = core.rows.of[period].count > 0;
        int site = core.site[link];
        double price = core.cost[link];
        if (site == UNSERVED) {
            return price + (hasRows ? programme.rowRise(period, link, OFF, false) : 0);
        }
        int cell = horizon.cell(period, site);
        int option = programme.option[cell];
        if (option == OFF) {
            price += priceOpening(link, cell, period);
        } else {
            price += carrying(link, cell, period, option)
                    + (hasRows ? programme.rowRise(period, link, option, false) : 0);
        }
        if (period == 0 && core.movesFromToday[link] > 0) {
            price += programme.moving(0, core.movesFromToday[link]);
        }
        if (ties.crossTracks) {
            price += movingFromOthers(client, site);
        }
        return shunned.contains(cell) ? price + shunning : price;
    }

    private double movingFromOthers(int client, int site) {
        double price = 0;
        for (int slot = ties.ofClient.first[client]; slot < ties.ofClient.first[client + 1]; slot++) {
            int tie = ties.ofClient.item[slot];
            int other = programme.siteOf(ties.after[tie] == client ? ties.before[tie] : ties.after[tie]);
            price += other >= 0 && other != site
                    ? programme.moving(horizon.periodOf[ties.after[tie]], ties.weight[tie])
                    : 0;
        }
        return price;
    }

    private double carrying(int link, int cell, int period, int option) {
        double excess = (double) (programme.load[cell] + core.demand[link] - horizon.capacity[period][option]);
        return tariff.loadRate[period][option] * (double) core.demand[link] + programme.breaches.rise(cell, excess);
    }

    /** Finds the {@link #opening}. It charges a purchase in each period, so sites are bought here only in need. */
    private double priceOpening(int link, int cell, int period) {
        int site = core.site[link];
        double paid = 0;
        for (int earlier = site; earlier < cell; earlier += horizon.sites) {
            paid += programme.spendOf[earlier];
        }
        double least = Double.POSITIVE_INFINITY;
        for (int option = horizon.firstOption[site]; option < horizon.firstOption[site + 1]; option++) {
            double spend = Math.max(0, tariff.price[site][tariff.level[option]] - paid);
            double price =
                    tariff.running[period][option] + spend * (tariff.spendRate[period] + programme.spendLevy[period]);
            if (price < least) {
                price += carrying(link, cell, period, option)
                        + programme.breaches.rise(
                                programme.budgetLimit(period), programme.spend[period] + spend - tariff.budget[period])
                        + (core.rows.of[period].count > 0 ? programme.rowRise(period, link, option, true) : 0);
            }
            if (price < least) {
                least = price;
                opening = option;
            }
        }
        programme.ticks += 15 + period;
        return least;
    }
}
