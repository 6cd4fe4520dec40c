package org.hubplan.solver.design;

import java.util.Arrays;

/** The cables into the top tier, as if each terminal had a thin one of its own that ran all the way. */
public final class Feeders {
    private Feeders() {}

    /**
     * Per terminal: a price for a unit of that cable's own cost. Whichever terminals share a real cable, their prices
     * add up to no more than its price.
     */
    public static double[] rates(DesignProblem problem) {
        Tier top = problem.tier(problem.top);
        double[] rates = new double[problem.terminals];
        if (problem.top == 1) {
            Arrays.setAll(rates, problem::leastRate);
            return rates;
        }
        long largest = Arrays.stream(problem.members[problem.top - 1])
                .mapToLong(problem::capacity)
                .reduce(1, Math::max);
        double perLoad = top.perLength() / (double) largest + top.perLoad();
        Arrays.setAll(rates, terminal -> perLoad * (double) problem.demands.least(terminal));
        return rates;
    }
}
