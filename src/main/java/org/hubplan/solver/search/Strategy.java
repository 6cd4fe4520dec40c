package org.hubplan.solver.search;

import org.hubplan.solver.exact.AlternatingChains;
import org.hubplan.solver.problem.AssignmentProblem;
import org.hubplan.solver.smoothing.SmoothedBound;

/**
 * The one table from a problem's traits to the phases of its search. No phase tests the problem's size or shape itself.
 * A weight is a claim on the threads, which the phase lowers while it does not pay; 0 leaves the phase out.
 *
 * @param annealingLeads sites are chosen or side limits bind, which ejection chains cannot mend
 * @param firstAnnealings whole annealings that go ahead of all else, for a good plan soon; with none, chains make it
 * @param annealing weight of further whole annealings
 * @param districts weight of annealing one district at a time
 * @param regions weight of the memetic search, which spends its time on regions and kicks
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
    private static final int LARGE = 500;

    /** Terminals from which a whole map no longer fits the processor's cache, so districts take over. */
    private static final int HUGE = 2500;

    /** Terminals from which an annealing of the whole map waits mostly for memory. */
    private static final int VAST = 40_000;

    /** Terminals per concentrator from which the knapsacks know little more than the prices, so a dive gains nothing. */
    private static final int MANY_MEMBERS = 8;

    enum Births {
        /** Several plans at a time, from dives and crossover. */
        POPULATION,
        /** One plan at a time: a dive at once, and another whenever the plan stalls. */
        DIVES,
        /** The same, without the first. */
        RESTARTS,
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
        } else if (SmoothedBound.suits(problem)) {
            return Special.SMOOTHING;
        }
        return ExactPacking.suits(problem) ? Special.BIN_COMPLETION : Special.NONE;
    }

    boolean isOnePlanAtATime() {
        return births != Births.POPULATION;
    }

    /** 1 if the problem allows this method, and else 0. */
    double weightOf(Special method) {
        return special == method ? 1 : 0;
    }
}
