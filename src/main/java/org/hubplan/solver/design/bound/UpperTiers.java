package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.ParentList;
import org.hubplan.solver.design.SiteSize;
import org.hubplan.solver.design.Tier;

/**
 * The tiers above the first, as each terminal's own path through them. A terminal pays a toll at each site that it
 * passes, and the site is used if its tolls pay for it. That is far stronger than to tie only a child's use to its
 * parent's. A site pays for its cheapest uplink, and what another costs more is spread over a full load.
 */
final class UpperTiers {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    private final Evaluation shared;
    private final DesignProblem problem;
    private final SiteRows siteRows;
    private final Shares shares;
    private final Passages passages;

    /** Per node; null but for the sites of these tiers. */
    private final Hub[] hubs;

    private int evaluation;
    private double rebate;

    /** A site at the present multipliers. Its costs onward are for a unit of load, and without tolls. */
    private static final class Hub {
        double perUnit;
        double perLoad;

        /** Whether it is decided to be in use, and so takes no tolls. */
        boolean certain;

        boolean isTop;
        int size;
        int cheapestParent = NO_PARENT;

        /** Its parents by their least cost to the top, and the cost of the step to each. */
        int[] parents = {};

        double[] least = {};
        double[] step = {};
        int count;

        /** The least cost by a parent that is not listed, and whether a terminal has been content with that. */
        double beyond;

        boolean wantsMore;

        double leastOnward() {
            return isTop ? 0 : count == 0 ? beyond : Math.min(beyond, least[0]);
        }

        void list(int parent, double stepCost, double leastCost) {
            int slot = count++;
            for (; slot > 0 && least[slot - 1] > leastCost; slot--) {
                parents[slot] = parents[slot - 1];
                least[slot] = least[slot - 1];
                step[slot] = step[slot - 1];
            }
            parents[slot] = parent;
            least[slot] = leastCost;
            step[slot] = stepCost;
        }
    }

    UpperTiers(Evaluation shared, SiteRows siteRows, Shares shares) {
        this.shared = shared;
        this.siteRows = siteRows;
        this.shares = shares;
        problem = shared.problem;
        passages = new Passages(problem.top > 1 ? problem.terminals : 0);
        hubs = new Hub[problem.nodes];
        for (int tier = 2; tier <= problem.top; tier++) {
            for (int site : problem.members[tier]) {
                hubs[site] = new Hub();
                hubs[site].isTop = tier == problem.top;
                hubs[site].perUnit = 1.0 / (double) Math.max(1, problem.capacity(site));
            }
        }
    }

    /** Decides which of the sites are used. */
    void price() {
        evaluation++;
        for (int passage = 0; passage < passages.count; passage++) {
            int site = passages.site[passage];
            if (passages.row[passage] != Rows.NONE && !shared.restrictions.open.get(site)) {
                shared.surcharge[site] -= shared.rows.price[passages.row[passage]];
            }
        }
        rebate = 0;
        for (int tier = problem.top; tier > 1; tier--) {
            double lowest = 0;
            for (int site : problem.members[tier]) {
                priceSite(site, hubs[site]);
                lowest = Math.min(lowest, hubs[site].perLoad);
            }
            rebate -= lowest;
            shared.decide(tier, Double.POSITIVE_INFINITY);
            Arrays.stream(problem.members[tier])
                    .filter(site -> shared.inUse[site])
                    .forEach(this::countSite);
        }
        for (int passage = 0; passage < passages.count; passage++) {
            int site = passages.site[passage];
            if (shared.inUse[site] && !hubs[site].certain) {
                shared.rows.addSlope(passages.row[passage], -1);
            }
        }
        shared.effort.spend(6L * passages.count);
    }

    /** The most that these tiers pay for a unit of load, where least loads are priced. */
    double rebate() {
        return rebate;
    }

    /** What a site charges for a unit of load. */
    double perLoad(int site) {
        return hubs[site].perLoad;
    }

    /** The least that a unit of demand pays beyond a site, were there no tolls. */
    double leastOnward(int site) {
        return Math.min(hubs[site].leastOnward(), problem.money.dearest());
    }

    /** The terminal's toll at a site, and the cost of its cheapest path on from there. */
    double onwardFrom(int terminal, int site) {
        Hub hub = hubs[site];
        if (hub.isTop && hub.certain) {
            return 0;
        }
        int passage = passages.of(terminal, site);
        if (passages.pricedAt[passage] != evaluation) {
            double rest = hub.isTop ? 0 : cheapestPath(terminal, hub, passage);
            passages.onward[passage] = rest + (hub.certain ? 0 : shared.rows.price(passages.row[passage]));
            passages.pricedAt[passage] = evaluation;
        }
        return passages.onward[passage];
    }

    /** Counts a terminal along the path that {@link #onwardFrom} has priced. */
    void carry(int terminal, int site, long demand) {
        Hub hub = hubs[site];
        siteRows.countLoad(site, demand);
        if (hub.isTop && hub.certain) {
            return;
        }
        int passage = passages.of(terminal, site);
        if (!shared.inUse[site] && passages.row[passage] == Rows.NONE) {
            passages.row[passage] = shared.rows.addIfRoom(TUNING.passageStride() * shared.strideOf(terminal));
        }
        shared.rows.addSlope(passages.row[passage], hub.certain ? 0 : 1);
        int next = hub.isTop ? NO_PARENT : passages.next[passage];
        hub.wantsMore |= next == NO_PARENT;
        if (next != NO_PARENT) {
            long least = problem.demands.least(terminal);
            double part = (double) least * hub.perUnit;
            siteRows.countChildren(next, part);
            siteRows.countChildren(hub.cheapestParent, -part);
            shares.noteLink(site, next, part);
            carry(terminal, next, least);
        }
    }

    private void priceSite(int site, Hub hub) {
        SiteSize best = problem.sizes[site][0];
        double leastPerLoad = best.perLoad();
        for (SiteSize size : problem.sizes[site]) {
            best = siteRows.ofSize(site, size) < siteRows.ofSize(site, best) ? size : best;
            leastPerLoad = Math.min(leastPerLoad, size.perLoad());
        }
        hub.certain = shared.restrictions.open.get(site);
        hub.perLoad = leastPerLoad + siteRows.perLoad(site);
        double uplink = hub.isTop ? 0 : listParents(site, hub);
        shared.siteValue[site] = siteRows.ofSize(site, best) + uplink + shared.surcharge[site];
        hub.size = Arrays.asList(problem.sizes[site]).indexOf(best);
        shared.effort.spend(100 + 40L * hub.count);
    }

    private void countSite(int site) {
        siteRows.countSize(site, problem.sizes[site][hubs[site].size]);
        if (hubs[site].cheapestParent != NO_PARENT) {
            siteRows.countChildren(hubs[site].cheapestParent, 1);
        }
    }

    /** Returns the cost of the cheapest uplink. */
    private double listParents(int site, Hub hub) {
        Tier above = problem.above(site);
        ParentList list = shared.nearest.of(site);
        double cheapest = cheapestUplink(site, hub, list);
        while (!list.isComplete() && (hub.wantsMore || above.perLength() * list.beyond < cheapest)) {
            list = shared.nearest.widen(site, shared.effort);
            cheapest = cheapestUplink(site, hub, list);
            hub.wantsMore = false;
        }
        if (hub.parents.length < list.parents.length) {
            hub.parents = Arrays.copyOf(hub.parents, list.parents.length);
            hub.least = new double[list.parents.length];
            hub.step = new double[list.parents.length];
        }
        double perLength = above.perLength() * hub.perUnit + above.perLoad();
        hub.count = 0;
        hub.beyond = list.isComplete()
                ? Double.POSITIVE_INFINITY
                : perLength * list.beyond - cheapest * hub.perUnit - rebate;
        for (int rank = 0; rank < list.parents.length; rank++) {
            int parent = list.parents[rank];
            if (shared.restrictions.permits(site, parent)) {
                double step = perLength * list.lengths[rank]
                        + (siteRows.perChild(parent) - cheapest) * hub.perUnit
                        + hubs[parent].perLoad;
                hub.list(parent, step, step + leastOnward(parent));
            }
        }
        return cheapest;
    }

    private double cheapestUplink(int site, Hub hub, ParentList list) {
        double best = Double.POSITIVE_INFINITY;
        hub.cheapestParent = NO_PARENT;
        for (int rank = 0; rank < list.parents.length; rank++) {
            int parent = list.parents[rank];
            double cost = problem.above(site).perLength() * list.lengths[rank] + siteRows.perChild(parent);
            if (cost < best && shared.restrictions.permits(site, parent)) {
                best = cost;
                hub.cheapestParent = parent;
            }
        }
        return best;
    }

    private double cheapestPath(int terminal, Hub hub, int passage) {
        double demand = (double) problem.demands.least(terminal);
        double best = hub.beyond == Double.POSITIVE_INFINITY ? hub.beyond : demand * hub.beyond;
        int next = NO_PARENT;
        int rank = 0;
        for (; rank < hub.count && demand * hub.least[rank] < best; rank++) {
            double cost = demand * hub.step[rank] + onwardFrom(terminal, hub.parents[rank]);
            if (cost < best) {
                best = cost;
                next = hub.parents[rank];
            }
        }
        passages.next[passage] = next;
        shared.effort.spend(30 + 15L * rank);
        return best;
    }
}
