package org.hubplan.solver.design.annealing;

import static org.hubplan.solver.design.DesignProblem.UNUSED;

import java.util.Arrays;
import java.util.List;
import org.hubplan.solver.design.DesignProblem;
import org.hubplan.solver.design.Quota;
import org.hubplan.solver.design.Yardsticks;

/** The limits of a {@link WorkingDesign} that span sites: its quotas and, last of them, the pairs that should be apart. */
final class Tallies {
    private static final AnnealingTuning TUNING = AnnealingTuning.DEFAULT;

    double penalty;

    private final WorkingDesign draft;
    private final DesignProblem problem;
    private final Quota[] quotas;
    private final int clashes;
    private final boolean idle;

    /** Per limit: its sum less what is allowed. */
    private final long[] excess;

    private final double[] weight;
    private final double[] usualWeight;

    Tallies(WorkingDesign draft, Yardsticks yardsticks, List<Quota> all) {
        this.draft = draft;
        problem = draft.problem;
        quotas = all.toArray(Quota[]::new);
        clashes = quotas.length;
        idle = quotas.length == 0 && problem.groups.apart().length == 0;
        excess = new long[clashes + 1];
        usualWeight = new double[clashes + 1];
        for (int row = 0; row < clashes; row++) {
            excess[row] = -quotas[row].most();
            usualWeight[row] =
                    yardsticks.link[0] / quotas[row].typical() * (quotas[row].ofSites() ? yardsticks.children[1] : 1);
        }
        usualWeight[clashes] = TUNING.strandedWeight() * yardsticks.link[0];
        weight = usualWeight.clone();
        add();
    }

    /** Counts a node with its present parent in, or out. */
    void count(int node, int sign) {
        int parent = draft.parent[node];
        if (idle || parent == UNUSED) {
            return;
        }
        for (int row = 0; row <= clashes; row++) {
            excess[row] += sign * amount(row, node, parent);
        }
        add();
    }

    /** What it would add to the penalty to give a loose node this parent. */
    double ofLinking(int node, int parent) {
        double more = 0;
        for (int row = 0; !idle && row <= clashes; row++) {
            more += weight[row]
                    * (double) (Math.max(0, excess[row] + amount(row, node, parent)) - Math.max(0, excess[row]));
        }
        return more;
    }

    /** Whether all limits hold, but for the last few quotas. */
    boolean holdBut(int soft) {
        for (int row = 0; row < clashes - soft; row++) {
            if (excess[row] > 0) {
                return false;
            }
        }
        return excess[clashes] == 0;
    }

    /** By how much the last quota is broken. */
    long lastExcess() {
        return Math.max(0, excess[clashes - 1]);
    }

    /** @param softGrowth for the last few quotas */
    void reweigh(double growth, double decay, int soft, double softGrowth) {
        for (int row = 0; row <= clashes; row++) {
            boolean isSoft = row < clashes && row >= clashes - soft;
            double factor = excess[row] <= 0 ? decay : isSoft ? softGrowth : growth;
            double most = (isSoft ? Math.sqrt(TUNING.heaviest()) : TUNING.heaviest()) * usualWeight[row];
            weight[row] = Math.max(TUNING.lightest() * usualWeight[row], Math.min(most, weight[row] * factor));
        }
        add();
    }

    void resetWeights() {
        Arrays.setAll(weight, row -> Math.min(weight[row], Math.sqrt(TUNING.heaviest()) * usualWeight[row]));
        add();
    }

    private void add() {
        penalty = 0;
        for (int row = 0; row <= clashes; row++) {
            penalty += weight[row] * (double) Math.max(0, excess[row]);
        }
        draft.ticks += 4L * excess.length;
    }

    private long amount(int row, int node, int parent) {
        boolean isSite = node >= problem.terminals;
        if (row < clashes) {
            return quotas[row].ofSites() == isSite ? quotas[row].amount().of(node, parent) : 0;
        }
        if (isSite || parent < 0) {
            return 0;
        }
        int rivals = 0;
        for (int group : problem.groups.apartOf(node)) {
            for (int other : problem.groups.apart()[group]) {
                rivals += other != node && draft.parent[other] == parent ? 1 : 0;
            }
            draft.ticks += problem.groups.apart()[group].length;
        }
        return rivals;
    }
}
