package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of the memetic search: its population, and how plans are born and improved.
 *
 * @param populationSize plans; each is improved at length, so more would leave no time for generations
 * @param twinDifference share of the terminals up to which two plans are twins, of which one is kept
 * @param patience times that regions cover the terminals without a gain before a plan has stalled; twice that for the best
 * @param terminalsPerJob terminals that each job on one plan needs, or they get in each other's way
 * @param crossingRate share of births by crossover once the population is full; dives keep it varied
 * @param firstBirthTicks ticks per terminal that a birth is declared at until one has been measured
 * @param idleShare share of the threads once the best plan is proved, and only alternatives are left
 * @param leastRepairTicks ticks that the repair of even the smallest plan gets
 * @param repairTicks further ticks per terminal, since overloads grow with the network
 * @param leastRescueLinks links per terminal in the rescue of even the largest network
 * @param rescueLinks links per terminal in a first rescue, which must reach beyond the core; each failure adds half
 * @param mostRescueLinks links in all, for memory
 * @param regionTicks ticks for a region at first, since many small regions gain sooner than a large one
 * @param diveNoise share by which chance raises ratings in every dive but the first, so that dives differ
 * @param quickRepairTicks ticks that a repair may always take, if it was given as many
 * @param repairDivisor a longer repair gets one in this many of the ticks, twice what it needs with 7% spare capacity
 * @param leastCrossShare share of the terminals that a child takes from its second parent, at least
 * @param mostCrossShare the most, so that children lean to either parent
 * @param mendingHeat heat of the annealing of a dive or child that breaks side rows; more would forget it
 */
record MemeticParameters(
        int populationSize,
        double twinDifference,
        int patience,
        int terminalsPerJob,
        double crossingRate,
        long firstBirthTicks,
        double idleShare,
        long leastRepairTicks,
        long repairTicks,
        int leastRescueLinks,
        int rescueLinks,
        int mostRescueLinks,
        long regionTicks,
        double diveNoise,
        long quickRepairTicks,
        int repairDivisor,
        double leastCrossShare,
        double mostCrossShare,
        double mendingHeat) {
    static final MemeticParameters DEFAULT = new MemeticParameters(
            /* populationSize= */ 6,
            /* twinDifference= */ 0.05,
            /* patience= */ 6,
            /* terminalsPerJob= */ 300,
            /* crossingRate= */ 0.7,
            /* firstBirthTicks= */ 50_000,
            /* idleShare= */ 0.1,
            /* leastRepairTicks= */ 5 * Effort.MILLISECOND,
            /* repairTicks= */ 200_000,
            /* leastRescueLinks= */ 4,
            /* rescueLinks= */ 20,
            /* mostRescueLinks= */ 1_500_000,
            /* regionTicks= */ 3 * Effort.MILLISECOND,
            /* diveNoise= */ 0.3,
            /* quickRepairTicks= */ 100 * Effort.MILLISECOND,
            /* repairDivisor= */ 3,
            /* leastCrossShare= */ 0.2,
            /* mostCrossShare= */ 0.6,
            /* mendingHeat= */ 0.3);
}
