package org.hubplan.solver.bound;

import org.hubplan.solver.lagrange.VolumeAscent;

/**
 * The tuning of the bound of a whole problem.
 *
 * @param smallPairs pairs of sites up to which a graph of all links is cheap enough to work on
 * @param coreLinks links per terminal in the core; the optimum seldom needs one outside the dozen least penalised
 * @param sitingCoreLinks the same where sites are chosen, and most of a terminal's links lead to shut ones
 * @param leastCoreLinks links per terminal that even the largest network keeps
 * @param mostCoreLinks links per terminal to which the core may grow when links outside it matter
 * @param affordableLinks links in all, beyond which a step of the ascent takes too long
 * @param outsideShare share of the bound that links outside the core must take off it for the core to grow
 * @param lookahead share of a terminal's surplus by which its multiplier may rise before it reaches unpicked links
 * @param heldShare share of its surplus within which a multiplier counts as held back by its box, which then doubles
 * @param ratioShare share of the critical ratios at which links are picked, since the ratios may fall during the climb
 * @param outsideAim share of what links outside the core took off the bound that the next round aims to regain at once
 * @param firstSteps steps of the first round, which is short so that the heuristics soon have a guide
 * @param longestRound how many times as long later rounds get
 * @param blend weight of a new subgradient in the first round; longer rounds average over more
 * @param patience steps without progress before steps shorten, in the first round
 * @param firstAim share of the terminals' surpluses that the first step aims to gain
 * @param aimRecovery factor on the last aim at the start of a round
 * @param aimFall the most that the aim may fall from one round to the next, as a factor
 * @param restartPeriod rounds after which steps start large again, since dwindled ones cannot leave a kink
 * @param restartAim share of the surpluses that such a restart aims for
 * @param leastAim share of the surpluses at which a round ends, since such steps gain nothing
 * @param marginFactor margin of the wide graph, in the knapsacks' widest gap; at 1 or more nothing is deducted
 * @param mostWideLinks links in the wide graph, for memory
 * @param mostWideLinksPerTerminal the same per terminal, since the search keeps its finds sorted by insertion
 * @param penaltySample penalties sorted to find a typical one
 * @param mostSweepLinks links beyond which an exact search is hopeless
 * @param refutation the climb that tries to prove that no plan exists; long and patient, as it runs once
 * @param roughRounds rounds of a choice of sites in which the multipliers are still too far off for exact knapsacks to be worth their time
 * @param roughLinks links from which that time matters
 * @param roughStates fillings after which a knapsack gives up in those rounds
 * @param coreGrowth factor by which the core grows when links outside it matter
 * @param roundsPerPatience rounds after which the patience is one step longer
 * @param crowding how many times its even share of the links one terminal in a dense town may get
 * @param mostClimbedLinks links beyond which a climb does not keep those of the last
 */
record RootParameters(
        long smallPairs,
        int coreLinks,
        int sitingCoreLinks,
        int leastCoreLinks,
        int mostCoreLinks,
        int affordableLinks,
        double outsideShare,
        double lookahead,
        double heldShare,
        double ratioShare,
        double outsideAim,
        int firstSteps,
        int longestRound,
        double blend,
        int patience,
        double firstAim,
        double aimRecovery,
        double aimFall,
        int restartPeriod,
        double restartAim,
        double leastAim,
        double marginFactor,
        int mostWideLinks,
        int mostWideLinksPerTerminal,
        int penaltySample,
        int mostSweepLinks,
        VolumeAscent.Pace refutation,
        int roughRounds,
        int roughLinks,
        int roughStates,
        double coreGrowth,
        int roundsPerPatience,
        int crowding,
        int mostClimbedLinks) {
    static final RootParameters DEFAULT = new RootParameters(
            /* smallPairs= */ 300_000,
            /* coreLinks= */ 12,
            /* sitingCoreLinks= */ 30,
            /* leastCoreLinks= */ 6,
            /* mostCoreLinks= */ 60,
            /* affordableLinks= */ 800_000,
            /* outsideShare= */ 1e-3,
            /* lookahead= */ 0.3,
            /* heldShare= */ 0.05,
            /* ratioShare= */ 0.8,
            /* outsideAim= */ 0.05,
            /* firstSteps= */ 150,
            /* longestRound= */ 4,
            /* blend= */ 0.1,
            /* patience= */ 5,
            /* firstAim= */ 0.01,
            /* aimRecovery= */ 1.5,
            /* aimFall= */ 30,
            /* restartPeriod= */ 4,
            /* restartAim= */ 3e-4,
            /* leastAim= */ 1e-7,
            /* marginFactor= */ 1.5,
            /* mostWideLinks= */ 3_000_000,
            /* mostWideLinksPerTerminal= */ 1000,
            /* penaltySample= */ 20_000,
            /* mostSweepLinks= */ 1_000_000,
            /* refutation= */ new VolumeAscent.Pace(400, 0.1, 20, false),
            /* roughRounds= */ 2,
            /* roughLinks= */ 100_000,
            /* roughStates= */ 15,
            /* coreGrowth= */ 1.5,
            /* roundsPerPatience= */ 2,
            /* crowding= */ 4,
            /* mostClimbedLinks= */ 1_600_000);
}
