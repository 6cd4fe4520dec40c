package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.IntList;
import org.hubplan.solver.design.Shortlist;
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

    /** Per site. */
    private final double[] perLoad;

    private final double[] cheapestUplink;
    private final int[] cheapestParent;
    private final double[] perUnit;

    /** Per terminal: the passages that were ever looked at, each of that terminal through one site. */
    private final IntList[] passagesOf;

    private final IntList siteOf = new IntList();
    private final IntList rowOf = new IntList();
    private final IntList nextOf = new IntList();
    private final IntList pricedAt = new IntList();
    private double[] onward = new double[64];

    private int evaluation;

    private double rebate;

    UpperTiers(Evaluation shared, SiteRows siteRows, Shares shares) {
        this.shared = shared;
        this.siteRows = siteRows;
        this.shares = shares;
        problem = shared.problem;
        perLoad = new double[problem.nodes];
        cheapestUplink = new double[problem.nodes];
        cheapestParent = new int[problem.nodes];
        perUnit = new double[problem.nodes];
        passagesOf = new IntList[problem.terminals];
        Arrays.setAll(passagesOf, terminal -> new IntList());
        Arrays.setAll(perUnit, site -> 1.0 / (double) Math.max(1, problem.capacity(site)));
    }

    /** Decides which of the sites are used. */
    void price() {
        evaluation++;
        for (int passage = 0; passage < siteOf.size(); passage++) {
            shared.surcharge[siteOf.get(passage)] -= toll(passage);
        }
        rebate = 0;
        for (int tier = problem.top; tier > 1; tier--) {
            double lowest = 0;
            for (int site : problem.members[tier]) {
                priceSite(site);
                lowest = Math.min(lowest, perLoad[site]);
            }
            rebate -= lowest;
        }
        for (int passage = 0; passage < siteOf.size(); passage++) {
            int site = siteOf.get(passage);
            if (shared.inUse[site] && !shared.restrictions.open.get(site)) {
                shared.rows.addSlope(rowOf.get(passage), -1);
            }
        }
        shared.effort.spend(8L * siteOf.size());
    }

    /** The most that these tiers pay for a unit of load, where least loads are priced. */
    double rebate() {
        return rebate;
    }

    /** What a site charges for a unit of load. */
    double perLoad(int site) {
        return perLoad[site];
    }

    /** The terminal's toll at a site, and the cost of its cheapest path on from there. */
    double onwardFrom(int terminal, int site) {
        if (problem.tierOf[site] == problem.top && shared.restrictions.open.get(site)) {
            return 0;
        }
        int passage = passage(terminal, site);
        return onward[passage];
    }

    /** Counts a terminal along the path that {@link #onwardFrom} has priced. */
    void carry(int terminal, int site, long demand) {
        siteRows.countLoad(site, demand);
        boolean certain = shared.restrictions.open.get(site);
        if (certain && problem.tierOf[site] == problem.top) {
            return;
        }
        int passage = passage(terminal, site);
        if (!certain && !shared.inUse[site] && rowOf.get(passage) == Rows.NONE) {
            rowOf.set(passage, shared.rows.addIfRoom(TUNING.passageStride() * shared.strideOf(terminal)));
        }
        shared.rows.addSlope(rowOf.get(passage), certain ? 0 : 1);
        int next = nextOf.get(passage);
        if (next != NO_PARENT) {
            long least = problem.demands.least(terminal);
            double part = (double) least * perUnit[site];
            siteRows.countChildren(next, part);
            siteRows.countChildren(cheapestParent[site], -part);
            shares.noteLink(site, next, part);
            carry(terminal, next, least);
        }
    }

    private double toll(int passage) {
        return shared.restrictions.open.get(siteOf.get(passage)) ? 0 : shared.rows.price(rowOf.get(passage));
    }

    private void priceSite(int site) {
        SiteSize best = problem.sizes[site][0];
        double leastPerLoad = best.perLoad();
        for (SiteSize size : problem.sizes[site]) {
            best = siteRows.ofSize(site, size) < siteRows.ofSize(site, best) ? size : best;
            leastPerLoad = Math.min(leastPerLoad, size.perLoad());
        }
        perLoad[site] = leastPerLoad + siteRows.perLoad(site);
        cheapestParent[site] = NO_PARENT;
        cheapestUplink[site] = problem.tierOf[site] == problem.top ? 0 : findCheapestUplink(site);
        if (shared.decide(site, siteRows.ofSize(site, best) + cheapestUplink[site] + shared.surcharge[site])) {
            siteRows.countSize(site, best);
            if (cheapestParent[site] != NO_PARENT) {
                siteRows.countChildren(cheapestParent[site], 1);
            }
        }
        shared.effort.spend(100);
    }

    private double findCheapestUplink(int site) {
        double rate = problem.above(site).perLength();
        double best = Double.POSITIVE_INFINITY;
        for (Shortlist list = shared.nearest.of(site); ; list = shared.nearest.widen(site, shared.effort)) {
            for (int rank = 0; rank < list.parents.length && rate * list.lengths[rank] < best; rank++) {
                int parent = list.parents[rank];
                double cost = rate * list.lengths[rank] + siteRows.perChild(parent);
                if (cost < best && shared.restrictions.permits(site, parent)) {
                    best = cost;
                    cheapestParent[site] = parent;
                }
            }
            if (list.isComplete() || rate * list.beyond >= best) {
                return best;
            }
        }
    }

    /** Finds or makes it, and prices it. */
    private int passage(int terminal, int site) {
        IntList known = passagesOf[terminal];
        int index = 0;
        while (index < known.size() && known.get(index) != site) {
            index += 2;
        }
        if (index == known.size()) {
            known.add(site);
            known.add(siteOf.size());
            siteOf.add(site);
            rowOf.add(Rows.NONE);
            nextOf.add(NO_PARENT);
            pricedAt.add(0);
            onward = siteOf.size() > onward.length ? Arrays.copyOf(onward, 2 * onward.length) : onward;
        }
        int passage = known.get(index + 1);
        if (pricedAt.get(passage) != evaluation) {
            pricedAt.set(passage, evaluation);
            double rest = problem.tierOf[site] == problem.top ? 0 : cheapestPath(terminal, site, passage);
            onward[passage] = toll(passage) + rest;
        }
        return passage;
    }

    private double cheapestPath(int terminal, int site, int passage) {
        if (cheapestParent[site] == NO_PARENT) {
            return Double.POSITIVE_INFINITY;
        }
        Tier above = problem.above(site);
        double demand = (double) problem.demands.least(terminal);
        double best = Double.POSITIVE_INFINITY;
        for (Shortlist list = shared.nearest.of(site); ; list = shared.nearest.widen(site, shared.effort)) {
            for (int rank = 0; rank < list.parents.length; rank++) {
                int parent = list.parents[rank];
                double cost = demand * spread(site, above, list.lengths[rank]);
                if (cost - demand * rebate >= best) {
                    break;
                }
                if (shared.restrictions.permits(site, parent)) {
                    cost += demand * (perUnit[site] * siteRows.perChild(parent) + perLoad[parent]);
                    cost += cost - demand * rebate < best ? onwardFrom(terminal, parent) : Double.POSITIVE_INFINITY;
                    if (cost < best) {
                        best = cost;
                        nextOf.set(passage, parent);
                    }
                    shared.effort.spend(25);
                }
            }
            if (list.isComplete() || demand * (spread(site, above, list.beyond) - rebate) >= best) {
                return best;
            }
        }
    }

    /** What an uplink costs for each unit of load, beyond the cheapest one. */
    private double spread(int site, Tier above, double length) {
        return (above.perLength() * length - cheapestUplink[site]) * perUnit[site] + above.perLoad() * length;
    }
}
