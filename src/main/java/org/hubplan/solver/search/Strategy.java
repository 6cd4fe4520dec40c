package org.hubplan.solver.search;

import java.util.stream.IntStream;
import org.hubplan.solver.exact.AlternatingChains;
import org.hubplan.solver.problem.AssignmentProblem;

/**
 * The one table from a problem's traits to the phases of its search. No phase tests the problem's size or shape itself.
 * A weight is a claim on the threads, which the phase lowers while it does not pay; 0 leaves the phase out.
 *
 * @param annealingLeads sites are chosen or side limits bind, which ejection chains cannot mend
 * @param firstAnnealings whole annealings that go ahead of all else, for a good plan soon; with none, chains make it
 * @param annealing weight of further whole annealings
 * @param districts weight of annealing one district at a time
 * @param regions weight of the memetic search, which spends its time on regions
 * @param births where the memetic search gets new plans
 * @param special the method, if any, that the demands and capacities allow beside those
 */
record Strategy(
        boolean annealingLeads,
        int firstAnnealings,
        double annealing,
        double districts,

        double regions,
        Births births,
        Special special) {
    /** Terminals from which one plan at a time is all that there is time for. */
    private static final int LARGE = 600;

    /** Terminals from which a whole map no longer fits the processor's cache, so districts take over. */
    private static final int HUGE = 2500;

    /** Terminals from which an annealing of the whole map waits mostly for memory. */
    private static final int VAST = 40_000;

    /** Terminals per concentrator from which the knapsacks know little more than the prices, so a dive gains nothing. */
    private static final int MANY_MEMBERS = 8;

    /** The most terminals, members of a concentrator and units of capacity for the smoothed bound. */
    private static final int MOST_SMOOTHED = 100_000;

    private static final int FEW_MEMBERS = 3;
    private static final int TINY_CAPACITY = 24;

    enum Births {
        /** Several plans at a time, from dives and crossover. */
        POPULATION,
        /** One plan at a time: a dive at once, and another whenever the plan stalls. */
        DIVES,
        /** The same, without the first. */
        RESTARTS,
        /** A dive from each temperature of the smoothed bound that can beat the best plan. */
        COOLING,
        /** It only improves the plans of the other phases. */
        NONE
    }

    enum Special {
        NONE,
        MIN_COST_FLOW,
        SMOOTHING,
        BIN_COMPLETION
    }

    static Strategy of(AssignmentProblem problem) {
        int size = problem.terminals();
        Special special = specialFor(problem);
        if (special == Special.SMOOTHING) {
            return new Strategy(false, 0, 0, 0.7, 1, Births.COOLING, special);
        }
        if (!problem.choosesSites() && problem.sideLimits().isEmpty()) {
            boolean manyMembers = !problem.hasLinkDemands() && size >= MANY_MEMBERS * problem.concentrators();
            Births births = size >= HUGE && manyMembers ? Births.RESTARTS : Births.DIVES;
            return size < LARGE
                    ? new Strategy(false, 0, 0, 0, 1, Births.POPULATION, special)
                    : size < VAST
                            ? new Strategy(false, 1, 0, 0.7, 1, births, special)
                            : new Strategy(false, 0, 0, 0.7, 1, births, special);
        }

        double regions = problem.choosesSites() ? 0.4 : 1;
        return size < LARGE
                ? new Strategy(true, 2, 1.5, 6, 1, Births.POPULATION, special)
                : size < HUGE
                        ? new Strategy(true, 2, 1.5, 6, regions, Births.NONE, special)
                        : new Strategy(true, 3, 0, 6, regions, Births.NONE, special);
    }

    private static Special specialFor(AssignmentProblem problem) {
        if (AlternatingChains.solves(problem)) {
            return Special.MIN_COST_FLOW;
        } else if (hasTinyKnapsacks(problem)) {
            return Special.SMOOTHING;
        }
        return ExactPacking.suits(problem) ? Special.BIN_COMPLETION : Special.NONE;
    }

    /** With more members the volume algorithm gets as far, and a table is as wide as the capacity. */
    private static boolean hasTinyKnapsacks(AssignmentProblem problem) {
        return problem.terminals() >= LARGE
                && problem.terminals() <= Math.min(MOST_SMOOTHED, FEW_MEMBERS * problem.concentrators())
                && problem.sideLimits().isEmpty()
                && !problem.hasOpeningCosts()
                && !problem.hasLinkDemands()
                && problem.hasExactDemands()
                && IntStream.range(0, problem.concentrators())
                        .allMatch(site -> problem.capacity(site) <= TINY_CAPACITY);
    }

    boolean isOnePlanAtATime() {
        return births != Births.POPULATION;
    }

    /** 1 if the problem allows this method, and else 0. */
    double weightOf(Special method) {
        return special == method ? 1 : 0;
    }
}
