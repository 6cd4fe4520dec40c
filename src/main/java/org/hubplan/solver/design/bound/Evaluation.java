package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Needs;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Effort;

/** What the parts of the relaxation share while they solve it for one set of multipliers. */
final class Evaluation {
    final DesignProblem problem;
    final Yardsticks yardsticks;
    final Needs needs;
    final Rows rows = new Rows();

    /** Per site: what other rows add to the cost of using it. */
    final double[] surcharge;

    /** Per terminal: what they add to the cost of leaving it unserved. */
    final double[] unservedSurcharge;

    /** Per edge, and per arc: what the rows pay for digging it, and for having it lead away from a root. */
    final double[] edgePrize;

    final double[] arcPrize;

    /** Per site and per edge: by how much it raises the bound to use it. It may be understated where it is above 0. */
    final double[] siteValue;

    final double[] edgeValue;

    /** The relaxed solution. */
    final boolean[] inUse;

    final boolean[] unserved;
    final boolean[] dug;
    final boolean[] oriented;

    Restrictions restrictions;

    /** By the ways that are not barred. */
    NearestParents nearest;

    Effort effort = new Effort(() -> false);

    /** Whether the values of sites that stay shut are wanted too. */
    boolean thorough;

    double bound;

    /** The sum of the sizes of the bound's terms, for its floating-point error. */
    double magnitude;

    Evaluation(DesignProblem problem, Yardsticks yardsticks, Needs needs, NearestParents nearest) {
        this.needs = needs;
        this.problem = problem;
        this.yardsticks = yardsticks;
        this.nearest = nearest;
        int edges = problem.streets == null ? 0 : problem.streets.edges;
        surcharge = new double[problem.nodes];
        unservedSurcharge = new double[problem.terminals];
        edgePrize = new double[edges];
        arcPrize = new double[2 * edges];
        siteValue = new double[problem.nodes];
        edgeValue = new double[edges];
        inUse = new boolean[problem.nodes];
        unserved = new boolean[problem.terminals];
        dug = new boolean[edges];
        oriented = new boolean[2 * edges];
        restrictions = new Restrictions(problem);
    }

    void begin(double[] price, double[] slope) {
        rows.price = price;
        rows.slope = slope;
        bound = 0;
        magnitude = 0;
        for (double[] sums : new double[][] {slope, surcharge, unservedSurcharge, edgePrize, arcPrize}) {
            Arrays.fill(sums, 0);
            effort.spend(sums.length / 2);
        }
    }

    void add(double term) {
        bound += term;
        magnitude += Math.abs(term);
    }

    /**
     * Uses the sites of a tier that pay or are decided, and the next best as far as the tier needs them. That is to give
     * each site the least bonus at which enough pay, and their values are lowered by it.
     *
     * @param mostBonus values from here up may be understated, and their sites have no solution to hand
     * @return the bonus
     */
    double decide(int tier, double mostBonus) {
        int[] sites = problem.members[tier];
        double[] free = new double[sites.length];
        int count = 0;
        int missing = needs.sites(tier);
        for (int site : sites) {
            inUse[site] = restrictions.open.get(site) || (siteValue[site] < 0 && !restrictions.shut.get(site));
            missing -= inUse[site] ? 1 : 0;
            if (!inUse[site] && !restrictions.shut.get(site)) {
                free[count++] = siteValue[site];
            }
        }
        double bonus = 0;
        if (missing > 0) {
            Arrays.sort(free, 0, count);
            bonus = Math.min(
                    Math.min(mostBonus, 2 * problem.money.dearest()), missing > count ? mostBonus : free[missing - 1]);
            add(bonus * needs.sites(tier));
            effort.spend(40L * count);
        }
        int ties = missing;
        for (int index = 0; missing > 0 && index < count && free[index] < bonus; index++) {
            ties--;
        }
        for (int site : sites) {
            if (missing > 0 && !inUse[site] && !restrictions.shut.get(site) && siteValue[site] < mostBonus) {
                inUse[site] = siteValue[site] < bonus || (siteValue[site] == bonus && ties-- > 0);
            }
            siteValue[site] -= bonus;
            add(inUse[site] ? siteValue[site] : 0);
        }
        return bonus;
    }

    /** Terminals with large demands have large multipliers, which must move in proportion. */
    double strideOf(int terminal) {
        double weight = BoundTuning.DEFAULT.demandWeight();
        return 1 - weight + weight * (double) problem.demands.least(terminal) / problem.demands.mean(0);
    }
}
