package org.hubplan.solver.pool;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.result.Figure;
import org.hubplan.solver.problem.AssignmentProblem;

/**
 * Reads a plan's figures as whole levels, so that "strictly lower" is "at least 1 lower". A level counts moves,
 * concentrators, billionths of a percent of load, millionths of a link's cost, or the problem's units of demand.
 */
public record Objectives(AssignmentProblem problem) {
    public static final int PEAK_DECIMALS = 9;

    /** A share in doubles that is this close to the highest may be the highest in exact numbers. */
    private static final double NEAR_PEAK = 1 - 1e-12;

    public long level(Figure figure, Plan plan) {
        return switch (figure) {
            case MOVES -> moves(plan);
            case CONCENTRATORS_USED -> sites(plan).cardinality();
            case PEAK_UTILISATION_PERCENT -> peak(plan);
            case LONGEST_LINK -> longestLink(plan);
            case UNSERVED_DEMAND ->
                problem.mapping().unserved() == Network.NONE ? 0 : ServiceRanking.unserved(problem, plan);
        };
    }

    /** The levels that decide between plans of equal cost, the weightiest first. */
    public long[] preference(Plan plan) {
        return new long[] {moves(plan), sites(plan).cardinality(), peak(plan), longestLink(plan)};
    }

    /** The network's concentrators that are a home, a backup or required. */
    public BitSet sites(Plan plan) {
        BitSet used = new BitSet();
        for (int concentrator : problem.toAssignment(plan)) {
            int site = problem.mapping().site(concentrator);
            if (site != Network.NONE) {
                used.set(site);
            }
        }
        return used;
    }

    /** The level of peak load that this load alone makes; 0 where the concentrator has no capacity to share. */
    public long peakLevel(int concentrator, long load) {
        double capacity = fullCapacity(concentrator);
        return capacity == 0
                ? 0
                : problem.userDemand(load)
                        .movePointRight(2 + PEAK_DECIMALS)
                        .divide(Decimals.of(capacity), 0, RoundingMode.CEILING)
                        .min(BigDecimal.valueOf(Long.MAX_VALUE))
                        .longValueExact();
    }

    private long moves(Plan plan) {
        Network network = problem.scenario().network();
        long moves = 0;
        for (int terminal = 0; terminal < plan.size(); terminal++) {
            int today = network.current(terminal);
            int home = plan.concentratorOf(terminal);
            moves += today == Network.NONE || home == Network.NONE || home == today ? 0 : 1;
        }
        return moves;
    }

    private long peak(Plan plan) {
        int[] assignment = problem.toAssignment(plan);
        long[] load = new long[problem.concentrators()];
        for (int terminal = 0; terminal < assignment.length; terminal++) {
            load[assignment[terminal]] += problem.demand(terminal, assignment[terminal]);
        }
        double[] share = new double[load.length];
        Arrays.setAll(share, each -> fullCapacity(each) == 0 ? 0 : (double) load[each] / fullCapacity(each));
        double highest = Arrays.stream(share).max().orElse(0);
        long peak = 0;
        for (int each = 0, last = -1; each < load.length; each++) {
            boolean repeats = last >= 0 && load[each] == load[last] && fullCapacity(each) == fullCapacity(last);
            if (share[each] >= NEAR_PEAK * highest && !repeats) {
                peak = Math.max(peak, peakLevel(each, load[each]));
                last = each;
            }
        }
        return peak;
    }

    private double fullCapacity(int concentrator) {
        int site = problem.mapping().site(concentrator);
        if (site == Network.NONE) {
            return 0;
        }
        Concentrator own = problem.scenario().network().concentrators().get(site);
        int size = problem.mapping().size(concentrator);
        return size == Network.NONE ? own.capacity() : own.sizes().get(size).capacity();
    }

    private long longestLink(Plan plan) {
        Network network = problem.scenario().network();
        double longest = 0;
        for (int terminal = 0; terminal < plan.size(); terminal++) {
            int home = plan.concentratorOf(terminal);
            int backup = plan.backupOf(terminal);
            longest = home == Network.NONE ? longest : Math.max(longest, network.linkCost(terminal, home));
            longest = backup == Network.NONE ? longest : Math.max(longest, network.linkCost(terminal, backup));
        }
        return Decimals.millionths(longest);
    }
}
