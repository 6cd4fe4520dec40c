package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Shortlist;
import org.hubplan.solver.design.SiteSize;
import org.hubplan.solver.lagrange.Knapsack;

/**
 * The subproblem of each site of the first tier: its best size, parent and terminals, by a knapsack for each pair of the
 * first two. A site may have a floor, which is a price for each unit of demand: links that would not pay at that price
 * are not searched for, and in their stead the site may fill any room at it.
 */
final class FirstTier {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    /** Per site; all 0 unless {@link #hasFloors}. */
    final double[] floor;

    final boolean hasFloors;

    /** The bundles that the last site takes, and its parent and size. */
    final IntList taken = new IntList();

    int parent;
    double uplinkLength;
    SiteSize size;

    private final Evaluation shared;
    private final DesignProblem problem;
    private final Offers offers;
    private final SiteRows siteRows;
    private final UpperTiers upper;
    private final double[] feederRate;
    private final Knapsack knapsack = new Knapsack();
    private final IntList decided = new IntList();
    private final double[] ratio;
    private final double floorMargin;
    private double[] base = new double[64];
    private double[] profit = new double[64];
    private long[] weight = new long[64];
    private double triedLength;
    private double best;
    private double leastPassedOver;

    /** @param feederRate per terminal; all 0 where feeders pay no tolls */
    FirstTier(
            Evaluation shared,
            Offers offers,
            SiteRows siteRows,
            UpperTiers upper,
            double[] feederRate,
            boolean hasFloors) {
        this.shared = shared;
        this.offers = offers;
        this.siteRows = siteRows;
        this.upper = upper;
        this.feederRate = feederRate;
        this.hasFloors = hasFloors;
        problem = shared.problem;
        floor = new double[problem.nodes];
        ratio = new double[problem.nodes];
        floorMargin = TUNING.floorMargin() * shared.yardsticks.link[0] / problem.demands.mean(0);
        size = problem.sizes[problem.terminals][0];
        for (int site : hasFloors ? problem.members[1] : new int[0]) {
            double full = shared.yardsticks.worth[site] / (double) Math.max(1, problem.capacity(site));
            floor[site] = problem.isCertain(site) ? 0 : Math.max(0, full - floorMargin);
        }
    }

    /** Returns what using the site adds to the bound at best. */
    double solve(int site) {
        best = Double.POSITIVE_INFINITY;
        leastPassedOver = Double.POSITIVE_INFINITY;
        taken.clear();
        parent = NO_PARENT;
        gather(site);
        double nextFloor = problem.top == 1 ? tryParent(site, NO_PARENT, 0) : tryParents(site);
        floor[site] = hasFloors ? Math.max(0, Math.min(floor[site] + floorMargin, nextFloor)) : 0;
        shared.effort.spend(knapsack.ticks + 60);
        knapsack.ticks = 0;
        return Math.min(best, leastPassedOver);
    }

    private void gather(int site) {
        IntList bundles = offers.bundles[site];
        if (base.length < bundles.size()) {
            base = new double[2 * bundles.size()];
            profit = new double[base.length];
            weight = new long[base.length];
        }
        decided.clear();
        for (int item = 0; item < bundles.size(); item++) {
            if (isDecided(bundles.get(item))) {
                decided.add(item);
            }
            base[item] = 0;
            weight[item] = 0;
            for (int offer = bundles.get(item); offer != Offers.NONE; offer = offers.nextInBundle[offer]) {
                int terminal = offers.terminal[offer];
                base[item] += shared.rows.price[terminal] - offers.cost[offer] - siteRows.ofTerminal(terminal, site);
                weight[item] += problem.demands.of(0, terminal, site);
            }
        }
        knapsack.ticks += 8L * bundles.size();
    }

    /** Nearest first, until even the most that the site could earn leaves a parent too far. */
    private double tryParents(int site) {
        double rate = problem.above(site).perLength();
        boolean several = problem.members[2].length > 1;
        double least = several ? leastWithoutUplink(site) : Double.NEGATIVE_INFINITY;
        double nextFloor = Double.POSITIVE_INFINITY;
        Shortlist list = shared.nearest.of(site);
        for (int rank = 0; ; rank++) {
            while (!list.isComplete()
                    && (rank == list.parents.length || list.lengths[rank] > list.beyond)
                    && isWanted(site, least + rate * list.beyond)) {
                list = shared.nearest.widen(site, shared.effort);
                rank = 0;
            }
            if (rank == list.parents.length || !isWanted(site, least + rate * list.lengths[rank])) {
                return nextFloor;
            }
            if (shared.restrictions.permits(site, list.parents[rank])) {
                nextFloor = Math.min(nextFloor, tryParent(site, list.parents[rank], list.lengths[rank]));
            }
        }
    }

    /** Whether a choice that is worth this much at best could matter. */
    private boolean isWanted(int site, double value) {
        boolean wanted = value < best && (value < 0 || shared.thorough || shared.restrictions.open.get(site));
        leastPassedOver = wanted ? leastPassedOver : Math.min(leastPassedOver, value);
        return wanted;
    }

    private double leastWithoutUplink(int site) {
        int count = offers.bundles[site].size();
        double least = Double.POSITIVE_INFINITY;
        for (SiteSize each : problem.sizes[site]) {
            double perLoad = each.perLoad() + siteRows.perLoad(site) - upper.rebate();
            knapsack.reset(each.capacity(), count);
            for (int item = 0; item < count; item++) {
                knapsack.offer(item, base[item] - perLoad * (double) weight[item], weight[item]);
            }
            double earned = knapsack.boundAt(knapsack.criticalRatio());
            least = Math.min(least, siteRows.ofSize(site, each) + shared.surcharge[site] - earned);
            knapsack.ticks += 10L * count;
        }
        return least;
    }

    /** Returns the floor that would suit the site with this parent. */
    private double tryParent(int site, int to, double length) {
        IntList bundles = offers.bundles[site];
        triedLength = length;
        for (int item = 0; item < bundles.size(); item++) {
            profit[item] = base[item];
            for (int offer = bundles.get(item); offer != Offers.NONE; offer = offers.nextInBundle[offer]) {
                profit[item] -= Math.max(0, detour(offer, length));
                if (to != NO_PARENT) {
                    profit[item] -= upper.onwardFrom(offers.terminal[offer], to);
                }
            }
        }
        knapsack.ticks += 14L * bundles.size();
        double fixed = shared.surcharge[site];
        double perLoad = siteRows.perLoad(site);
        if (to != NO_PARENT) {
            fixed += problem.above(site).perLength() * length + siteRows.perChild(to);
            perLoad += problem.above(site).perLoad() * length + upper.perLoad(to);
        }
        double nextFloor = Double.POSITIVE_INFINITY;
        for (SiteSize each : problem.sizes[site]) {
            double price = trySize(site, to, each, fixed + siteRows.ofSize(site, each), perLoad + each.perLoad());
            nextFloor = Math.min(nextFloor, price - floorMargin);
        }
        return nextFloor;
    }

    /** What the offer's feeder costs beyond the shortest way that is paid for anyway; below 0 if it is nearer a root. */
    double detour(int offer, double uplink) {
        return offers.feeder[offer]
                - feederRate[offers.terminal[offer]] * (problem.top == 1 ? offers.length[offer] : uplink);
    }

    /** Returns the price of demand at which the site is just full, where it has a floor. */
    private double trySize(int site, int to, SiteSize each, double fixed, double perLoad) {
        IntList bundles = offers.bundles[site];
        double filling = hasFloors ? Math.max(0, floor[site] - perLoad) : 0;
        double value = fixed - filling * (double) each.capacity();
        long room = each.capacity();
        for (int index = 0; index < decided.size(); index++) {
            value -= profit[decided.get(index)] - (perLoad + filling) * (double) weight[decided.get(index)];
            room -= weight[decided.get(index)];
        }
        if (room < 0) {
            return Double.POSITIVE_INFINITY;
        }
        knapsack.reset(room, bundles.size());
        for (int item = 0; item < bundles.size(); item++) {
            if (weight[item] <= room && (decided.isEmpty() || !isDecided(bundles.get(item)))) {
                knapsack.offer(item, profit[item] - (perLoad + filling) * (double) weight[item], weight[item]);
            }
        }
        knapsack.ticks += 6L * bundles.size() + 20;
        if (hasFloors) {
            ratio[site] = knapsack.criticalRatio();
        }
        if (isWanted(site, value - knapsack.boundAt(ratio[site]))) {
            ratio[site] = knapsack.criticalRatio();
            if (isWanted(site, value - knapsack.boundAt(ratio[site]))) {
                pack(site, to, each, value);
            }
        }
        return perLoad + filling + ratio[site];
    }

    private void pack(int site, int to, SiteSize each, double emptyValue) {
        IntList bundles = offers.bundles[site];
        Arrays.fill(knapsack.taken, 0, knapsack.size, false);
        knapsack.ratio = ratio[site];
        double value = emptyValue - knapsack.solve();
        if (value < best) {
            best = value;
            parent = to;
            uplinkLength = triedLength;
            size = each;
            taken.clear();
            for (int slot = 0; slot < knapsack.size; slot++) {
                if (knapsack.taken[slot]) {
                    taken.add(bundles.get(knapsack.label[slot]));
                }
            }
            for (int index = 0; index < decided.size(); index++) {
                taken.add(bundles.get(decided.get(index)));
            }
        }
    }

    private boolean isDecided(int offer) {
        return shared.restrictions.parent[offers.terminal[offer]] >= 0;
    }
}
