package org.hubplan.solver.search;

import org.hubplan.solver.work.Effort;

/**
 * The tuning of when and what the hybrid anneals. Shares are claims on the threads, against 1 for the memetic search.
 *
 * @param links links per terminal, at the prices, beside the core; a core by penalty alone often cannot be packed
 * @param sitingLinks nearest links per terminal where sites are chosen, so that a few of them lead to open ones
 * @param leastLinks links per terminal that even the largest network gets
 * @param mostLinks links in all, for memory
 * @param startTicks ticks of search before annealing competes; small problems are proved by then
 * @param urgentShare share until there is a plan, and for the first two where annealing leads
 * @param leadingShare share of whole annealings where sites are chosen or side limits bind
 * @param leadingDistrictShare share of districts there, if each of them gained
 * @param plainShare share of each kind elsewhere, before failures lower it
 * @param idleShare share once the best plan is proved, and the least that a rate of success counts as
 * @param firstTicks ticks per terminal of the first annealing, which is for a plan soon
 * @param firstPlainTicks the same where other plans exist already, which a shorter one cannot beat
 * @param growth factor from one annealing to the next, so that the last has most of the time
 * @param mostTicks ticks per terminal beyond which several tries beat a longer one
 * @param leastTerminals terminals that a smaller problem is given the ticks of
 * @param firstScale factor on the scale of the first plan, which has far too many sites open
 * @param scalePeriod annealings without a plan after which the doubling scale starts over
 * @param nearShare share of the gap by which an annealing may miss the best plan and not count as failed
 * @param polishTicks ticks per terminal for the ejection chains that follow
 * @param mendingHeat heat for a dive or child that breaks side rows; more would forget it
 * @param districtSites concentrators in a typical district; fewer leave no room to move a site
 * @param leastMembers members that a concentrator counts as in that size
 * @param districtTicks ticks per terminal of the first districts
 * @param districtPatience ticks per terminal of the whole problem after which districts get longer, by the square root
 * @param districtHeat typical heat of a district
 * @param fading weight of the past in the rate of success of districts
 * @param largeTerminals terminals from which a short annealing is the soonest way to a good plan of any problem
 * @param plainScale factor on the scale where prices alone nearly decide the plan
 * @param surplusScale share of the terminals' mean surplus in the bound that is the scale where sites are chosen
 * @param relaxedRate share of the districts that start from the rounded bound instead of the best plan
 * @param hugeTerminals terminals from which a whole map no longer fits the processor's cache, so districts take over
 * @param settlingRounds rounds of the bound after which it has about chosen its sites
 * @param vastTerminals terminals from which an annealing of the whole map waits mostly for memory
 */
record ReannealingParameters(
        int links,
        int sitingLinks,
        int leastLinks,
        int mostLinks,
        long startTicks,
        double urgentShare,
        double leadingShare,
        double leadingDistrictShare,
        double plainShare,
        double idleShare,
        double firstTicks,
        double firstPlainTicks,
        double growth,
        double mostTicks,
        int leastTerminals,
        double firstScale,
        int scalePeriod,
        double nearShare,
        long polishTicks,
        double mendingHeat,
        double districtSites,
        double leastMembers,
        double districtTicks,
        double districtPatience,
        double districtHeat,
        double fading,
        int largeTerminals,
        double plainScale,
        double surplusScale,
        double relaxedRate,
        int hugeTerminals,
        int settlingRounds,
        int vastTerminals) {
    static final ReannealingParameters DEFAULT = new ReannealingParameters(
            /* links= */ 14,
            /* sitingLinks= */ 40,
            /* leastLinks= */ 6,
            /* mostLinks= */ 1_500_000,
            /* startTicks= */ 300 * Effort.MILLISECOND,
            /* urgentShare= */ 3,
            /* leadingShare= */ 1.5,
            /* leadingDistrictShare= */ 6,
            /* plainShare= */ 0.7,
            /* idleShare= */ 0.02,
            /* firstTicks= */ 1e4,
            /* firstPlainTicks= */ 3e4,
            /* growth= */ 3,
            /* mostTicks= */ 3e6,
            /* leastTerminals= */ 50,
            /* firstScale= */ 0.3,
            /* scalePeriod= */ 8,
            /* nearShare= */ 0.15,
            /* polishTicks= */ 60_000,
            /* mendingHeat= */ 0.3,
            /* districtSites= */ 8,
            /* leastMembers= */ 8,
            /* districtTicks= */ 1e5,
            /* districtPatience= */ 3e5,
            /* districtHeat= */ 0.7,
            /* fading= */ 0.97,
            /* largeTerminals= */ 500,
            /* plainScale= */ 0.5,
            /* surplusScale= */ 0.8,
            /* relaxedRate= */ 0.4,
            /* hugeTerminals= */ 2500,
            /* settlingRounds= */ 2,
            /* vastTerminals= */ 40_000);
}
