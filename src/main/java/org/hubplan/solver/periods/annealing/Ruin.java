package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;
import static org.hubplan.solver.periods.horizon.Timeline.OFF;

import java.util.SplittableRandom;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Grouping;
import org.hubplan.solver.periods.horizon.Horizon;

/** The first half of a step: lifts some tracks near a client, and may change the sites there. */
final class Ruin {
    private static final RuinParameters TUNING = RuinParameters.DEFAULT;

    /** The tracks that are lifted. */
    final IndexSet tracks;

    private final Amendments changes;
    private final Rerouting rerouting;
    private final Focus focus;
    private final WorkingProgramme programme;
    private final CoreLinks core;
    private final Horizon horizon;
    private final SplittableRandom random;

    Ruin(Amendments changes, Rerouting rerouting, Focus focus, SplittableRandom random) {
        this.focus = focus;
        this.changes = changes;
        this.rerouting = rerouting;
        this.random = random;
        programme = changes.programme;
        core = programme.core;
        horizon = programme.horizon;
        tracks = new IndexSet(horizon.ties.tracks.groups());
    }

    /** Lifts the client, then one from a cell that it could go to, and so on, so that they can trade places. */
    void chain(int start) {
        int client = start;
        int home = core.cell(programme.link[start]);
        if (home != NONE && random.nextDouble() < TUNING.kicks()) {
            int period = home / horizon.sites;
            shun(home % horizon.sites, spanFrom(period), spanTo(period));
        }
        lift(client);
        for (int more = random.nextInt(TUNING.longestChain()); more > 0; more--) {
            int cell = home != NONE && random.nextInt(4) == 0 ? home : runningCellNear(client);
            if (cell != NONE && programme.count[cell] > 0) {
                client = programme.member(cell, random.nextInt(programme.count[cell]));
                lift(client);
            }
        }
    }

    /** Lifts the clients that are nearest to a site near this one. */
    void patch(int client) {
        lift(client);
        int cell = cellNear(client);
        Grouping inbound = core.inbound;
        int count = cell == NONE ? 0 : Math.min(inbound.size(cell), 2 + random.nextInt(TUNING.largestPatch()));
        for (int rank = 0; rank < count; rank++) {
            lift(core.client[inbound.item[inbound.first[cell] + rank]]);
        }
    }

    /** Opens, shuts, moves or resizes a few sites near the client, and lifts whom that concerns. */
    void sites(int client) {
        int period = horizon.periodOf[client];
        int from = spanFrom(period);
        int to = spanTo(period);
        int home = core.cell(programme.link[client]);
        int cell = home != NONE ? home : runningCellNear(client);
        lift(client);
        do {
            int site = changeable(cell);
            int other = changeable(cellNear(client));
            switch (random.nextInt(6)) {
                case 0 -> shut(site, from, to);
                case 1 -> run(other, from, to);
                case 2 -> run(site, from, to);
                case 3 -> delay(site);
                default -> relocate(site, other, from, to);
            }
            cell = runningCellNear(client);
        } while (random.nextDouble() < TUNING.furtherSiteChange());
    }

    private int spanFrom(int period) {
        return random.nextDouble() < TUNING.openEnds() ? 0 : period;
    }

    private int spanTo(int period) {
        return random.nextDouble() < TUNING.openEnds()
                ? horizon.periods
                : period + 1 + random.nextInt(horizon.periods - period);
    }

    private void shut(int site, int from, int to) {
        for (int period = from; site != NONE && period < to; period++) {
            int cell = horizon.cell(period, site);
            while (programme.count[cell] > 0) {
                evict(programme.member(cell, 0));
            }
            changes.equip(cell, OFF);
            rerouting.shunned.add(cell);
        }
    }

    private void shun(int site, int from, int to) {
        for (int period = from; period < to; period++) {
            rerouting.shunned.add(horizon.cell(period, site));
        }
    }

    private void run(int site, int from, int to) {
        if (site != NONE) {
            int option = random.nextInt(horizon.firstOption[site], horizon.firstOption[site + 1]);
            for (int period = from; period < to; period++) {
                equip(site, period, option);
            }
        }
    }

    /** Brings one of the site's changes a period forward, or puts it off by one. */
    private void delay(int site) {
        int start = random.nextInt(horizon.periods);
        for (int step = 0; site != NONE && step < horizon.periods; step++) {
            int period = (start + step) % horizon.periods;
            int cell = horizon.cell(period, site);
            if (period > 0 && programme.option[cell] != programme.option[cell - horizon.sites]) {
                boolean sooner = random.nextBoolean();
                int option = programme.option[sooner ? cell : cell - horizon.sites];
                equip(site, sooner ? period - 1 : period, option);
                return;
            }
        }
    }

    /** Another site takes over, at the same sizes as far as it has them. */
    private void relocate(int site, int other, int from, int to) {
        if (site == NONE || other == NONE || site == other) {
            return;
        }
        for (int period = from; period < to; period++) {
            int option = programme.option[horizon.cell(period, site)];
            if (option != OFF) {
                int alike = horizon.firstOption[other] + option - horizon.firstOption[site];
                int own = programme.option[horizon.cell(period, other)];
                shut(site, period, period + 1);
                equip(other, period, Math.min(Math.max(alike, own + 1), horizon.firstOption[other + 1] - 1));
            }
        }
    }

    /** Lifts the clients that would rather use the cell, as many as it holds; or its own, if it has become too small. */
    private void equip(int site, int period, int option) {
        int cell = horizon.cell(period, site);
        if (option == OFF) {
            shut(site, period, period + 1);
            return;
        }
        changes.equip(cell, option);
        long capacity = horizon.capacity[period][option];
        if (programme.load[cell] > capacity) {
            while (programme.count[cell] > 0) {
                evict(programme.member(cell, 0));
            }
        }
        double room = TUNING.attraction() * (double) (capacity - programme.load[cell]);
        int slot = core.inbound.first[cell];
        for (; slot < core.inbound.first[cell + 1] && room >= 0; slot++) {
            int link = core.inbound.item[slot];
            int present = programme.link[core.client[link]];
            boolean drawn = present == NONE || core.cost[link] < core.cost[present];
            if (drawn && focus.hasTrack(horizon.ties.trackOf[core.client[link]])) {
                room -= (double) core.demand[link];
                lift(core.client[link]);
            }
        }
        programme.ticks += 5L * (slot - core.inbound.first[cell]);
    }

    private void lift(int client) {
        if (focus.hasTrack(horizon.ties.trackOf[client])) {
            evict(client);
        }
    }

    /** The site of a cell, if that may change. */
    private int changeable(int cell) {
        return cell != NONE && focus.admits(cell % horizon.sites) ? cell % horizon.sites : NONE;
    }

    private void evict(int client) {
        int track = horizon.ties.trackOf[client];
        if (tracks.add(track)) {
            rerouting.lift(track);
        }
    }

    /** Of one of the client's links, and the cheaper the likelier. */
    private int cellNear(int client) {
        int links = core.first[client + 1] - core.first[client];
        int among = random.nextInt(TUNING.nearLinks()) == 0 ? links : Math.min(links, TUNING.nearLinks());
        return core.cell(core.first[client] + random.nextInt(1 + random.nextInt(among)));
    }

    private int runningCellNear(int client) {
        int found = NONE;
        for (int link = core.first[client]; link < core.first[client + 1]; link++) {
            int cell = core.cell(link);
            programme.ticks += 4;
            if (cell != NONE && programme.option[cell] != OFF) {
                found = cell;
                if (random.nextDouble() < TUNING.nearestRunning()) {
                    break;
                }
            }
        }
        return found;
    }
}
