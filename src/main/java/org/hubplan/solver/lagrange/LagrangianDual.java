package org.hubplan.solver.lagrange;

import org.hubplan.solver.work.Effort;

/** A Lagrangian relaxation of a minimisation, as {@link VolumeAscent} sees it. */
public interface LagrangianDual {
    /**
     * Solves the relaxed problem and returns its bound.
     *
     * @param subgradient to be filled for each active multiplier: by how much the relaxed solution breaks its row
     */
    double evaluate(double[] multiplier, double[] subgradient, Effort effort);

    /** Whether the last relaxed solution is feasible and costs just its bound, so that no multipliers do better. */
    boolean isOptimal();

    /** Adds the last relaxed solution to a weighted sum. Over the total weight, that estimates the fractional optimum. */
    void accumulate(double weight);

    /** The least whole cost that a bound from the last evaluation proves, allowing for floating-point error. */
    long roundUp(double bound);
}
