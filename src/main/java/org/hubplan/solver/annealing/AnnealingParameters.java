package org.hubplan.solver.annealing;

/**
 * The tuning of an annealing. Costs are in units of its scale, which is what a terminal typically pays above its
 * cheapest link.
 *
 * @param epochs stretches at one temperature; prices adapt once in each
 * @param overtime share of further epochs for a plan that still breaks limits at the end
 * @param firstTemperature scales; hotter only undoes what the start and the prices already know
 * @param lastTemperature scales; the descent that follows does the rest
 * @param siteHeat factor on the temperature for site moves, which are judged before their surroundings adjust
 * @param firstPenalty scales for exceeding a limit by one typical terminal; low, so that terminals can pass each other
 * @param lastPenalty the same at the end, where limits should nearly hold by themselves
 * @param priceStep share of the penalty by which a limit's price moves in an epoch
 * @param fullStepExcess typical terminals of excess or slack at which that step is taken in full
 * @param boostFrom share of the epochs after which prices rest, and the penalty of each broken limit rises instead
 * @param boost share by which it rises in an epoch
 * @param boostDecay share by which it falls back in an epoch in which the limit holds
 * @param barrier scales for breaking a row of openings alone, which site moves never need to pass through
 * @param siteShare share of the time for site moves, where sites are chosen
 * @param farPercent of site moves swap a site for one anywhere, which is how a fixed number of them redistributes
 * @param addPercent of site moves only open one
 * @param dropPercent of site moves only shut one; the rest swap one for a neighbour
 * @param reach reduced cost, in temperatures, at which a link is proposed half as often as one without
 * @param penaltyReach share of the penalty that adds to the reach, since dearer links pay where they end an excess
 * @param returnWeight how often a terminal's own link is drawn, against its others, so that it can come back
 * @param proposalsPerTerminal links drawn at a time
 * @param refreshTicks ticks per terminal between two draws
 * @param swapTries terminals tried as a partner for a move that is too dear alone
 * @param outlierFactor medians at which a terminal's surplus is cut off in the scale
 * @param emptyScale share of the mean link that is the scale of a plan in which every terminal has its cheapest
 * @param sitingPenalty factor on the penalties where sites are chosen, so that neighbours can absorb a site that shuts
 */
record AnnealingParameters(
        int epochs,
        double overtime,
        double firstTemperature,
        double lastTemperature,
        double siteHeat,
        double firstPenalty,
        double lastPenalty,
        double priceStep,
        double fullStepExcess,
        double boostFrom,
        double boost,
        double boostDecay,
        double barrier,
        double siteShare,
        int farPercent,
        int addPercent,
        int dropPercent,
        double reach,
        double penaltyReach,
        double returnWeight,
        int proposalsPerTerminal,
        long refreshTicks,
        int swapTries,
        double outlierFactor,
        double emptyScale,
        double sitingPenalty) {
    static final AnnealingParameters DEFAULT = new AnnealingParameters(
            /* epochs= */ 600,
            /* overtime= */ 0.4,
            /* firstTemperature= */ 0.1,
            /* lastTemperature= */ 0.01,
            /* siteHeat= */ 5,
            /* firstPenalty= */ 0.7,
            /* lastPenalty= */ 7,
            /* priceStep= */ 0.01,
            /* fullStepExcess= */ 0.1,
            /* boostFrom= */ 0.7,
            /* boost= */ 0.08,
            /* boostDecay= */ 0.008,
            /* barrier= */ 1e6,
            /* siteShare= */ 0.6,
            /* farPercent= */ 5,
            /* addPercent= */ 10,
            /* dropPercent= */ 10,
            /* reach= */ 2,
            /* penaltyReach= */ 0.1,
            /* returnWeight= */ 0.3,
            /* proposalsPerTerminal= */ 4,
            /* refreshTicks= */ 1500,
            /* swapTries= */ 6,
            /* outlierFactor= */ 20,
            /* emptyScale= */ 0.1,
            /* sitingPenalty= */ 0.5);
}
