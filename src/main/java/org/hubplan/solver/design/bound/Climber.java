package org.hubplan.solver.design.bound;

import java.util.Arrays;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Streets;
import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.work.Effort;

/** Climbs a {@link DesignDual} by the volume algorithm, while its rows grow in number. */
final class Climber {
    private static final BoundTuning TUNING = BoundTuning.DEFAULT;

    /** The best of the present climb. */
    double[] multiplier;

    double bound = Double.NEGATIVE_INFINITY;

    private final DesignDual dual;
    private final Evaluation shared;
    private final DesignProblem problem;
    private final Rows rows;
    private VolumeAscent ascent;
    private double[] strideOfAscent;
    private double firstAim;
    private boolean begun;

    Climber(DesignDual dual) {
        this.dual = dual;
        shared = dual.shared;
        problem = shared.problem;
        rows = shared.rows;
        multiplier = dual.firstMultipliers();
        strideOfAscent = new double[0];
        ascent = new VolumeAscent(dual, strideOfAscent);
    }

    /** Begins a climb from the present multipliers. */
    void begin(double aim) {
        rows.makeRoom();
        if (strideOfAscent != rows.stride) {
            strideOfAscent = rows.stride;
            ascent = new VolumeAscent(dual, strideOfAscent);
            Arrays.fill(ascent.lowest, problem.terminals, ascent.lowest.length, 0);
        }
        multiplier = Arrays.copyOf(multiplier, rows.stride.length);
        firstAim = aim;
        begun = false;
        dual.shares.clear();
    }

    /** Takes more steps, and returns the whole cost that the climb has proved. */
    long climb(long cutoff, VolumeAscent.Pace pace, Effort effort) {
        if (rows.count == multiplier.length) {
            begin(aim());
        }
        bound = begun
                ? ascent.resume(multiplier, cutoff, pace, effort)
                : ascent.climb(multiplier, cutoff, firstAim, pace, effort);
        begun = true;
        return dual.roundUp(bound);
    }

    double aim() {
        return begun ? ascent.lastAim() : firstAim;
    }

    /** Solves the relaxation at the best multipliers, with the values of all sites, and returns its bound. */
    double revisit(Effort effort) {
        multiplier = Arrays.copyOf(multiplier, rows.makeRoom());
        shared.thorough = true;
        double value = dual.evaluate(multiplier, new double[multiplier.length], effort);
        shared.thorough = false;
        return value;
    }

    /** Takes a share off the multipliers of all cuts, and has a dual ascent spend what that frees on new ones. */
    void renewCuts(int round, Effort effort) {
        Streets streets = problem.streets;
        if (streets == null || dual.cuts.size() > TUNING.mostCutEntries()) {
            return;
        }
        dual.cuts.scale(
                multiplier,
                TUNING.cutsKept(),
                1e-3 * Arrays.stream(streets.trench).average().orElse(0));
        revisit(effort);
        double[] arcSlack = new double[2 * streets.edges];
        Arrays.setAll(
                arcSlack,
                arc -> Math.max(0, streets.trench[arc >> 1] - shared.edgePrize[arc >> 1] - shared.arcPrize[arc]));
        double[] nodeSlack = new double[problem.nodes];
        Arrays.setAll(nodeSlack, node -> slackOf(node, round));
        int firstRow = rows.count;
        DualAscent wong = new DualAscent(shared, streets, dual.cuts, arcSlack, nodeSlack);
        wong.run(round);
        multiplier = Arrays.copyOf(multiplier, rows.stride.length);
        for (int row = firstRow; row < rows.count; row++) {
            multiplier[row] = wong.multipliers.get(row - firstRow);
        }
    }

    /** The bids alone may have paid for a site, so the first cuts are given a share of it whatever is left. */
    private double slackOf(int node, int round) {
        if (node < problem.terminals) {
            return shared.restrictions.permits(node, DesignProblem.NO_PARENT)
                    ? Math.max(0, dual.leaving(node))
                    : Double.POSITIVE_INFINITY;
        }
        if (shared.restrictions.open.get(node)) {
            return 0;
        }
        return Math.max(
                shared.siteValue[node], shared.yardsticks.opening[node] * TUNING.siteSlack() / (1 + round * round));
    }
}
