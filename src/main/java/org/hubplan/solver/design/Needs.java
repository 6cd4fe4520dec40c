package org.hubplan.solver.design;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The fewest sites that each tier needs, by its capacities and by how many children its sites take. */
public final class Needs {
    private final int[] sites;
    private final long demand;

    /** To serve every terminal. */
    public Needs(DesignProblem problem) {
        this(problem, terminal -> true);
    }

    public Needs(DesignProblem problem, IntPredicate isServed) {
        int[] served = IntStream.range(0, problem.terminals).filter(isServed).toArray();
        demand = Arrays.stream(served).mapToLong(problem.demands::least).sum();
        sites = new int[problem.top + 1];
        sites[0] = served.length;
        for (int tier = 1; tier <= problem.top; tier++) {
            int[] open = problem.members[tier];
            sites[tier] = Math.max(
                    fewest(Arrays.stream(open).mapToLong(problem::capacity).toArray(), demand),
                    fewest(
                            Arrays.stream(open)
                                    .mapToLong(site -> problem.mostChildren[site])
                                    .toArray(),
                            sites[tier - 1]));
            sites[tier] = Math.max(sites[tier], (int)
                    Arrays.stream(open).filter(problem::isRequired).count());
        }
    }

    /** One more than there are, if all together are too few. Tier 0 counts the terminals. */
    public int sites(int tier) {
        return sites[tier];
    }

    public long demand() {
        return demand;
    }

    private static int fewest(long[] capacities, long needed) {
        Arrays.sort(capacities);
        int count = 0;
        long left = needed;
        while (left > 0 && count < capacities.length) {
            left -= capacities[capacities.length - ++count];
        }
        return left > 0 ? count + 1 : count;
    }
}
