package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.NearestParents;
import org.hubplan.solver.design.Yardsticks;
import org.hubplan.solver.work.Effort;

/** What the parts of the relaxation share while they solve it for one set of multipliers. */
final class Evaluation {
    final DesignProblem problem;
    final Yardsticks yardsticks;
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

    Evaluation(DesignProblem problem, Yardsticks yardsticks, NearestParents nearest) {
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

    /** Uses the site if that pays or is decided. */
    boolean decide(int site, double value) {
        siteValue[site] = value;
        inUse[site] = restrictions.open.get(site) || (value < 0 && !restrictions.shut.get(site));
        if (inUse[site]) {
            add(value);
        }
        return inUse[site];
    }

    /** Terminals with large demands have large multipliers, which must move in proportion. */
    double strideOf(int terminal) {
        double weight = BoundTuning.DEFAULT.demandWeight();
        return 1 - weight + weight * (double) problem.demands.least(terminal) / problem.demands.mean(0);
    }
}
