package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of when and what the hybrid anneals. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param links links per terminal, at the prices, beside the core; a core by penalty alone often cannot be packed
 * @param sitingLinks nearest links per terminal where sites are chosen, so that a few of them lead to open ones
 * @param leastLinks links per terminal that even the largest network gets
 * @param mostLinks links in all, for memory
 * @param startTicks ticks of search before districts compete; small problems are proved by then
 * @param urgentShare share until there is a plan, and for the first annealings
 * @param idleShare share once the best plan is proved, and the least that a rate of success counts as
 * @param firstTicks ticks per terminal of the first annealing, which is for a plan soon
 * @param growth factor from one annealing to the next, so that the last has most of the time
 * @param mostTicks ticks per terminal beyond which several tries beat a longer one
 * @param leastTerminals terminals that a smaller problem is given the ticks of
 * @param firstScale factor on the scale of the first plan, which has far too many sites open
 * @param scalePeriod annealings without a plan after which the doubling scale starts over
 * @param nearShare share of the gap by which an annealing may miss the best plan and not count as failed
 * @param polishTicks ticks per terminal for the ejection chains that follow
 * @param districtSites concentrators in a typical district; fewer leave no room to move a site
 * @param leastMembers members that a concentrator counts as in that size
 * @param districtTicks ticks per terminal of the first districts
 * @param districtPatience ticks per terminal of the whole problem after which districts get longer, by the square root
 * @param districtHeat typical heat of a district
 * @param fading weight of the past in the rate of success of districts
 * @param plainScale factor on the scale where prices alone nearly decide the plan
 * @param surplusScale share of the terminals' mean surplus in the bound that is the scale where sites are chosen
 * @param relaxedRate share of the districts that start from the rounded bound instead of the best plan
 */
record ReannealingParameters(
        int links,
        int sitingLinks,
        int leastLinks,
        int mostLinks,
        long startTicks,
        double urgentShare,
        double idleShare,
        double firstTicks,
        double growth,
        double mostTicks,
        int leastTerminals,
        double firstScale,
        int scalePeriod,
        double nearShare,
        long polishTicks,
        double districtSites,
        double leastMembers,
        double districtTicks,
        double districtPatience,
        double districtHeat,
        double fading,
        double plainScale,
        double surplusScale,
        double relaxedRate) {
    static final ReannealingParameters DEFAULT = new ReannealingParameters(
            /* links= */ 14,
            /* sitingLinks= */ 40,
            /* leastLinks= */ 6,
            /* mostLinks= */ 1_500_000,
            /* startTicks= */ 300 * Effort.MILLISECOND,
            /* urgentShare= */ 3,
            /* idleShare= */ 0.02,
            /* firstTicks= */ 1e4,
            /* growth= */ 3,
            /* mostTicks= */ 3e6,
            /* leastTerminals= */ 50,
            /* firstScale= */ 0.3,
            /* scalePeriod= */ 8,
            /* nearShare= */ 0.15,
            /* polishTicks= */ 60_000,
            /* districtSites= */ 8,
            /* leastMembers= */ 8,
            /* districtTicks= */ 1e5,
            /* districtPatience= */ 3e5,
            /* districtHeat= */ 0.7,
            /* fading= */ 0.97,
            /* plainScale= */ 0.5,
            /* surplusScale= */ 0.8,
            /* relaxedRate= */ 0.4);
}
