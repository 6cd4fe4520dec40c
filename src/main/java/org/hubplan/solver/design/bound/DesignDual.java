package org.hubplan.solver.design.bound;

import static org.hubplan.solver.design.DesignProblem.NO_PARENT;

import java.util.Arrays;
import java.util.List;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Needs;
import org.hubplan.solver.design.ParentList;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.lagrange.LagrangianDual;
import org.hubplan.solver.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of a design. Each terminal bids for a home, and pays tolls on the streets and at the sites
 * above; each site and each edge is then used if what it is paid covers its cost.
 */
final class DesignDual implements LagrangianDual {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    final Evaluation shared;
    final Shares shares;
    final DirectedCuts cuts;

    private final DesignProblem problem;
    private final QuotaRows quotas;
    private final SiteRows siteRows;
    private final UpperTiers upper;
    private final FirstTier first;
    private final Offers offers;
    private final LinkFinder finder;
    private final @Nullable LinkTolls links;
    private final @Nullable FeederTolls feeders;

    DesignDual(
            DesignProblem problem,
            Yardsticks yardsticks,
            Needs needs,
            NearestParents nearest,
            List<Quota> all,
            Effort effort) {
        this.problem = problem;
        shared = new Evaluation(problem, yardsticks, needs, nearest);
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            shared.rows.add(shared.strideOf(terminal));
        }
        shares = new Shares(shared);
        cuts = new DirectedCuts(shared);
        quotas = new QuotaRows(shared, all);
        siteRows = new SiteRows(shared);
        upper = new UpperTiers(shared, siteRows, shares);
        offers = new Offers(problem);
        Streets streets = problem.streets;
        feeders = streets != null && FeederTolls.suits(problem) ? new FeederTolls(shared, streets, effort) : null;
        boolean tolled = streets != null && problem.tier(1).rate(1) > 0 && (problem.top > 1 || feeders == null);
        links = streets != null && tolled ? new LinkTolls(shared, streets) : null;
        boolean hasFloors = tolled
                && problem.terminals >= TUNING.terminalsForFloors()
                && (problem.top == 1 || (problem.top == 2 && problem.members[2].length == 1))
                && !problem.hasLeastLoads()
                && problem.scenario.rules().together() == null;
        first = new FirstTier(
                shared,
                offers,
                siteRows,
                upper,
                feeders == null ? new double[problem.terminals] : feeders.rate,
                hasFloors);
        finder = new LinkFinder(shared, offers, quotas, first.floor, links);
    }

    /** Each terminal bids its cheapest link with its share of full sites, and each upper site charges for its room. */
    double[] firstMultipliers() {
        double[] multiplier = new double[shared.rows.count];
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            ParentList list = shared.nearest.of(terminal);
            double least = Double.POSITIVE_INFINITY;
            for (int rank = 0; rank < list.parents.length; rank++) {
                int site = list.parents[rank];
                least = Math.min(
                        least,
                        problem.linkCost(terminal, site, list.lengths[rank])
                                + perUnit(site) * (double) problem.demands.least(terminal));
            }
            multiplier[terminal] = least == Double.POSITIVE_INFINITY ? 0 : least;
        }
        for (int site = problem.terminals; site < problem.nodes; site++) {
            if (siteRows.capacityRow(site) != Rows.NONE && !problem.isCertain(site)) {
                multiplier[siteRows.capacityRow(site)] =
                        shared.yardsticks.opening[site] / (double) Math.max(1, problem.capacity(site));
            }
        }
        return multiplier;
    }

    private double perUnit(int site) {
        return problem.isCertain(site)
                ? 0
                : shared.yardsticks.worth[site] / (double) Math.max(1, problem.capacity(site));
    }

    @Override
    public double evaluate(double[] multiplier, double[] subgradient, Effort effort) {
        shared.effort = effort;
        shared.begin(multiplier, subgradient);
        shares.forgetLinks();
        quotas.price();
        cuts.price();
        upper.price();
        if (links != null) {
            links.begin(first.hasFloors ? first.floor : null);
        }
        double lowest =
                Arrays.stream(problem.members[1]).mapToDouble(siteRows::perLoad).reduce(0, Math::min);
        if (!finder.find(upper.rebate() - lowest)) {
            return impossible();
        }
        if (feeders != null) {
            feeders.price(offers);
        }
        decideTerminals();
        decideHomes();
        if (problem.streets != null) {
            decideEdges(problem.streets);
        }
        count();
        return shared.bound < Double.POSITIVE_INFINITY ? shared.bound : impossible();
    }

    private double impossible() {
        shared.magnitude = 0;
        return 2 * problem.money.dearest();
    }

    private void decideTerminals() {
        for (int terminal = 0; terminal < problem.terminals; terminal++) {
            int[] mates = problem.groups.mates(terminal);
            shared.add(shared.rows.price[terminal]);
            shared.rows.slope[terminal]++;
            if (mates[0] != terminal) {
                continue;
            }
            boolean possible = shared.restrictions.permits(terminal, NO_PARENT);
            double value = 0;
            for (int index = 0; possible && index < mates.length; index++) {
                value += leaving(mates[index]);
            }
            boolean left = possible && (value < 0 || shared.restrictions.parent[terminal] == NO_PARENT);
            shared.add(left ? value : 0);
            for (int mate : mates) {
                shared.unserved[mate] = left;
                if (left) {
                    home(mate, NO_PARENT);
                }
            }
        }
    }

    /** What leaving the terminal unserved adds to the bound. */
    double leaving(int terminal) {
        return problem.penalty[terminal]
                + quotas.of(terminal, NO_PARENT)
                + shared.unservedSurcharge[terminal]
                - shared.rows.price[terminal];
    }

    private void decideHomes() {
        first.price();
        for (int site : problem.members[1]) {
            FirstTier.Filling filling = first.fillings[site];
            if (!shared.inUse[site]) {
                continue;
            }
            siteRows.countSize(site, filling.size);
            if (filling.parent != NO_PARENT) {
                siteRows.countChildren(filling.parent, 1);
                shares.noteLink(site, filling.parent, 1);
            }
            for (int index = 0; index < filling.bundles.size(); index++) {
                for (int offer = filling.bundles.get(index); offer != Offers.NONE; offer = offers.nextInBundle[offer]) {
                    take(offer, site, filling);
                }
            }
            shared.effort.spend(60L * filling.bundles.size());
        }
    }

    private void take(int offer, int site, FirstTier.Filling filling) {
        int terminal = offers.terminal[offer];
        long demand = problem.demands.of(0, terminal, site);
        home(terminal, site);
        siteRows.countTerminal(terminal, site);
        siteRows.countLoad(site, demand);
        if (filling.parent != NO_PARENT) {
            upper.carry(terminal, filling.parent, demand);
        }
        if (links != null) {
            links.take(terminal, offers.lastStep[offer]);
        }
        // Without tolls the two ways tie, but for rounding.
        if (feeders != null
                && feeders.rate[terminal] > 0
                && first.detour(offer, filling.uplinkLength) >= -1e-6 * offers.feeder[offer]) {
            feeders.take(terminal, offer);
        }
    }

    private void home(int terminal, int site) {
        shared.rows.slope[terminal]--;
        quotas.count(terminal, site);
        shares.noteLink(terminal, site, 1);
    }

    private void decideEdges(Streets streets) {
        Restrictions decided = shared.restrictions;
        for (int edge = 0; edge < streets.edges; edge++) {
            double forth = shared.arcPrize[2 * edge];
            double back = shared.arcPrize[2 * edge + 1];
            double value = streets.trench[edge] - shared.edgePrize[edge] - Math.max(forth, back);
            boolean dug = (value <= 0 || decided.dug.get(edge)) && !decided.barred.get(edge);
            shared.edgeValue[edge] = value;
            shared.dug[edge] = dug;
            shared.oriented[2 * edge] = dug && forth >= back;
            shared.oriented[2 * edge + 1] = dug && forth < back;
            shared.add(dug ? value : 0);
        }
        shared.effort.spend(10L * streets.edges);
    }

    private void count() {
        for (int site = problem.terminals; site < problem.nodes; site++) {
            if (shared.inUse[site]) {
                quotas.count(site, NO_PARENT);
            }
        }
        cuts.count();
        if (links != null) {
            links.count();
        }
        if (feeders != null) {
            feeders.count(offers);
        }
    }

    @Override
    public boolean isOptimal() {
        return false;
    }

    @Override
    public void accumulate(double weight) {
        shares.accumulate(weight);
    }

    @Override
    public long roundUp(double bound) {
        return (long) Math.ceil(bound - 1e-12 * shared.magnitude);
    }
}
