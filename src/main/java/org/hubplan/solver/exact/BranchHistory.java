package org.hubplan.solver.exact;

/**
 * Pseudo-costs: how much branching on each site has raised the bound so far, per unit of shift. A choice is twice the
 * site, plus one for the branch that requires a link or opens a concentrator. Concentrators follow the terminals.
 */
public final class BranchHistory {
    private static final TreeParameters TUNING = TreeParameters.DEFAULT;

    private final double[] rise;
    private final double[] shift;
    private double totalRise = 1e-9;
    private double totalShift = 1e-9;

    /** @param sites terminals and concentrators together */
    public BranchHistory(int sites) {
        rise = new double[2 * sites];
        shift = new double[2 * sites];
    }

    public BranchHistory copy() {
        BranchHistory copy = new BranchHistory(rise.length / 2);
        copy.addChange(copy, this);
        return copy;
    }

    /** Adds what another history has learnt between two of its states. */
    public void addChange(BranchHistory before, BranchHistory after) {
        for (int choice = 0; choice < rise.length; choice++) {
            record(choice, after.rise[choice] - before.rise[choice], after.shift[choice] - before.shift[choice]);
        }
    }

    void record(int choice, double boundRise, double solutionShift) {
        rise[choice] += boundRise;
        shift[choice] += solutionShift;
        totalRise += boundRise;
        totalShift += solutionShift;
    }

    /** The expected rise per unit of shift; the overall average stands in for missing experience. */
    double rate(int choice) {
        return (rise[choice] + TUNING.prior() * totalRise / totalShift) / (shift[choice] + TUNING.prior());
    }
}
