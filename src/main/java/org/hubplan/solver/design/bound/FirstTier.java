package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.ParentList;
import org.hubplan.solver.design.SiteSize;
import org.hubplan.solver.lagrange.Knapsack;

/**
 * The subproblem of each site of the first tier: its best size, parent and terminals, by a knapsack for each pair of the
 * first two. A site may have a floor, which is a price for each unit of demand: links that would not pay at that price
 * are not searched for, and in their stead the site may fill any room at it.
 */
final class FirstTier {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    /** A ratio that only prunes is worked out anew for one site in this many. */
    private static final int RENEWAL = 17;

    /** Per site; all 0 unless {@link #hasFloors}. */
    final double[] floor;

    final boolean hasFloors;

    /** Per node; null but for the sites of this tier. */
    final Filling[] fillings;

    private final Evaluation shared;
    private final DesignProblem problem;
    private final Offers offers;
    private final SiteRows siteRows;
    private final UpperTiers upper;
    private final double[] feederRate;
    private final Knapsack knapsack = new Knapsack();
    private final IntList decided = new IntList();
    /** Per site, rank of parent and size: the critical ratio that its knapsack last had. Any ratio gives a bound. */
    private final double[][] ratios;

    /** The same, for the knapsack that leaves the upper tiers out. */
    private final double[][] grossRatios;

    private final double floorMargin;
    private double[] base = new double[64];
    private double[] profit = new double[64];
    private long[] weight = new long[64];
    /** A site that is worth more than this is not solved to the end. It follows the bonus that the tier has needed. */
    private double mostBonus;

    private int solved;
    private double triedLength;
    private double best;
    private double leastPassedOver;

    /** A site's best solution. */
    static final class Filling {
        final IntList bundles = new IntList();
        int parent;
        double uplinkLength;
        SiteSize size;

        Filling(SiteSize size) {
            this.size = size;
        }
    }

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
        ratios = new double[problem.nodes][0];
        grossRatios = new double[problem.nodes][];
        Arrays.setAll(grossRatios, site -> new double[problem.sizes[site].length]);
        floorMargin = TUNING.floorMargin() * shared.yardsticks.link[0] / problem.demands.mean(0);
        fillings = new Filling[problem.nodes];
        for (int site : problem.members[1]) {
            fillings[site] = new Filling(problem.sizes[site][0]);
        }
        for (int site : hasFloors ? problem.members[1] : new int[0]) {
            double full = shared.yardsticks.worth[site] / (double) Math.max(1, problem.capacity(site));
            floor[site] = problem.isCertain(site) ? 0 : Math.max(0, full - floorMargin);
        }
    }

    /** Decides which of the sites are used. */
    void price() {
        for (int site : problem.members[1]) {
            shared.siteValue[site] = shared.restrictions.shut.get(site) ? Double.POSITIVE_INFINITY : solve(site);
        }
        double bonus = shared.decide(1, shared.thorough ? Double.POSITIVE_INFINITY : mostBonus);
        mostBonus = Math.max(mostBonus / 2, 2 * bonus + TUNING.floorMargin() * shared.yardsticks.link[0]);
    }

    /** Returns what using the site adds to the bound at best. */
    private double solve(int site) {
        best = Double.POSITIVE_INFINITY;
        leastPassedOver = Double.POSITIVE_INFINITY;
        fillings[site].bundles.clear();
        fillings[site].parent = NO_PARENT;
        solved++;
        gather(site);
        double nextFloor = problem.top == 1 ? tryParent(site, 0, NO_PARENT, 0) : tryParents(site);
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
        ParentList list = shared.nearest.of(site);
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
                nextFloor = Math.min(nextFloor, tryParent(site, rank, list.parents[rank], list.lengths[rank]));
            }
        }
    }

    /** Whether a choice that is worth this much at best could matter. */
    private boolean isWanted(int site, double value) {
        boolean wanted = value < best && (value < mostBonus || shared.thorough || shared.restrictions.open.get(site));
        leastPassedOver = wanted ? leastPassedOver : Math.min(leastPassedOver, value);
        return wanted;
    }

    private double leastWithoutUplink(int site) {
        int count = offers.bundles[site].size();
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < problem.sizes[site].length; index++) {
            SiteSize each = problem.sizes[site][index];
            double perLoad = each.perLoad() + siteRows.perLoad(site) - upper.rebate();
            knapsack.reset(each.capacity(), count);
            for (int item = 0; item < count; item++) {
                knapsack.offer(item, base[item] - perLoad * (double) weight[item], weight[item]);
            }
            if (grossRatios[site][index] == 0 || solved % RENEWAL == 0) {
                grossRatios[site][index] = knapsack.criticalRatio();
            }
            least = Math.min(
                    least,
                    siteRows.ofSize(site, each) + shared.surcharge[site] - knapsack.boundAt(grossRatios[site][index]));
            knapsack.ticks += 6L * count;
        }
        return least;
    }

    /** Returns the floor that would suit the site with this parent. */
    private double tryParent(int site, int rank, int to, double length) {
        SiteSize[] sizes = problem.sizes[site];
        if (ratios[site].length <= rank * sizes.length) {
            ratios[site] = Arrays.copyOf(ratios[site], 2 * (rank + 1) * sizes.length);
        }
        triedLength = length;
        Arrays.fill(profit, 0, offers.bundles[site].size(), Double.NaN);
        double fixed = shared.surcharge[site];
        double perLoad = siteRows.perLoad(site);
        if (to != NO_PARENT) {
            fixed += problem.above(site).perLength() * length + siteRows.perChild(to);
            perLoad += problem.above(site).perLoad() * length + upper.perLoad(to);
        }
        double nextFloor = Double.POSITIVE_INFINITY;
        for (int index = 0; index < sizes.length; index++) {
            SiteSize each = sizes[index];
            int slot = rank * sizes.length + index;
            double empty = fixed + siteRows.ofSize(site, each);
            if (hasFloors || mayPay(site, to, each.capacity(), empty, perLoad + each.perLoad(), ratios[site][slot])) {
                nextFloor = Math.min(
                        nextFloor, trySize(site, slot, to, each, empty, perLoad + each.perLoad()) - floorMargin);
            }
        }
        return nextFloor;
    }

    /** By the knapsack's bound at a ratio, for which only the few best items need their tolls looked up. */
    private boolean mayPay(int site, int to, long capacity, double fixed, double perLoad, double ratio) {
        int count = offers.bundles[site].size();

        double price = perLoad + ratio;
        double hurdle = price + leastOnward(to);
        double value = fixed - ratio * (double) capacity;
        for (int item = 0; item < count; item++) {
            if (base[item] > hurdle * (double) weight[item]) {
                value -= Math.max(0, profit(site, to, item) - price * (double) weight[item]);
            }
        }
        knapsack.ticks += 2L * count + 30;
        return isWanted(site, value);
    }

    /** Of an item with the parent in hand, before what its load is charged. */
    private double profit(int site, int to, int item) {
        if (Double.isNaN(profit[item])) {
            profit[item] = base[item];
            for (int offer = offers.bundles[site].get(item); offer != Offers.NONE; offer = offers.nextInBundle[offer]) {
                profit[item] -= Math.max(0, detour(offer, triedLength))
                        + (to == NO_PARENT ? 0 : upper.onwardFrom(offers.terminal[offer], to));
            }
            knapsack.ticks += 30;
        }
        return profit[item];
    }

    /** What the offer's feeder costs beyond the shortest way that is paid for anyway; below 0 if it is nearer a root. */
    double detour(int offer, double uplink) {
        return offers.feeder[offer]
                - feederRate[offers.terminal[offer]] * (problem.top == 1 ? offers.length[offer] : uplink);
    }

    /** Returns the price of demand at which the site is just full, where it has a floor. */
    private double trySize(int site, int slot, int to, SiteSize each, double fixed, double perLoad) {
        IntList bundles = offers.bundles[site];
        double filling = hasFloors ? Math.max(0, floor[site] - perLoad) : 0;
        double price = perLoad + filling;
        double value = fixed - filling * (double) each.capacity();
        long room = each.capacity();
        for (int index = 0; index < decided.size(); index++) {
            value -= profit(site, to, decided.get(index)) - price * (double) weight[decided.get(index)];
            room -= weight[decided.get(index)];
        }
        if (room < 0) {
            return Double.POSITIVE_INFINITY;
        }
        double hurdle = price + leastOnward(to);
        knapsack.reset(room, bundles.size());
        for (int item = 0; item < bundles.size(); item++) {
            if (base[item] > hurdle * (double) weight[item]
                    && weight[item] <= room
                    && (decided.isEmpty() || !isDecided(bundles.get(item)))) {
                knapsack.offer(item, profit(site, to, item) - price * (double) weight[item], weight[item]);
            }
        }
        knapsack.ticks += 6L * bundles.size() + 15L * knapsack.size + 40;
        knapsack.ratio = knapsack.criticalRatio();
        ratios[site][slot] = knapsack.ratio;
        if (isWanted(site, value - knapsack.boundAt(knapsack.ratio))) {
            pack(site, to, each, value);
        }
        return price + ratios[site][slot];
    }

    /** The least that a unit of an item's weight pays beyond a parent. Those tiers count the least demands alone. */
    private double leastOnward(int to) {
        double least = to == NO_PARENT ? 0 : upper.leastOnward(to);
        return problem.demands.varies() ? Math.min(0, least) : least;
    }

    private void pack(int site, int to, SiteSize each, double emptyValue) {
        IntList bundles = offers.bundles[site];
        Arrays.fill(knapsack.taken, 0, knapsack.size, false);

        double value = emptyValue - knapsack.solve();
        if (value < best) {
            best = value;
            Filling filling = fillings[site];
            filling.parent = to;
            filling.uplinkLength = triedLength;
            filling.size = each;
            IntList taken = filling.bundles;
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
