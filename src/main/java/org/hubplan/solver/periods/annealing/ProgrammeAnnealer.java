package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.limits.SideRows;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;
import org.hubplan.solver.periods.horizon.ShadowPrices;
import org.hubplan.solver.periods.horizon.Ties;
import org.hubplan.solver.periods.horizon.Timeline;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing by ruin and recreate: a step lifts some tracks, perhaps changes a few sites, routes the tracks
 * again one by one, and refits the sites that it touched. Any limit may be broken on the way, at a penalty. One instance
 * serves one job.
 */
public final class ProgrammeAnnealer {
    private static final RuinParameters TUNING = RuinParameters.DEFAULT;

    private final CoreLinks core;
    private final Horizon horizon;
    private final SplittableRandom random;
    private final Effort effort;
    private final WorkingProgramme programme;
    private final Amendments changes;
    private final Rerouting rerouting;
    private final Refitting refitting;
    private final Ruin ruin;
    private final Distances distances;
    private final Focus focus;
    private final Timeline best;
    private final long[] order;
    private double bestCost;
    private double clientCost;

    /**
     * Completes the start. Each client must have a link in the core.
     *
     * @param minDifference from the programmes given to {@link #keepFrom}
     */
    public ProgrammeAnnealer(
            CoreLinks core, Timeline start, int minDifference, SplittableRandom random, Effort effort) {
        this.core = core;
        this.random = random;
        this.effort = effort;
        horizon = core.horizon;
        programme = new WorkingProgramme(core);
        changes = new Amendments(programme);
        rerouting = new Rerouting(changes);
        refitting = new Refitting(changes);
        focus = new Focus(programme);
        ruin = new Ruin(changes, rerouting, focus, random);
        distances = new Distances(programme, minDifference);
        best = Timeline.empty(horizon);
        order = new long[horizon.ties.tracks.groups()];
        load(start);
    }

    /** The programme with its cost, if it is complete and feasible as it stands, but for cells that run empty. */
    public static @Nullable Priced price(CoreLinks core, Timeline given, Effort effort) {
        WorkingProgramme programme = new WorkingProgramme(core);
        Timeline priced = Timeline.empty(core.horizon);
        for (int client = 0; client < core.horizon.clients; client++) {
            int link = core.find(client, given.site[client]);
            int cell = link == NONE ? NONE : core.cell(link);
            if (link == NONE || (cell != NONE && given.option[cell] == Timeline.OFF)) {
                return null;
            }
            if (cell != NONE && programme.count[cell] == 0) {
                programme.equip(cell, given.option[cell]);
                priced.option[cell] = given.option[cell];
            }
            programme.place(link);
            priced.site[client] = given.site[client];
        }
        effort.spend(programme.ticks);
        return programme.breaches.isEmpty() ? new Priced(priced, Math.round(programme.cost)) : null;
    }

    /** The completed start, if that is feasible. */
    public @Nullable Priced asItStands() {
        changes.saveTo(best);
        return price(core, best, effort);
    }

    /** From now on, only programmes that differ enough from this one count as feasible. */
    public void keepFrom(Timeline other) {
        distances.keepFrom(other);
    }

    /**
     * Returns the cheapest feasible programme that it met, if any. A further cooling goes on where this one ended.
     *
     * @param clients about how many, near each other, the steps start from
     */
    public @Nullable Priced cool(Cooling cooling, long ticks, int clients, ShadowPrices prices) {
        clientCost = Math.max(1, programme.cost) / horizon.clients;
        weigh(cooling.strictness() * clientCost);
        System.arraycopy(prices.move(), 0, programme.moveLevy, 0, horizon.periods);
        System.arraycopy(prices.spend(), 0, programme.spendLevy, 0, horizon.periods);
        focus.choose(clients, random);
        bestCost = Double.POSITIVE_INFINITY;
        saveIfBest();
        long start = effort.spent();
        long siteTicks = 0;
        double fall = Math.min(1, TUNING.coldest() / cooling.heat());
        int stages = TUNING.stages();
        for (int stage = 0;
                stage < stages || (Double.isInfinite(bestCost) && stage < stages * TUNING.overtime());
                stage++) {
            double temperature =
                    clientCost * cooling.heat() * StrictMath.pow(fall, Math.min(1, (double) stage / stages));
            levy(
                    prices,
                    Math.max(0, Math.min(1, (double) (stages - TUNING.lastStages() - stage) / TUNING.fadingStages())));
            boolean ending = stage >= stages - TUNING.lastStages();
            do {
                long before = effort.spent();
                boolean onSites = (double) siteTicks < cooling.siteShare() * (double) (before - start);
                step(onSites, temperature, ending);
                siteTicks += onSites ? effort.spent() - before : 0;
            } while (effort.spent() - start < ticks / stages * (stage + 1));
            programme.ticks += 5L * programme.breaches.adapt(TUNING.weightGrowth(), ending ? 1 : TUNING.weightDecay());
        }
        // Priced afresh, since a running sum of doubles drifts.
        return Double.isInfinite(bestCost) ? null : price(core, best, effort);
    }

    /**
     * A step sees only one place, but a move or a purchase saved there can be made elsewhere, so at first all are charged
     * their shadow prices. As that fades, the penalties take it over, and what is left within the limits gets used.
     */
    private void levy(ShadowPrices prices, double share) {
        for (int period = 0; period < horizon.periods; period++) {
            double move = share * prices.move()[period];
            double spend = share * prices.spend()[period];
            programme.breaches.raise(programme.movesLimit(period), programme.moveLevy[period] - move);
            programme.breaches.raise(programme.budgetLimit(period), programme.spendLevy[period] - spend);
            programme.moveLevy[period] = move;
            programme.spendLevy[period] = spend;
        }
    }

    private void step(boolean onSites, double temperature, boolean mending) {
        changes.begin();
        ruin.tracks.clear();
        rerouting.shunned.clear();
        int client = centre(mending);
        if (onSites) {
            ruin.sites(client);
        } else if (random.nextDouble() < TUNING.patches()) {
            ruin.patch(client);
        } else {
            ruin.chain(client);
        }
        double allowed = -temperature * StrictMath.log(1 - random.nextDouble());
        recreate();
        if (onSites && changes.rise() < allowed + TUNING.secondLook() * clientCost * changes.clients.size()) {
            lookAgain();
        }
        refit();
        recount(true);
        if (changes.rise() <= allowed) {
            changes.keep();
            saveIfBest();
        } else {
            changes.undo();
            recount(false);
        }
        pay(150);
    }

    /** Near the end, every other step starts at a cell that is overloaded. */
    private int centre(boolean mending) {
        int limit =
                mending && random.nextBoolean() ? programme.breaches.anyBroken(random.nextInt(horizon.clients)) : NONE;
        return limit != NONE && limit < horizon.cells()
                ? programme.member(limit, random.nextInt(programme.count[limit]))
                : focus.anyClient(random);
    }

    /** Routes the lifted tracks: in the order of their lifting, at random, or the heaviest first. */
    private void recreate() {
        Ties ties = horizon.ties;
        int count = ruin.tracks.size();
        int kind = random.nextInt(3);
        for (int index = 0; index < count; index++) {
            int track = ruin.tracks.get(index);
            int last = ties.tracks.item[ties.tracks.first[track + 1] - 1];
            float key = switch (kind) {
                case 0 -> index;
                case 1 -> random.nextFloat();
                default -> (0.5f + random.nextFloat()) / (1 + (float) core.demand[core.first[last]]);
            };
            order[index] = (long) Float.floatToIntBits(key) << Integer.SIZE | track;
        }
        Arrays.sort(order, 0, count);
        for (int index = 0; index < count; index++) {
            rerouting.route((int) order[index]);
            pay(30);
        }
    }

    /** The first tracks were routed before the last had their say. */
    private void lookAgain() {
        for (int index = 0; index < ruin.tracks.size(); index++) {
            rerouting.lift((int) order[index]);
            rerouting.route((int) order[index]);
        }
    }

    /** Only sites in focus change their sizes: elsewhere, nothing would mend one that had become too small. */
    private void refit() {
        for (int index = 0; index < changes.sites.size(); index++) {
            int site = changes.sites.get(index);
            if (focus.hasSite(site)) {
                refitting.refit(site);
            } else {
                refitting.switchOffEmpty(site);
            }
        }
    }

    private void recount(boolean onlyChanged) {
        for (int index = 0; !distances.isEmpty() && index < changes.clients.size(); index++) {
            if (!onlyChanged || changes.hasChanged(changes.clients.get(index))) {
                distances.recount(changes.clients.get(index));
            }
        }
    }

    private void saveIfBest() {
        if (programme.breaches.isEmpty() && programme.cost < bestCost) {
            bestCost = programme.cost;
            changes.saveTo(best);
        }
    }

    private void load(Timeline start) {
        double cheapest = IntStream.range(0, horizon.clients)
                .mapToDouble(client -> core.cost[core.first[client]])
                .sum();
        boolean blank = Arrays.stream(start.option).allMatch(option -> option == Timeline.OFF);
        // From nothing, a site is opened rather than any limit broken. Sites that are given get the benefit of the
        // doubt.
        weigh(1 + 4 * cheapest / horizon.clients + (blank ? 2 * horizon.tariff.dearestOpening() : 0));
        if (blank) {
            focus.choose(horizon.clients, random);
        }
        changes.begin();
        for (int cell = 0; cell < start.option.length; cell++) {
            changes.equip(cell, start.option[cell]);
        }
        for (int client = 0; client < horizon.clients; client++) {
            int link = core.find(client, start.site[client]);
            if (link == NONE) {
                ruin.tracks.add(horizon.ties.trackOf[client]);
            } else {
                rerouting.place(link);
            }
            pay(10);
        }
        for (int index = 0; index < ruin.tracks.size(); index++) {
            rerouting.lift(ruin.tracks.get(index));
        }
        recreate();
        refit();
        changes.keep();
    }

    /** Sets the weights so that a typical client too many costs this much, and a typical purchase its price again. */
    private void weigh(double penalty) {
        Breaches breaches = programme.breaches;
        for (int period = 0; period < horizon.periods; period++) {
            double own = penalty * horizon.tariff.discount[period];
            for (int site = 0; site < horizon.sites; site++) {
                breaches.scale(horizon.cell(period, site), horizon.typicalDemand[period], own);
            }
            breaches.scale(programme.movesLimit(period), 1, own * TUNING.moveWeight());
            double price = horizon.tariff.typicalPrice();
            breaches.scale(
                    programme.budgetLimit(period),
                    price,
                    own + price * horizon.tariff.spendRate[period] * TUNING.budgetWeight());
            SideRows rows = core.rows.of[period];
            for (int row = 0; row < rows.count; row++) {
                breaches.scale(programme.rowLimit(core.rows.firstRow[period] + row), rows.typicalCoefficient[row], own);
            }
        }
        breaches.scale(programme.distanceLimit(), 1, penalty * TUNING.distanceWeight());
        pay(5L * (horizon.cells() + core.rows.count()));
    }

    private void pay(long more) {
        effort.spend(programme.ticks + more);
        programme.ticks = 0;
    }
}
