package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of the memetic search: its population, and how plans are born and improved.
 *
 * @param populationSize plans; each is improved at length, so more would leave no time for generations
 * @param twinDifference share of the terminals up to which two plans are twins, of which one is kept
 * @param patience times that regions cover the terminals without a gain before a plan has stalled
 * @param bestPatience factor on that for the best plan, whose gains count at once
 * @param terminalsPerJob terminals that each job on one plan needs, or they get in each other's way
 * @param terminalsForOnePlan terminals from which one plan at a time is all that there is time for
 * @param crossingRate share of births by crossover once the population is full; dives keep it varied
 * @param stayingRate share of a plan's jobs that keep to the guide of its open set; the rest may leave it
 * @param inheritingRate share of births on the best plan's open set, which is the likeliest to be right
 * @param mostOffspring plans under improvement, since site selection can supply them faster than they stall
 * @param firstBirthTicks ticks per terminal that a birth is declared at until one has been measured
 * @param idleShare share of the threads once the best plan is proved, and only alternatives are left
 * @param leastRepairTicks ticks that the repair of even the smallest plan gets
 * @param repairTicks further ticks per terminal, since overloads grow with the network
 * @param failuresPerRaise failed births after which a repair gets those ticks once more
 * @param leastCare care of a dive after the first, which is hasty so that there is a plan soon
 * @param careLevels levels of care from there up that dives draw from, for variety
 * @param leastRescueLinks links per terminal in the rescue of even the largest network
 * @param rescueLinks links per terminal in a first rescue, which must reach beyond the core
 * @param rescueLinksPerFailure links per terminal that each failed birth adds
 * @param mostRescueLinks links in all, for memory
 * @param regionTicks ticks for a region at first, since many small regions gain sooner than a large one
 * @param diveNoise share by which chance raises ratings in every dive but the first, so that dives differ
 * @param quickRepairTicks ticks that a repair may always take, if it was given as many
 * @param repairDivisor a longer repair gets one in this many of the ticks, twice what it needs with 7% spare capacity
 * @param leastCrossShare share of the terminals that a child takes from its second parent, at least
 * @param crossShareRange further share that chance adds, so that children lean to either parent
 * @param largeMembers terminals per concentrator from which a huge network does without a first dive
 * @param sitingShare share on a large network whose sites are chosen, where regions seldom move a site
 */
record MemeticParameters(
        int populationSize,
        double twinDifference,
        int patience,
        int bestPatience,
        int terminalsPerJob,
        int terminalsForOnePlan,
        double crossingRate,
        double stayingRate,
        double inheritingRate,
        int mostOffspring,
        long firstBirthTicks,
        double idleShare,
        long leastRepairTicks,
        long repairTicks,
        int failuresPerRaise,
        int leastCare,
        int careLevels,
        int leastRescueLinks,
        int rescueLinks,
        int rescueLinksPerFailure,
        int mostRescueLinks,
        long regionTicks,
        double diveNoise,
        long quickRepairTicks,
        int repairDivisor,
        double leastCrossShare,
        double crossShareRange,
        int largeMembers,
        double sitingShare) {
    static final MemeticParameters DEFAULT = new MemeticParameters(
            /* populationSize= */ 6,
            /* twinDifference= */ 0.05,
            /* patience= */ 6,
            /* bestPatience= */ 2,
            /* terminalsPerJob= */ 300,
            /* terminalsForOnePlan= */ 600,
            /* crossingRate= */ 0.7,
            /* stayingRate= */ 0.9,
            /* inheritingRate= */ 0.7,
            /* mostOffspring= */ 5,
            /* firstBirthTicks= */ 50_000,
            /* idleShare= */ 0.1,
            /* leastRepairTicks= */ 5 * Effort.MILLISECOND,
            /* repairTicks= */ 200_000,
            /* failuresPerRaise= */ 2,
            /* leastCare= */ 2,
            /* careLevels= */ 2,
            /* leastRescueLinks= */ 4,
            /* rescueLinks= */ 20,
            /* rescueLinksPerFailure= */ 10,
            /* mostRescueLinks= */ 1_500_000,
            /* regionTicks= */ 3 * Effort.MILLISECOND,
            /* diveNoise= */ 0.3,
            /* quickRepairTicks= */ 100 * Effort.MILLISECOND,
            /* repairDivisor= */ 3,
            /* leastCrossShare= */ 0.2,
            /* crossShareRange= */ 0.4,
            /* largeMembers= */ 8,
            /* sitingShare= */ 0.4);
}
