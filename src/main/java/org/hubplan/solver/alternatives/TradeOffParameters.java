package org.hubplan.solver.alternatives;

/**
 * The tuning of the searches that run beside the leading one.
 *
 * @param turnTicks ticks per terminal of a first turn; enough for prices and a plan
 * @param leastTerminals terminals that a smaller problem is given the ticks of
 * @param growth factor by which turns lengthen from round to round
 * @param mostTurnTicks ticks beyond which they do not
 * @param curveShare ticks of the curve for each of the leading search, which has one point of it to find
 * @param siteShare likewise for choices of sites, all of which build on the best plan
 * @param notableShare likewise for notable plans; well under a fifth, as their short searches keep fewer threads busy
 * @param finalNotableShare the same once the leading search has ended
 * @param leastNotableTicks ticks that notable plans get however quick that was
 * @param setUpTicks ticks per site charged for setting up a variant of the problem
 * @param leastSetUpTicks ticks charged for that on top
 * @param mostLivingProbes searches that keep their state between turns; each has threads of its own
 * @param mostLivingSites sites in all of those, which bounds their memory
 * @param linksPerSite listed links that take the memory and time of one site
 * @param attemptsPerRound attempts at a lower level before the other points get their turn
 * @param failuresPerRound those of them that may run out of time
 * @param resolution share of the curve's range under which a lower end is not worth unsettling the points for
 * @param largeStep share of the range from which a step to a lower peak is always tried
 * @param goodGap share of its cost that the plan at the lowest peak may be above its bound for a smaller step to be
 * @param patientRounds rounds after which one is tried whatever that gap
 * @param firstNotableStride share of its level by which the first attempt undercuts a figure of rank 1
 * @param easedShare share of the best cost that single moves may add, for the first plans of a curve
 * @param easedPlans plans that are kept on that way
 * @param pricedTerminals terminals from which a curve of moves starts with surcharges in place of limits
 * @param pricedRounds rounds for which it does
 * @param pricedTurns length of a search under a surcharge, in turns
 * @param surchargeGrowth factor by which the surcharge rises, from the cost per terminal, on the way to the fewest moves
 * @param surchargeSteps the most such rises
 * @param exchangesPerChoice changes of sites of each kind that are queued from one ranked plan, at first
 * @param exchangeLinks links per terminal that the estimate of a change looks at
 * @param mostExchangeLinks links in all
 * @param triesPerPolish new sets of sites that are tried before a ranked one is improved
 */
record TradeOffParameters(
        long turnTicks,
        int leastTerminals,
        double growth,
        double mostTurnTicks,
        double curveShare,
        double siteShare,
        double notableShare,
        double finalNotableShare,
        long leastNotableTicks,
        long setUpTicks,
        long leastSetUpTicks,
        int mostLivingProbes,
        int mostLivingSites,
        int linksPerSite,
        int attemptsPerRound,
        int failuresPerRound,
        double resolution,
        double largeStep,
        double goodGap,
        int patientRounds,
        double firstNotableStride,
        double easedShare,
        int easedPlans,
        int pricedTerminals,
        int pricedRounds,
        int pricedTurns,
        double surchargeGrowth,
        int surchargeSteps,
        int exchangesPerChoice,
        int exchangeLinks,
        int mostExchangeLinks,
        int triesPerPolish) {
    static final TradeOffParameters DEFAULT = new TradeOffParameters(
            /* turnTicks= */ 150_000,
            /* leastTerminals= */ 100,
            /* growth= */ 1.6,
            /* mostTurnTicks= */ 1e11,
            /* curveShare= */ 6,
            /* siteShare= */ 1.5,
            /* notableShare= */ 0.1,
            /* finalNotableShare= */ 0.25,
            /* leastNotableTicks= */ 20_000_000,
            /* setUpTicks= */ 2000,
            /* leastSetUpTicks= */ 500_000,
            /* mostLivingProbes= */ 16,
            /* mostLivingSites= */ 40_000,
            /* linksPerSite= */ 20,
            /* attemptsPerRound= */ 20,
            /* failuresPerRound= */ 2,
            /* resolution= */ 0.01,
            /* largeStep= */ 0.15,
            /* goodGap= */ 0.007,
            /* patientRounds= */ 6,
            /* firstNotableStride= */ 0.08,
            /* easedShare= */ 0.1,
            /* easedPlans= */ 40,
            /* pricedTerminals= */ 500,
            /* pricedRounds= */ 3,
            /* pricedTurns= */ 2,
            /* surchargeGrowth= */ 3,
            /* surchargeSteps= */ 3,
            /* exchangesPerChoice= */ 40,
            /* exchangeLinks= */ 40,
            /* mostExchangeLinks= */ 2_000_000,
            /* triesPerPolish= */ 3);
}
