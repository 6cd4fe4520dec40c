package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.ParentList;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Offers}: of all links, and not of a core, so that each evaluation is a bound by itself. */
final class LinkFinder implements LinkTolls.Taker {
    private final Evaluation shared;
    private final DesignProblem problem;
    private final Offers offers;
    private final QuotaRows quotas;
    private final double[] floor;
    private final @Nullable LinkTolls tolls;

    private final double longest;

    private double limit;

    LinkFinder(Evaluation shared, Offers offers, QuotaRows quotas, double[] floor, @Nullable LinkTolls tolls) {
        this.shared = shared;
        this.offers = offers;
        this.quotas = quotas;
        this.floor = floor;
        this.tolls = tolls;
        problem = shared.problem;
        longest = problem.tier(1).longest();
    }

    /**
     * Returns false if a terminal cannot have the home that is decided for it.
     *
     * @param rebate the most that any site pays for a unit of demand
     */
    boolean find(double rebate) {
        offers.count = 0;
        for (int site : problem.members[1]) {
            offers.bundles[site].clear();
        }
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            int[] mates = problem.groups.mates(terminal);
            if (mates[0] != terminal) {
                continue;
            }
            int decided = shared.restrictions.parent[terminal];
            limit = decided >= 0 ? Double.POSITIVE_INFINITY : decided == NO_PARENT ? Double.NEGATIVE_INFINITY : 0;
            for (int mate : mates) {
                limit += shared.rows.price[mate] + rebate * (double) problem.demands.most(mate);
            }
            for (int mate : mates) {
                offers.first[mate] = offers.count;
                findFor(mate, decided);
                offers.end[mate] = offers.count;
            }
            if (!offers.bundle(mates) && decided >= 0) {
                return false;
            }
        }
        shared.effort.spend(20L * offers.count + 20L * problem.terminals);
        return true;
    }

    private void findFor(int terminal, int decided) {
        if (tolls != null) {
            tolls.search(terminal, limit, this);
        } else if (decided >= 0) {
            offer(terminal, decided, shared.nearest.length(terminal, decided, shared.effort));
        } else {
            double rate = problem.leastRate(terminal);
            ParentList list = shared.nearest.of(terminal);
            while (!list.isComplete() && rate * list.beyond < limit) {
                list = shared.nearest.widen(terminal, shared.effort);
            }
            for (int rank = 0; rank < list.parents.length && rate * list.lengths[rank] < limit; rank++) {
                offer(terminal, list.parents[rank], list.lengths[rank]);
            }
        }
    }

    private void offer(int terminal, int site, double length) {
        if (length < Double.POSITIVE_INFINITY && shared.restrictions.permits(terminal, site)) {
            offers.add(terminal, site, problem.linkCost(terminal, site, length) + quotas.of(terminal, site), length, 0);
        }
    }

    @Override
    public void accept(int terminal, int site, double tolledCost, int lastStep) {
        if (tolledCost + floor[site] * (double) problem.demands.least(terminal) < limit
                && shared.restrictions.permits(terminal, site)
                && problem.allows(terminal, site)
                && (longest == Double.POSITIVE_INFINITY
                        || shared.nearest.length(terminal, site, shared.effort) <= longest)) {
            double cost = tolledCost + problem.linkCost(terminal, site, 0) + quotas.of(terminal, site);
            offers.add(terminal, site, cost, 0, lastStep);
        }
    }
}
